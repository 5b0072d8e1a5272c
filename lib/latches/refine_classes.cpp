// Each round builds one step of the machine as if all classes held, and asks the solver whether
// they hold after it. Counterexamples split classes, until a round finds none.
#include "latches/refine_classes.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "sat/aig_solver.hpp"
#include "sat/gate_solver.hpp"

namespace dualmap {
namespace {

constexpr unsigned quick_conflicts = 100;
constexpr Work quick_work = 2 * milliseconds;
constexpr int full_conflicts = 5000;
constexpr Work work_per_followed_node = 15;
constexpr Work work_per_copied_node = 40;
constexpr std::size_t num_runs = 64;

enum class Moment : std::uint8_t { start, after_step };

/// A node beside the first of its class.
struct Claim {
  Node node = 0;
  Literal first = 0;  ///< In the machine.
  Literal own = 0;    ///< In the frames, like the next.
  Literal other = 0;
};

/// The machine before and after a step. The inputs of the later frame follow those of the earlier.
struct Frames {
  Aig aig;
  std::vector<Literal> later_inputs;
  std::vector<Claim> claims;      ///< About the later frame.
  std::vector<Literal> premises;  ///< By node: true if its equality holds in the earlier frame.
  std::vector<Node> premised;     ///< The nodes whose premise is not plainly true.

  Frames(const StateMachine& machine, const MachineClasses& classes, Moment moment)
      : aig(2 * machine.aig.num_inputs()), premises(machine.aig.num_nodes(), literal_true) {
    const std::uint32_t inputs = machine.aig.num_inputs();
    std::vector<Literal> images(machine.aig.num_nodes());
    for (std::uint32_t i = 0; i < inputs; ++i) {
      images[i + 1] = Aig::input(i);
      later_inputs.push_back(Aig::input(inputs + i));
    }
    if (moment == Moment::after_step) {
      for (const Claim& claim : copy_frame(machine.aig, classes, images)) {
        if (!machine.aig.is_and(claim.node)) continue;
        premises[claim.node] = invert(aig.add_xor(claim.own, claim.other));
        premised.push_back(claim.node);
      }
    }
    for (const auto& [node, next, start] : machine.bits) {
      if (moment == Moment::after_step) {
        later_inputs[node - 1] = translate(images, next);
      } else if (start) {
        later_inputs[node - 1] = literal_of(0, *start);
      }
    }
    std::ranges::copy(later_inputs, images.begin() + 1);
    claims = copy_frame(machine.aig, classes, images);
  }

 private:
  /// Readers of a node read the first of its class. Returns what that takes for granted.
  std::vector<Claim> copy_frame(const Aig& logic, const MachineClasses& classes,
                                std::vector<Literal>& images) {
    std::vector<Claim> granted;
    for (Node node = 1; node < logic.num_nodes(); ++node) {
      if (logic.is_and(node)) {
        images[node] = aig.add_and(translate(images, logic.fanin0(node)),
                                   translate(images, logic.fanin1(node)));
      }
      const Literal first = classes.first(node);
      const Literal other = translate(images, first);
      if (other != images[node]) granted.push_back({node, first, images[node], other});
      images[node] = other;
    }
    return granted;
  }
};

/// What rounds hand on, by node of the machine.
struct Memory {
  std::vector<bool> is_hard;
  std::vector<bool> is_lemma;
  Random random{1};
};

/// Most claims need no premise, and go to the gate solver. Simulation checks its counterexamples
/// against the premises. Those that one has broken are lemmas, with which CaDiCaL then decides.
class Round {
 public:
  Round(const StateMachine& machine, MachineClasses& classes, Moment moment, Memory& memory,
        WorkMeter& meter)
      : machine_(machine),
        classes_(classes),
        memory_(memory),
        meter_(meter),
        frames_(machine, classes, moment),
        gate_solver_(frames_.aig.first_and(), frames_.aig.num_nodes()),
        full_solver_(frames_.aig),
        open_(frames_.claims.begin(), frames_.claims.end()),
        values_(frames_.aig.num_nodes()) {
    const Aig& aig = frames_.aig;
    for (Node node = aig.first_and(); node < aig.num_nodes(); ++node)
      gate_solver_.define(node, {aig.fanin0(node), aig.fanin1(node)});
    meter_.charge(work_per_copied_node * aig.num_nodes());
    for (const Node node : frames_.premised) {
      if (memory_.is_lemma[node]) full_solver_.require(frames_.premises[node]);
    }
  }

  /// Says whether every claim was proved.
  bool run() && {
    while (!open_.empty() && !meter_.is_exhausted()) {
      const Claim claim = open_.front();
      open_.pop_front();
      if (still_stands(claim)) decide(claim);
      const Work work = gate_solver_.work() + full_solver_.work();
      meter_.charge(work - std::exchange(charged_, work));
      // Counterexamples wait for each other until they have cost as much as their simulation.
      if (refuted_.size() == num_runs || open_.empty() ||
          meter_.used() - followed_at_ > work_per_followed_node * values_.size())
        follow_counterexamples();
    }
    return open_.empty() && !has_counterexample_ &&
           std::ranges::all_of(frames_.claims,
                               [&](const Claim& each) { return still_stands(each); });
  }

 private:
  struct Refutation {
    Claim claim;
    std::vector<Literal> pattern;
  };

  [[nodiscard]] bool still_stands(const Claim& claim) const {
    return classes_.first(claim.node) == claim.first;
  }

  void decide(const Claim& claim) {
    if (!memory_.is_hard[claim.node]) {
      const SatResult result =
          gate_solver_.find_difference(claim.own, claim.other, quick_conflicts, quick_work);
      if (result == SatResult::satisfiable)
        refuted_.push_back({claim, gate_solver_.list_true_inputs()});
      if (result != SatResult::unknown) return;
      memory_.is_hard[claim.node] = true;
    }
    const SatResult result = full_solver_.find_difference(claim.own, claim.other, full_conflicts);
    if (result == SatResult::satisfiable)
      refuted_.push_back({claim, full_solver_.list_true_inputs()});
    if (result == SatResult::unknown) classes_.isolate(claim.node);
  }

  /// What a pattern leaves open comes from a state that was reached, and so breaks few premises.
  void simulate_counterexamples() {
    for (Node input = 1; input < frames_.aig.first_and(); ++input)
      values_[input] = memory_.random.next64();
    for (const StateBit& bit : machine_.bits) values_[bit.node] = classes_.reached(bit.node);
    for (std::size_t run = 0; run < refuted_.size(); ++run) {
      const Runs own = ~Runs{0} << run;
      const Runs later = run + 1 == refuted_.size() ? 0 : own << 1U;
      for (const Literal input : refuted_[run].pattern) {
        Runs& values = values_[node_of(input)];
        values = is_inverted(input) ? values & ~(own ^ later) : values | (own ^ later);
      }
    }
    simulate_gates(frames_.aig, values_, meter_);
  }

  void follow_counterexamples() {
    if (refuted_.empty()) return;
    simulate_counterexamples();
    Runs valid = ~Runs{0};
    for (const Node node : frames_.premised) valid &= values_of(values_, frames_.premises[node]);
    std::vector<Runs> inputs;
    inputs.reserve(frames_.later_inputs.size());
    for (const Literal input : frames_.later_inputs) inputs.push_back(values_of(values_, input));
    if (valid != 0) classes_.follow(inputs, valid);

    Runs misleading = 0;
    for (std::size_t run = 0; run < refuted_.size(); ++run) {
      const Claim& claim = refuted_[run].claim;
      if ((valid >> run & 1U) != 0 || !still_stands(claim)) continue;
      misleading |= Runs{1} << run;
      memory_.is_hard[claim.node] = true;
      open_.push_front(claim);
    }
    add_lemmas(misleading);
    has_counterexample_ = has_counterexample_ || (valid << (num_runs - refuted_.size())) != 0;
    refuted_.clear();
    followed_at_ = meter_.used();
  }

  void add_lemmas(Runs misleading) {
    for (const Node node : frames_.premised) {
      const Literal premise = frames_.premises[node];
      if (memory_.is_lemma[node] || (~values_of(values_, premise) & misleading) == 0) continue;
      memory_.is_lemma[node] = true;
      full_solver_.require(premise);
    }
  }

  const StateMachine& machine_;
  MachineClasses& classes_;
  Memory& memory_;
  WorkMeter& meter_;
  Frames frames_;
  GateSolver gate_solver_;
  AigSolver full_solver_;
  std::deque<Claim> open_;
  std::vector<Refutation> refuted_;
  std::vector<Runs> values_;
  Work charged_ = 0;
  Work followed_at_ = meter_.used();
  bool has_counterexample_ = false;
};

}  // namespace

std::optional<std::vector<Equality>> find_inductive_equalities(const StateMachine& machine,
                                                               WorkMeter& meter) {
  MachineClasses classes(machine, meter);
  Memory memory{std::vector<bool>(machine.aig.num_nodes()),
                std::vector<bool>(machine.aig.num_nodes())};
  const Work work_for_latches_alone = meter.left() / 3;
  for (const Moment moment : {Moment::start, Moment::after_step}) {
    do {
      if (classes.followers().empty() || machine.aig.is_and(classes.followers().front()))
        return std::vector<Equality>{};
      if (meter.is_exhausted()) return {};
      if (meter.left() < work_for_latches_alone) classes.isolate_gates();
    } while (!Round(machine, classes, moment, memory, meter).run());
  }
  std::vector<Equality> equalities;
  for (const Node node : classes.followers()) equalities.push_back({node, classes.first(node)});
  return equalities;
}

}  // namespace dualmap

#include "proof/sweep.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "proof/candidates.hpp"

namespace dualmap {
namespace {

constexpr PairLimits second_look{.gates = 400, .conflicts = 100};
constexpr PairLimits first_try{.gates = 1200, .conflicts = 300};
constexpr unsigned max_refutations = 16;
constexpr unsigned max_undecided = 2;
/// Undecided nodes on one path, from which on they are taken to hold the proof up.
constexpr std::uint8_t max_doubts = 3;
/// Each allows four times the conflicts.
constexpr std::uint8_t max_escalations = 4;
/// Against PairProver's units.
constexpr std::uint64_t nodes_simulated_per_work = 20;

class Sweeper {
 public:
  Sweeper(Miter& miter, Lookalikes& lookalikes, const SweepEffort& effort)
      : miter_(miter),
        lookalikes_(lookalikes),
        effort_(effort),
        finder_(miter, lookalikes),
        prover_(miter),
        states_(miter.num_nodes()) {}

  void run() {
    for (Node node = miter_.first_and(); node < miter_.num_nodes(); ++node) {
      if (lookalikes_.counterexample()) return;
      if (is_merged(node)) continue;
      if (const Literal twin = miter_.find_twin(node); twin != no_literal) {
        miter_.merge(literal_of(node), twin);
      } else if (miter_.role(node) != MiterRole::design) {
        visit_result(node);
      } else if (effort_.sweeps_design && !merge_plainly(node) && waste_ < effort_.waste / 2) {
        merge_by_solver(node, first_try, waste_);
      }
    }
    for (const SinkPair& pair : miter_.open_sinks()) settle(pair);
    lookalikes_.catch_up();
  }

 private:
  /// Of a node on the result's side.
  struct State {
    std::uint8_t doubts = 0;  ///< The most undecided nodes on a path to it, itself included.
    bool is_undecided = false;
    bool was_retried = false;
    bool is_stuck = false;  ///< Retries below it have failed, so it is left to a later pass.
    bool is_listed = false;
    std::uint8_t escalations = 0;
    /// What its own tries have wasted, less its share of what those above it have.
    std::int64_t debt = 0;
  };

  [[nodiscard]] bool is_merged(Node node) const {
    return node_of(miter_.resolve(literal_of(node))) != node;
  }
  [[nodiscard]] bool may_retry() const {
    return waste_ < effort_.waste && !lookalikes_.counterexample();
  }

  void count_doubts(Node node) {
    const auto [a, b] = miter_.fanins(node);
    const unsigned below = std::max(states_[node_of(a)].doubts, states_[node_of(b)].doubts);
    states_[node].doubts = static_cast<std::uint8_t>(
        std::min(below + unsigned{states_[node].is_undecided}, max_doubts + 1U));
  }

  void visit_result(Node node) {
    State& state = states_[node];
    const auto [a, b] = miter_.fanins(node);
    state.is_stuck = states_[node_of(a)].is_stuck || states_[node_of(b)].is_stuck;
    if (state.is_stuck) return;
    if (miter_.role(node) == MiterRole::result_net) {
      if (merge_plainly(node) || merge_at_a_glance(node)) return;
      std::uint64_t wasted = 0;
      state.is_undecided = merge_by_solver(node, first_try, wasted) == Finding::undecided;
      state.debt = static_cast<std::int64_t>(wasted);
      count_doubts(node);
      if (state.is_undecided && blame_below(node, wasted)) retry(node, first_try);
    }
    count_doubts(node);
    if (state.doubts <= max_doubts) return;
    retry_below(node);
    state.is_stuck = !is_merged(node) && state.doubts > max_doubts;
  }

  /// Tries harder at the undecided nodes that lead up to this one, the earliest first.
  void retry_below(Node top) {
    for (const Node node : list_doubtful_cone(top)) {
      State& state = states_[node];
      if (state.is_undecided && !std::exchange(state.was_retried, true))
        retry(node, effort_.limits);
      count_doubts(node);
    }
  }

  void retry(Node node, PairLimits limits) {
    if (is_merged(node) || !may_retry()) return;
    const std::uint64_t before = waste_;
    states_[node].is_undecided =
        !merge_plainly(node) && merge_by_solver(node, limits, waste_) == Finding::undecided;
    states_[node].debt += static_cast<std::int64_t>(waste_ - before);
  }

  /// One hard node, such as a comparison, can leave a whole bus undecided. So the undecided nodes
  /// below one that has wasted work get as much. Says whether one of them has merged.
  bool blame_below(Node top, std::uint64_t wasted) {
    std::vector<Node> cone = list_doubtful_cone(top);
    const auto is_suspect = [&](Node node) { return node != top && states_[node].is_undecided; };
    const auto suspects = std::ranges::count_if(cone, is_suspect);
    bool has_merged = false;
    for (const Node node : cone) {
      State& state = states_[node];
      if (is_suspect(node) && state.escalations < max_escalations &&
          (state.debt -= static_cast<std::int64_t>(wasted) / suspects) < 0) {
        retry(node, {effort_.limits.gates, first_try.conflicts << 2 * ++state.escalations});
        has_merged = has_merged || is_merged(node);
      }
      count_doubts(node);
    }
    return has_merged;
  }

  std::vector<Node> list_doubtful_cone(Node top) {
    std::vector<Node> cone;
    const auto list = [&](Node node) {
      if (states_[node].doubts == 0 || states_[node].is_listed) return;
      states_[node].is_listed = true;
      cone.push_back(node);
    };
    list(top);
    for (std::size_t i = 0; i < cone.size(); ++i) {
      for (const Literal fanin : miter_.fanins(cone[i])) list(node_of(fanin));
    }
    for (const Node node : cone) states_[node].is_listed = false;
    std::ranges::sort(cone);
    return cone;
  }

  void settle(const SinkPair& pair) {
    if (states_[node_of(miter_.resolve(pair.result))].is_stuck) return;
    retry_below(node_of(miter_.resolve(pair.result)));
    const Literal a = miter_.resolve(pair.design);
    const Literal b = miter_.resolve(pair.result);
    if (a != b && may_retry() && compare(a, b, effort_.limits, waste_) == Finding::different)
      lookalikes_.catch_up();
  }

  /// Finds the node's candidates. It merges with every one that it plainly equals, since a later
  /// LUT may cover a reader of any of them.
  bool merge_plainly(Node node) {
    candidates_ = finder_.find(node);
    const Literal own = lookalikes_.normal(node);
    const std::vector<Literal> equals =
        select_candidates([&](Literal other) { return prover_.are_plainly_equal(own, other); });
    for (const Literal other : equals) miter_.merge(own, other);
    return !equals.empty();
  }

  /// The same with the solver, before any one candidate gets more effort.
  bool merge_at_a_glance(Node node) {
    if (candidates_.size() < 2) return false;
    const Literal own = lookalikes_.normal(node);
    std::vector<Literal> equals =
        select_candidates([&](Literal other) { return prover_.are_equal_at_a_glance(own, other); });
    // Only then, since a divider gives thousands of nodes a further candidate that is hard to tell.
    if (equals.empty()) {
      equals = select_candidates(
          [&](Literal other) { return prover_.decide(own, other, second_look) == Finding::equal; });
    }
    for (const Literal other : equals) miter_.merge_with_lemma(own, other);
    return !equals.empty();
  }

  template <typename Test>
  std::vector<Literal> select_candidates(Test test) const {
    std::vector<Literal> selected;
    for (const Node other : candidates_) {
      if (test(lookalikes_.normal(other))) selected.push_back(lookalikes_.normal(other));
    }
    return selected;
  }

  /// `different` means that no candidate is left.
  Finding merge_by_solver(Node node, PairLimits limits, std::uint64_t& waste) {
    std::vector<Node> undecided;
    for (unsigned refuted = 0; refuted < max_refutations && undecided.size() < max_undecided;) {
      const auto other = std::ranges::find_if(candidates_, [&](Node candidate) {
        return std::ranges::find(undecided, candidate) == undecided.end();
      });
      if (other == candidates_.end()) {
        return undecided.empty() ? Finding::different : Finding::undecided;
      }
      const Finding finding =
          compare(lookalikes_.normal(node), lookalikes_.normal(*other), limits, waste);
      if (finding == Finding::equal) return finding;
      if (finding == Finding::undecided) {
        undecided.push_back(*other);
      } else {
        ++refuted;
        candidates_ = finder_.find(node);
      }
    }
    return Finding::undecided;
  }

  /// Acts on what it finds.
  Finding compare(Literal a, Literal b, PairLimits limits, std::uint64_t& waste) {
    const std::uint64_t before = prover_.work();
    limits.work = effort_.waste - std::min(effort_.waste, waste);
    const Finding finding = prover_.decide(a, b, limits);
    if (finding == Finding::equal) {
      prover_.has_grown() ? miter_.merge_with_lemma(a, b) : miter_.merge(a, b);
      return finding;
    }
    waste += prover_.work() - before;
    if (finding == Finding::different) {
      lookalikes_.learn(prover_.pattern());
      const std::uint64_t simulated = lookalikes_.work();
      waste += (simulated - std::exchange(simulated_, simulated)) / nodes_simulated_per_work;
    }
    return finding;
  }

  Miter& miter_;
  Lookalikes& lookalikes_;
  const SweepEffort& effort_;
  CandidateFinder finder_;
  PairProver prover_;
  std::vector<State> states_;
  std::vector<Node> candidates_;
  std::uint64_t waste_ = 0;
  std::uint64_t simulated_ = lookalikes_.work();  // What has been charged.
};

}  // namespace

void sweep(Miter& miter, Lookalikes& lookalikes, const SweepEffort& effort) {
  Sweeper(miter, lookalikes, effort).run();
}

}  // namespace dualmap

#include "proof/induction.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "proof/pair_prover.hpp"
#include "sat/aig_solver.hpp"

namespace dualmap {
namespace {

constexpr int most_conflicts = 1'000'000;

bool change_at_once(const Circuit& circuit, const std::vector<std::uint32_t>& latches) {
  const auto clock_of = [&](std::uint32_t index) {
    const Latch& latch = circuit.latches[index];
    return std::pair(latch.type,
                     latch.control_sink ? circuit.aig.outputs()[*latch.control_sink] : no_literal);
  };
  return std::ranges::all_of(latches, [&](std::uint32_t index) {
    return circuit.latches[index].type != LatchType::asynchronous &&
           clock_of(index) == clock_of(latches.front());
  });
}

/// Copies of the logic, in which a node's readers read what it is said to equal. Where none of the
/// equalities fails in a copy, it therefore has the logic's own values.
class Unrolling {
 public:
  struct Frame {
    std::vector<Literal> images;
    std::vector<Literal> failures;  ///< By node: true where its equality fails.
  };

  Unrolling(const Aig& logic, const std::vector<Equality>& equalities)
      : logic_(logic),
        order_(order_by_level(logic.count_levels())),
        equals_(logic.num_nodes(), no_literal),
        aig_(2 * logic.num_inputs()) {
    for (const Equality& equality : equalities) equals_[equality.node] = equality.equal;
  }

  /// By node of the logic. There are two such sets.
  [[nodiscard]] std::vector<Literal> free_sources(std::uint32_t set) const {
    std::vector<Literal> images(logic_.num_nodes(), no_literal);
    images[0] = literal_false;
    for (std::uint32_t source = 0; source < logic_.num_inputs(); ++source)
      images[source + 1] = Aig::input(set * logic_.num_inputs() + source);
    return images;
  }

  /// Empty if an equality names a later node.
  std::optional<Frame> add_frame(std::vector<Literal> sources) {
    Frame frame{std::vector(sources.size(), no_literal),
                std::vector(sources.size(), literal_false)};
    for (const Node node : order_) {
      const Literal own = !logic_.is_and(node)
                              ? sources[node]
                              : aig_.add_and(translate(frame.images, logic_.fanin0(node)),
                                             translate(frame.images, logic_.fanin1(node)));
      const Literal image =
          equals_[node] == no_literal ? own : translate(frame.images, equals_[node]);
      if (image == no_literal) return {};
      frame.images[node] = image;
      if (image != own) frame.failures[node] = aig_.add_xor(own, image);
    }
    return frame;
  }

  [[nodiscard]] Aig take_graph() && { return std::move(aig_); }

 private:
  const Aig& logic_;
  std::vector<Node> order_;
  std::vector<Literal> equals_;
  Aig aig_;
};

/// Whether none of the failures can be true, while none of the earlier ones is.
bool cannot_fail(const Miter& miter, const std::vector<Literal>& failures,
                 const std::vector<Literal>& earlier) {
  PairProver prover(miter);
  std::optional<AigSolver> solver;
  return std::ranges::all_of(failures, [&](Literal failure) {
    // Most need nothing of the step before.
    if (node_of(failure) == 0 ? failure == literal_false
                              : prover.are_equal_at_a_glance(failure, literal_false))
      return true;
    if (!solver) {
      solver.emplace(miter.graph());
      for (const Literal literal : earlier) {
        if (literal != literal_false) solver->require(invert(literal));
      }
    }
    return solver->find_difference(failure, literal_false, most_conflicts) ==
           SatResult::unsatisfiable;
  });
}

}  // namespace

bool prove_by_induction(const Circuit& circuit, const ClockInvariants& invariants) {
  Unrolling unrolling(circuit.aig, invariants.equalities);
  const auto before = unrolling.add_frame(unrolling.free_sources(0));
  if (!before || !change_at_once(circuit, invariants.latches)) return false;
  std::vector<Literal> first = unrolling.free_sources(1);
  std::vector<Literal> next = first;
  for (const std::uint32_t index : invariants.latches) {
    const Latch& latch = circuit.latches[index];
    const Node node = node_of(Aig::input(latch.source));
    if (const std::optional<bool> start = latch.start()) first[node] = literal_of(0, *start);
    next[node] = translate(before->images, circuit.aig.outputs()[latch.data_sink]);
  }
  const auto at_start = unrolling.add_frame(std::move(first));
  const auto after = unrolling.add_frame(std::move(next));
  const Miter miter(std::move(unrolling).take_graph());
  return at_start && after && cannot_fail(miter, at_start->failures, {}) &&
         cannot_fail(miter, after->failures, before->failures);
}

}  // namespace dualmap

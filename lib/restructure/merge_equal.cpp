// A SAT sweep. Simulation suggests an earlier node for each gate, a proof merges the two, and a
// counterexample refines the suggestions. Gates go level by level and read what their fanins merged
// into, so each proof builds on earlier ones, and no merge adds a level.
#include "restructure/merge_equal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "base/depth_first.hpp"
#include "restructure/xag/prover.hpp"
#include "restructure/xag/rebuild.hpp"
#include "sat/lookalikes.hpp"

namespace dualmap {
namespace {

/// Small graphs get the budget of one this much larger, or they could not afford a single proof.
constexpr std::uint64_t bonus_gates = 1000;
constexpr unsigned max_class_steps = 64;
constexpr unsigned max_refutations = 8;
/// Against the prover's units.
constexpr std::uint64_t gates_simulated_per_work = 25;

struct RationTerms {
  ProofLimits limits;
  std::uint64_t work_per_gate = 0;
  std::uint64_t work_per_merge = 0;
};

/// Rations the proofs of one size. Each size has its own budget, so that large proofs cannot starve
/// the small ones, a few of which often let all the logic above them merge. Every merge adds to it.
class Ration {
 public:
  explicit Ration(const RationTerms& terms) : terms_(terms) {}

  [[nodiscard]] ProofLimits limits() const { return terms_.limits; }

  /// Whether to try a node of this level, when the budget of this many gates is released.
  bool grant(std::uint32_t level, std::uint64_t released_gates, std::uint64_t merges) {
    auto& [failures, skips] = record_for(level);
    const std::uint64_t budget =
        released_gates * terms_.work_per_gate + merges * terms_.work_per_merge;
    // Half of the budget is kept for the levels where proofs succeed.
    if (spent_ * (failures == 0 ? 1 : 2) >= budget) return false;
    if (skips == 0) return true;
    --skips;
    return false;
  }

  void charge(std::uint64_t work) { spent_ += work; }

  /// Each failure in a row doubles the number of nodes of about that level that are passed over.
  void note(std::uint32_t level, Verdict verdict) {
    Record& record = record_for(level);
    if (verdict != Verdict::undecided) {
      record.failures = 0;
    } else {
      record.failures = std::min(record.failures + 1, 24U);
      record.skips = (1U << record.failures) / 8;
    }
  }

 private:
  struct Record {
    std::uint32_t failures = 0;
    std::uint32_t skips = 0;
  };

  Record& record_for(std::uint32_t level) {
    return records_[static_cast<std::size_t>(std::bit_width(level))];
  }

  RationTerms terms_;
  std::uint64_t spent_ = 0;
  std::array<Record, 33> records_{};
};

std::array<Ration, 2> rations_for(unsigned effort_level) {
  const std::uint64_t scale = effort_level + 1;
  return {Ration({{.conflicts = 100}, 20 * scale, 1000}),
          Ration({{.conflicts = 1000, .gates = 6000}, 10 * scale, 1000})};
}

Version sort_by_level(const SubjectGraph& graph) {
  Version sorted;
  sorted.graph.first_gate = graph.first_gate;
  sorted.images.resize(graph.num_nodes());
  for (const Node node : order_by_level(graph.count_levels())) {
    sorted.images[node] = literal_of(sorted.graph.num_nodes());
    sorted.graph.gates.push_back(graph.gates[node].translated(sorted.images));
  }
  for (const Literal output : graph.outputs)
    sorted.graph.outputs.push_back(translate(sorted.images, output));
  return sorted;
}

class Merger {
 public:
  Merger(SubjectGraph sorted, unsigned effort_level)
      : graph_(std::move(sorted)),
        rations_(rations_for(effort_level)),
        lookalikes_({graph_}),
        prover_(graph_),
        shapes_(make_xag_for(graph_)),
        levels_(graph_.count_levels()),
        images_(graph_.num_nodes()),
        shape_of_(graph_.num_nodes()) {}

  /// For each node, the first that is known to be equal.
  std::vector<Literal> run() && {
    for (Node node = 0; node < graph_.first_gate; ++node) {
      images_[node] = shape_of_[node] = literal_of(node);
      shape_images_.push_back(literal_of(node));
    }
    for (Node node = graph_.first_gate; node < graph_.num_nodes(); ++node) merge(node);
    return std::move(images_);
  }

 private:
  void merge(Node node) {
    Gate& gate = graph_.gates[node];
    gate = gate.translated(images_);
    const Literal shape = shape_of_[node] = shapes_.add(gate.translated(shape_of_));
    if (node_of(shape) == shape_images_.size()) {
      images_[node] = find_equal(node);
      shape_images_.push_back(invert_if(images_[node], is_inverted(shape)));
    } else {
      images_[node] = translate(shape_images_, shape);
    }
    merges_ += std::uint64_t{node_of(images_[node]) != node};
  }

  /// The node's own literal if no other looks like it.
  Literal find_candidate(Node node) {
    const bool is_flipped = is_inverted(lookalikes_.normal(node));
    if (lookalikes_.look_alike(node, 0)) return literal_of(0, is_flipped);
    Node other = lookalikes_.previous(node);
    for (unsigned step = 0; other != lookalikes_.none && step < max_class_steps; ++step) {
      const Node kept = node_of(images_[other]);
      if (lookalikes_.look_alike(node, kept))
        return invert_if(lookalikes_.normal(kept), is_flipped);
      other = lookalikes_.previous(other);
    }
    return literal_of(node);
  }

  /// The node's own literal if no other is proved equal.
  Literal find_equal(Node node) {
    const Literal own = literal_of(node);
    for (unsigned refuted = 0; refuted < max_refutations; ++refuted) {
      const Literal other = find_candidate(node);
      if (other == own || prover_.are_locally_equal(own, other)) return other;
      const Verdict verdict = prove(node, other);
      if (verdict == Verdict::equal) return other;
      if (verdict == Verdict::undecided) break;
      lookalikes_.learn(prover_.counterexample());
    }
    return own;
  }

  Verdict prove(Node node, Literal other) {
    // The budget is released as the gates go by, so that a hard region cannot use it all.
    const std::uint64_t released = bonus_gates + (graph_.num_nodes() + 3ULL * node) / 4;
    for (Ration& ration : rations_) {
      if (!ration.grant(levels_[node], released, merges_)) break;
      const Verdict verdict = prover_.compare(literal_of(node), other, ration.limits());
      const std::uint64_t work = prover_.work() + lookalikes_.work() / gates_simulated_per_work;
      ration.charge(work - std::exchange(charged_, work));
      ration.note(levels_[node], verdict);
      if (verdict != Verdict::undecided) return verdict;
    }
    return Verdict::undecided;
  }

  SubjectGraph graph_;  // Up to the current gate, fanins are replaced by their images.
  std::array<Ration, 2> rations_;
  BasicLookalikes<PlainView> lookalikes_;
  Prover prover_;
  Xag shapes_;  // Finds gates with the same fanins.
  std::vector<std::uint32_t> levels_;
  std::vector<Literal> images_;
  std::vector<Literal> shape_of_;
  std::vector<Literal> shape_images_;
  std::uint64_t merges_ = 0;
  std::uint64_t charged_ = 0;
};

/// The graph over the nodes that were kept, in about its first order, which keeps a gate close to
/// its fanins.
Version replace_nodes(const SubjectGraph& graph, const std::vector<Literal>& equals) {
  SubjectGraph kept;
  kept.first_gate = graph.first_gate;
  kept.gates.resize(graph.first_gate);
  std::vector<Literal> images(graph.num_nodes(), no_literal);
  for (Node node = 0; node < graph.first_gate; ++node) images[node] = literal_of(node);
  const auto fanin_at = [&](Node node, std::uint32_t index) {
    if (!graph.is_gate(node) || index == 2) return DepthFirstWalk::no_input;
    return node_of(translate(equals, index == 0 ? graph.gates[node].a : graph.gates[node].b));
  };
  const auto copy = [&](Node node) {
    if (!graph.is_gate(node)) return;
    images[node] = literal_of(kept.num_nodes());
    kept.gates.push_back(graph.gates[node].translated(equals).translated(images));
  };
  DepthFirstWalk walk(graph.num_nodes());
  for (Node root = graph.first_gate; root < graph.num_nodes(); ++root) {
    walk.visit(
        node_of(equals[root]), fanin_at, [](Node, std::uint32_t) {}, copy);
    images[root] = translate(images, equals[root]);
  }
  for (const Literal output : graph.outputs) kept.outputs.push_back(translate(images, output));
  Xag xag = make_xag_for(kept);
  Version result = rebuild(kept, xag, [](Node, std::uint32_t) { return no_literal; });
  for (Literal& image : images) image = translate(result.images, image);
  return {std::move(result.graph), std::move(images)};
}

}  // namespace

Version merge_equal_nodes(const SubjectGraph& graph, unsigned effort_level) {
  auto [sorted, places] = sort_by_level(graph);
  const std::vector<Literal> firsts = Merger(std::move(sorted), effort_level).run();
  std::vector<Literal> origins(places.size());
  for (Node node = 0; node < places.size(); ++node)
    origins[node_of(places[node])] = literal_of(node);
  for (Literal& place : places) place = translate(origins, translate(firsts, place));
  return replace_nodes(graph, places);
}

}  // namespace dualmap

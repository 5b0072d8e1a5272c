// Simulation sorts the nodes into classes, and each gate is compared with the first of its class.
// Gates go in order and read what their fanins merged into, so each proof builds on earlier ones.
#include "restructure/merge_equal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "restructure/xag/prover.hpp"
#include "restructure/xag/rebuild.hpp"
#include "restructure/xag/signatures.hpp"

namespace dualmap {
namespace {

/// Small graphs get the budget of one this much larger, or they could not afford a single proof.
constexpr std::uint64_t bonus_gates = 1000;
constexpr std::uint32_t max_added_levels = 3;

/// Rations the proofs of one size. Each size has its own budget, so that large proofs cannot starve
/// the small ones, a few of which often let all the logic above them merge.
class Ration {
 public:
  Ration(ProofLimits limits, std::uint64_t work_per_gate)
      : limits_(limits), work_per_gate_(work_per_gate) {}

  [[nodiscard]] ProofLimits limits() const { return limits_; }

  /// Whether to try a node of this level, when the budget of this many gates is released.
  bool grant(std::uint32_t level, std::uint64_t released_gates) {
    auto& [failures, skips] = record_for(level);
    // Half of the budget is kept for the levels where proofs succeed.
    if (spent_ * (failures == 0 ? 1 : 2) >= released_gates * work_per_gate_) return false;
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

  ProofLimits limits_;
  std::uint64_t work_per_gate_;
  std::uint64_t spent_ = 0;
  std::array<Record, 33> records_{};
};

std::vector<Ration> rations_for(unsigned effort_level) {
  if (effort_level == 0) return {{{.conflicts = 30, .gates = 400}, 5}};
  return {{{.conflicts = 30, .gates = 400}, 30}, {{.conflicts = 200, .gates = 6000}, 40}};
}

/// The nodes that simulation has not told apart.
class Classes {
 public:
  Classes(const SubjectGraph& graph, unsigned random_words)
      : signatures_(graph, random_words), leaders_(graph.num_nodes()), members_(graph.num_nodes()) {
    std::iota(members_.begin(), members_.end(), Node{0});
    regroup();
  }

  /// What the node may equal: a literal of the first in its class, which may be itself.
  [[nodiscard]] Literal candidate(Node node) const {
    return invert_if(signatures_.normal(leaders_[node]), is_inverted(signatures_.normal(node)));
  }

  void split(std::span<const std::vector<Literal>> patterns) {
    signatures_.add_patterns(patterns);
    regroup();
  }
  /// In the prover's units.
  [[nodiscard]] std::uint64_t work_of_split() const {
    return leaders_.size() / 16 + members_.size() / 8;
  }

 private:
  void regroup() {
    constexpr Node vacant = ~Node{0};
    std::vector<Node> table(std::bit_ceil(2 * members_.size() + 1), vacant);
    std::vector<bool> has_company(leaders_.size());
    for (const Node node : members_) {
      std::size_t slot = signatures_[node] & (table.size() - 1);
      while (table[slot] != vacant && signatures_[table[slot]] != signatures_[node]) {
        slot = (slot + 1) & (table.size() - 1);
      }
      if (table[slot] == vacant) table[slot] = node;
      leaders_[node] = table[slot];
      if (table[slot] != node) has_company[table[slot]] = true;
    }
    std::erase_if(members_, [&](Node node) { return !has_company[leaders_[node]]; });
  }

  Signatures signatures_;
  std::vector<Node> leaders_;
  std::vector<Node> members_;  // Of the classes with several nodes, in order.
};

/// The highest level that each node's replacement may have.
std::vector<std::uint32_t> find_level_limits(const SubjectGraph& graph) {
  const std::vector<std::uint32_t> levels = graph.count_levels();
  std::vector<std::uint32_t> limits(graph.num_nodes(), std::ranges::max(levels));
  for (Node node = graph.num_nodes(); node-- > graph.first_gate;) {
    limits[node] = std::min(limits[node], levels[node] + max_added_levels);
    for (const Literal fanin : {graph.gates[node].a, graph.gates[node].b}) {
      limits[node_of(fanin)] = std::min(limits[node_of(fanin)], limits[node] - 1);
    }
  }
  return limits;
}

class Merger {
 public:
  Merger(const SubjectGraph& graph, unsigned effort_level, Node gate_budget)
      : graph_(graph),
        budgeted_gates_(std::min(gate_budget, graph.num_nodes() - graph.first_gate)),
        rations_(rations_for(effort_level)),
        classes_(graph, effort_level == 0 ? 8 : 32),
        prover_(graph_),
        shapes_(make_xag_for(graph)),
        level_limits_(find_level_limits(graph)),
        levels_(graph.num_nodes()),
        images_(graph.num_nodes()),
        shape_of_(graph.num_nodes()) {}

  Version run() && {
    for (Node node = 0; node < graph_.first_gate; ++node) {
      images_[node] = shape_of_[node] = literal_of(node);
      shape_images_.push_back(literal_of(node));
    }
    for (Node node = graph_.first_gate; node < graph_.num_nodes(); ++node) merge(node);
    for (Literal& output : graph_.outputs) output = translate(images_, output);
    Xag xag = make_xag_for(graph_);
    Version result = rebuild(graph_, xag, [](Node, std::uint32_t) { return no_literal; });
    for (Literal& image : images_) image = translate(result.images, image);
    result.images = std::move(images_);
    return result;
  }

 private:
  void merge(Node node) {
    Gate& gate = graph_.gates[node];
    gate = gate.translated(images_);
    levels_[node] = 1 + std::max(levels_[node_of(gate.a)], levels_[node_of(gate.b)]);
    const Literal shape = shape_of_[node] = shapes_.add(gate.translated(shape_of_));
    if (node_of(shape) == shape_images_.size()) {
      const bool is_in_budget = node - graph_.first_gate < budgeted_gates_;
      images_[node] = is_in_budget ? find_equal(node) : literal_of(node);
      shape_images_.push_back(invert_if(images_[node], is_inverted(shape)));
    } else {
      const Literal twin = translate(shape_images_, shape);
      images_[node] = may_replace(node, twin) ? twin : literal_of(node);
    }
  }

  [[nodiscard]] bool may_replace(Node node, Literal other) const {
    return levels_[node_of(other)] <= level_limits_[node];
  }

  /// The node's own literal if no other is proved equal.
  Literal find_equal(Node node) {
    const Literal own = literal_of(node);
    while (classes_.candidate(node) != own) {
      const Literal other = translate(images_, classes_.candidate(node));
      if (!may_replace(node, other)) break;
      if (prover_.are_locally_equal(own, other)) return other;
      const Verdict verdict = prove(node, other);
      if (verdict == Verdict::equal) return other;
      if (verdict == Verdict::undecided || !learn_from_counterexample()) break;
    }
    return own;
  }

  Verdict prove(Node node, Literal other) {
    // The budget is released as the gates go by, so that a hard region cannot use it all.
    const std::uint64_t released =
        bonus_gates + (budgeted_gates_ + 3ULL * (node - graph_.first_gate)) / 4;
    for (Ration& ration : rations_) {
      if (!ration.grant(levels_[node], released)) continue;
      const std::uint64_t before = prover_.work();
      const Verdict verdict = prover_.compare(literal_of(node), other, ration.limits());
      // Learning from a counterexample costs up to as much again.
      ration.charge((prover_.work() - before) * (verdict == Verdict::different ? 2 : 1));
      ration.note(levels_[node], verdict);
      if (verdict != Verdict::undecided) return verdict;
    }
    return Verdict::undecided;
  }

  /// Says whether the classes were split. That takes a pass over the whole graph, so patterns wait
  /// until the proofs since the last pass have cost as much.
  bool learn_from_counterexample() {
    patterns_.emplace_back(prover_.counterexample().begin(), prover_.counterexample().end());
    if (patterns_.size() < 64 && prover_.work() - work_at_split_ < classes_.work_of_split()) {
      return false;
    }
    classes_.split(patterns_);
    patterns_.clear();
    work_at_split_ = prover_.work();
    return true;
  }

  SubjectGraph graph_;  // Up to the current gate, fanins are replaced by their images.
  Node budgeted_gates_;
  std::vector<Ration> rations_;
  Classes classes_;
  Prover prover_;
  Xag shapes_;  // Finds gates with the same fanins, even where their class has another leader.
  std::vector<std::uint32_t> level_limits_;
  std::vector<std::uint32_t> levels_;
  std::vector<Literal> images_;
  std::vector<Literal> shape_of_;
  std::vector<Literal> shape_images_;
  std::vector<std::vector<Literal>> patterns_;
  std::uint64_t work_at_split_ = 0;
};

}  // namespace

Version merge_equal_nodes(const SubjectGraph& graph, unsigned effort_level, Node gate_budget) {
  return Merger(graph, effort_level, gate_budget).run();
}

}  // namespace dualmap

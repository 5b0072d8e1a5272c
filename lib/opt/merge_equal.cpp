// Simulation sorts the nodes into classes, and each gate is compared with the first of its class.
// Gates go in order and read what their fanins merged into, so each proof builds on earlier ones.
#include "opt/merge_equal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "opt/prover.hpp"
#include "opt/rebuild.hpp"
#include "opt/signatures.hpp"

namespace dualmap {
namespace {

struct MergeEffort {
  unsigned random_words = 0;
  std::uint64_t work_per_gate = 0;
  ProofLimits limits;
};

constexpr std::array<MergeEffort, 2> efforts{
    {{8, 6, {.conflicts = 30, .gates = 500}}, {32, 80, {.conflicts = 200, .gates = 6000}}}};
/// Small graphs get the budget of one this much larger, or they could not afford a single proof.
constexpr std::uint64_t bonus_gates = 1000;
constexpr std::uint32_t max_added_levels = 3;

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
  Merger(const SubjectGraph& graph, const MergeEffort& effort)
      : effort_(effort),
        graph_(graph),
        classes_(graph, effort.random_words),
        prover_(graph_),
        level_limits_(find_level_limits(graph)),
        levels_(graph.num_nodes()),
        images_(graph.num_nodes()) {}

  Restructured run() && {
    for (Node node = 0; node < graph_.first_gate; ++node) images_[node] = literal_of(node);
    for (Node node = graph_.first_gate; node < graph_.num_nodes(); ++node) {
      Gate& gate = graph_.gates[node];
      gate = gate.translated(images_);
      levels_[node] = 1 + std::max(levels_[node_of(gate.a)], levels_[node_of(gate.b)]);
      const Literal folded = fold_gate(gate);
      images_[node] = folded != no_literal ? folded : find_equal(node);
    }
    for (Literal& output : graph_.outputs) output = translate(images_, output);
    Xag xag = make_xag_for(graph_);
    Restructured result = rebuild(graph_, xag, [](Node, Slack) { return no_literal; });
    for (Literal& image : images_) image = translate(result.images, image);
    result.images = std::move(images_);
    return result;
  }

 private:
  /// The node's own literal if no other is proved equal.
  Literal find_equal(Node node) {
    const Literal own = literal_of(node);
    while (classes_.candidate(node) != own) {
      const Literal other = translate(images_, classes_.candidate(node));
      if (levels_[node_of(other)] > level_limits_[node]) break;
      if (prover_.are_locally_equal(own, other)) return other;
      if (!can_afford_proof(node)) break;
      const Verdict verdict = prove(own, other);
      if (verdict == Verdict::equal) return other;
      if (verdict == Verdict::undecided || !learn_from_counterexample()) break;
    }
    return own;
  }

  /// The budget is released as the gates go by, so that a hard region cannot use it all.
  [[nodiscard]] bool can_afford_proof(Node node) const {
    const std::uint64_t gates = graph_.num_nodes() - graph_.first_gate;
    const std::uint64_t released = bonus_gates + (gates + 3ULL * (node - graph_.first_gate)) / 4;
    return prover_.work() + other_work_ < released * effort_.work_per_gate;
  }

  /// Proofs that give up are charged several times over, the more so the longer they keep doing so.
  Verdict prove(Literal a, Literal b) {
    const std::uint64_t before = prover_.work();
    const Verdict verdict = prover_.compare(a, b, effort_.limits);
    if (verdict == Verdict::undecided) other_work_ += (prover_.work() - before) * failures_++ / 4;
    if (verdict == Verdict::equal) failures_ = 0;
    return verdict;
  }

  /// Says whether the classes were split. That takes a pass over the whole graph, so patterns wait
  /// until the proofs since the last pass have cost as much.
  bool learn_from_counterexample() {
    patterns_.emplace_back(prover_.counterexample().begin(), prover_.counterexample().end());
    if (patterns_.size() < 64 && prover_.work() - work_at_split_ < classes_.work_of_split()) {
      return false;
    }
    other_work_ += classes_.work_of_split();
    classes_.split(patterns_);
    patterns_.clear();
    work_at_split_ = prover_.work();
    return true;
  }

  const MergeEffort& effort_;
  SubjectGraph graph_;  // Up to the current gate, fanins are replaced by their images.
  Classes classes_;
  Prover prover_;
  std::vector<std::uint32_t> level_limits_;
  std::vector<std::uint32_t> levels_;
  std::vector<Literal> images_;
  std::vector<std::vector<Literal>> patterns_;
  std::uint64_t other_work_ = 0;
  std::uint64_t work_at_split_ = 0;
  std::uint64_t failures_ = 0;
};

}  // namespace

Restructured merge_equal_nodes(const SubjectGraph& graph, unsigned effort_level) {
  return Merger(graph, efforts[std::min<std::size_t>(effort_level, efforts.size() - 1)]).run();
}

}  // namespace dualmap

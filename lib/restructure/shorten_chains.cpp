// Any function of a late signal x is `offset ^ (slope & x)`, where the other two are early. Two
// such stages in a row are again one, so a chain of them can be joined in any order.
#include "restructure/shorten_chains.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "restructure/xag/rebuild.hpp"

namespace dualmap {
namespace {

constexpr std::size_t most_stage_gates = 24;
/// By so many levels, a stage's late signal follows all else that it reads.
constexpr std::uint32_t least_lead = 4;
/// A gate is left alone up to this share of the latest level that it may have.
constexpr std::uint64_t chain_critical_percent = 30;

/// The logic between a gate and the one late node that it reads.
struct Stage {
  Node late = 0;
  std::vector<Node> gates{};  ///< The latest first.
};

/// A node of the old graph is `offset ^ (slope & base)`, with these two in the new graph.
struct Span {
  Node base = 0;
  Literal offset = 0;
  Literal slope = 0;
};

class ChainShortener {
 public:
  explicit ChainShortener(const SubjectGraph& graph)
      : graph_(graph),
        levels_(graph.count_levels()),
        xag_(make_xag_for(graph)),
        images_(graph.num_nodes()),
        cofactors_(graph.num_nodes()),
        spans_(graph.num_nodes()) {}

  Version run() && {
    const std::vector<bool> is_link = find_links();
    for (Node node = 0; node < graph_.num_nodes(); ++node) {
      images_[node] = cofactors_[node] = graph_.is_gate(node)
                                             ? xag_.add(graph_.gates[node].translated(images_))
                                             : literal_of(node);
      if (is_link[node]) shorten(node);
    }
    for (const Literal output : graph_.outputs)
      xag_.reference(node_of(translate(images_, output)), 1);
    return compact(xag_, std::move(images_), graph_.outputs);
  }

 private:
  [[nodiscard]] std::uint32_t level(Literal literal) const { return xag_.level(node_of(literal)); }
  [[nodiscard]] std::uint32_t level(const Span& span) const {
    return std::max(level(span.offset), level(span.slope));
  }

  [[nodiscard]] std::optional<Stage> find_stage(Node root) const {
    Stage stage;
    std::vector<Node> frontier = {root};
    while (stage.gates.size() < most_stage_gates && graph_.is_gate(frontier.back())) {
      const Gate& gate = graph_.gates[stage.gates.emplace_back(frontier.back())];
      frontier.pop_back();
      for (const Node fanin : {node_of(gate.a), node_of(gate.b)}) {
        if (std::ranges::find(frontier, fanin) == frontier.end()) frontier.push_back(fanin);
      }
      std::ranges::sort(frontier, {}, [&](Node node) { return std::pair(levels_[node], node); });
      stage.late = frontier.back();
      if (frontier.size() == 1 || levels_[stage.late] >= levels_[frontier.end()[-2]] + least_lead)
        return stage;
    }
    return {};
  }

  /// The gates near the longest paths that are the late node of a stage. The others are close above
  /// one of these.
  [[nodiscard]] std::vector<bool> find_links() const {
    const std::vector<std::uint32_t> latest = count_latest_levels(graph_);
    std::vector<bool> is_link(graph_.num_nodes());
    for (Node node = graph_.first_gate; node < graph_.num_nodes(); ++node) {
      if (100 * std::uint64_t{levels_[node]} <= chain_critical_percent * latest[node]) continue;
      if (const std::optional<Stage> stage = find_stage(node))
        is_link[stage->late] = graph_.is_gate(stage->late);
    }
    return is_link;
  }

  Literal cofactor(const Stage& stage, Literal value) {
    cofactors_[stage.late] = value;
    for (std::size_t i = stage.gates.size(); i-- > 0;)
      cofactors_[stage.gates[i]] = xag_.add(graph_.gates[stage.gates[i]].translated(cofactors_));
    const Literal result = cofactors_[stage.gates.front()];
    cofactors_[stage.late] = images_[stage.late];
    for (const Node gate : stage.gates) cofactors_[gate] = images_[gate];
    return result;
  }

  Literal apply(const Span& span, Literal input) {
    return xag_.add({span.offset, xag_.add({span.slope, input}), GateKind::xor_gate});
  }

  /// Whether its base is what it waits for, and has a span too.
  [[nodiscard]] bool can_extend(const Span& span) const {
    return spans_[span.base] && level(images_[span.base]) > level(span);
  }
  Span extend(const Span& span) {
    const Span below = spans_[span.base].value_or(Span{});
    return {below.base, apply(span, below.offset), xag_.add({span.slope, below.slope})};
  }

  /// Spans of like depth are joined, as in a binary counter, and kept for later links to share.
  void shorten(Node node) {
    const std::optional<Stage> stage = find_stage(node);
    if (!stage) return;
    const Literal low = cofactor(*stage, literal_false);
    const Literal high = cofactor(*stage, literal_true);
    Span span{stage->late, low, xag_.add({low, high, GateKind::xor_gate})};
    while (can_extend(span) && level(spans_[span.base].value_or(span)) <= level(span))
      span = extend(span);
    spans_[node] = span;
    for (;; span = extend(span)) {
      const Literal value = apply(span, images_[span.base]);
      if (level(value) < level(images_[node])) images_[node] = cofactors_[node] = value;
      if (!can_extend(span)) return;
    }
  }

  const SubjectGraph& graph_;
  std::vector<std::uint32_t> levels_;
  Xag xag_;
  std::vector<Literal> images_;
  std::vector<Literal> cofactors_;  // The images, except within `cofactor`.
  std::vector<std::optional<Span>> spans_;
};

}  // namespace

Version shorten_chains(const SubjectGraph& graph) { return ChainShortener(graph).run(); }

}  // namespace dualmap

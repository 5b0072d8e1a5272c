#include "restructure/resubstitute.hpp"

#include <algorithm>
#include <vector>

#include "logic/wide_truth.hpp"
#include "restructure/divisor_search.hpp"
#include "restructure/xag/rebuild.hpp"

namespace dualmap {
namespace {

constexpr std::size_t max_cone = 48;
constexpr std::size_t max_window = 96;
constexpr unsigned readers_scanned = 16;

template <unsigned variables>
class Resubstituter {
  using Table = WideTruth<variables>;

 public:
  Resubstituter(Xag& xag, const ResubParams& params)
      : xag_(xag), params_(params), search_(divisors_) {
    for (unsigned i = 0; i < variables; ++i) variables_[i] = Table::variable(i);
  }

  Literal improve(Node root, std::uint32_t latest_level) {
    const std::uint32_t latest = std::max(latest_level, xag_.level(root));
    grow_window(root);
    simulate_cone();
    const Table target = tables_.back();
    if (target.is_zero() || (~target).is_zero()) return literal_of(0, !target.is_zero());
    unsigned freed = 0;
    xag_.without_cone(root, leaves_, [&](unsigned count) {
      freed = count;
      collect_divisors(latest);
    });
    for (unsigned gates = 0; gates < freed && gates <= params_.new_gates; ++gates) {
      const std::optional<Formula> formula = search_.find(target, ~target, gates);
      if (!formula) continue;
      const Literal result = build(*formula);
      if (xag_.level(node_of(result)) <= latest) return result;
    }
    return no_literal;
  }

 private:
  struct Mark {
    std::uint32_t window = 0;
    std::uint32_t slot = 0;
  };

  [[nodiscard]] bool is_marked(Literal literal) const {
    return marks_[node_of(literal)].window == window_;
  }

  /// Moves the leaves down, first where that adds the fewest, which gathers reconvergent paths.
  void grow_window(Node root) {
    if (marks_.size() < xag_.num_nodes()) marks_.resize(std::size_t{xag_.num_nodes()} * 2);
    marks_[root].window = ++window_;
    leaves_.assign(1, root);
    cone_.clear();
    while (cone_.size() < max_cone) {
      // The fewest new leaves, then the highest level, then the first place.
      constexpr unsigned level_shift = 8;
      constexpr unsigned added_shift = level_shift + 32;
      std::uint64_t best = ~std::uint64_t{0};
      for (std::size_t i = 0; i < leaves_.size(); ++i) {
        const Gate& gate = xag_.gate(leaves_[i]);
        const unsigned added = xag_.is_gate(leaves_[i])
                                   ? unsigned{!is_marked(gate.a)} + unsigned{!is_marked(gate.b)}
                                   : variables + 1;
        best = std::min(best, std::uint64_t{added} << added_shift |
                                  std::uint64_t{~xag_.level(leaves_[i])} << level_shift | i);
      }
      if (leaves_.size() - 1 + (best >> added_shift) > params_.leaves) break;
      const Node node = std::exchange(leaves_[best % (1U << level_shift)], leaves_.back());
      leaves_.pop_back();
      cone_.push_back(node);
      for (const Literal fanin : {xag_.gate(node).a, xag_.gate(node).b}) {
        if (std::exchange(marks_[node_of(fanin)].window, window_) != window_)
          leaves_.push_back(node_of(fanin));
      }
    }
  }

  void enter(Node node, const Table& table) {
    marks_[node] = {window_, static_cast<std::uint32_t>(nodes_.size())};
    nodes_.push_back(node);
    tables_.push_back(table);
  }

  void enter_gate(Node node) {
    const Gate& gate = xag_.gate(node);
    const Table a = tables_[marks_[node_of(gate.a)].slot].negated_if(is_inverted(gate.a));
    const Table b = tables_[marks_[node_of(gate.b)].slot].negated_if(is_inverted(gate.b));
    enter(node, gate.kind == GateKind::xor_gate ? a ^ b : a & b);
  }

  void simulate_cone() {
    nodes_.clear();
    tables_.clear();
    for (std::size_t i = 0; i < leaves_.size(); ++i) enter(leaves_[i], variables_[i]);
    std::ranges::sort(cone_);
    for (const Node node : cone_) enter_gate(node);
  }

  /// The window's nodes that stay anyway, and the live gates that read only such nodes.
  void collect_divisors(std::uint32_t latest) {
    divisors_.clear();
    literals_.clear();
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      const Node node = nodes_[i];
      if (xag_.refs(node) == 0 || xag_.level(node) > latest) continue;
      divisors_.push_back(tables_[i]);
      literals_.push_back(literal_of(node));
      Node reader = xag_.first_reader(node);
      for (unsigned left = readers_scanned; reader != 0 && left > 0 && nodes_.size() < max_window;
           --left) {
        if (is_marked(xag_.gate(reader).a) && !is_marked(literal_of(reader)) &&
            xag_.refs(reader) > 0) {
          enter_gate(reader);
        }
        reader = xag_.next_reader(reader);
      }
    }
  }

  Literal build(const Formula& formula) {
    const std::size_t num_divisors = literals_.size();
    for (unsigned i = 0; i < formula.num_gates; ++i) {
      literals_.push_back(xag_.add(formula.gates[i].translated(literals_)));
    }
    const Literal result = translate(literals_, formula.output);
    literals_.resize(num_divisors);
    return result;
  }

  Xag& xag_;
  ResubParams params_;
  std::array<Table, variables> variables_{};
  std::vector<Mark> marks_;
  std::uint32_t window_ = 0;
  std::vector<Node> leaves_;
  std::vector<Node> cone_;
  std::vector<Node> nodes_;  // The whole window, with a table each.
  std::vector<Table> tables_;
  std::vector<Table> divisors_;
  std::vector<Literal> literals_;
  DivisorSearch<Table> search_;
};

template <unsigned variables>
Restructured run(const SubjectGraph& graph, const ResubParams& params) {
  Xag xag = make_xag_for(graph);
  Resubstituter<variables> pass(xag, params);
  Node tried = 0;
  return rebuild(graph, xag, [&](Node root, std::uint32_t latest_level) {
    if (tried++ >= params.gate_budget) return no_literal;
    return pass.improve(root, latest_level);
  });
}

}  // namespace

Restructured resubstitute(const SubjectGraph& graph, const ResubParams& params) {
  return params.leaves <= 8 ? run<8>(graph, params) : run<10>(graph, params);
}

}  // namespace dualmap

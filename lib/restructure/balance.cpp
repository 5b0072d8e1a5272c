#include "restructure/balance.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace dualmap {
namespace {

/// How many operands of one level are tried for an AND that already exists. The bound keeps very
/// wide trees linear.
constexpr std::size_t sharing_scan_limit = 32;

/// Which nodes head an AND tree. The others are dead, or inside the tree of their only reader.
std::vector<std::uint8_t> find_tree_roots(const Aig& aig) {
  const std::vector<std::uint32_t> fanouts = aig.count_fanouts();
  std::vector<std::uint8_t> is_root(aig.num_nodes());
  std::fill_n(is_root.begin(), aig.first_and(), 1);
  for (const Literal output : aig.outputs()) is_root[node_of(output)] = 1;
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    if (fanouts[node] == 0) continue;
    is_root[node] |= static_cast<std::uint8_t>(fanouts[node] > 1);
    for (const Literal fanin : {aig.fanin0(node), aig.fanin1(node)}) {
      is_root[node_of(fanin)] |= static_cast<std::uint8_t>(is_inverted(fanin));
    }
  }
  return is_root;
}

class Balancer {
 public:
  explicit Balancer(const Aig& old)
      : old_(old),
        is_root_(find_tree_roots(old)),
        result_{Aig(old.num_inputs()), std::vector<Literal>(old.num_nodes(), no_literal)},
        levels_(old.first_and()) {
    result_.aig.reserve(old.num_ands());
    levels_.reserve(old.num_nodes());
  }

  RebuiltAig run() && {
    for (Node node = 0; node < old_.first_and(); ++node) result_.images[node] = literal_of(node);
    for (Node node = old_.first_and(); node < old_.num_nodes(); ++node) {
      if (is_root_[node] != 0) result_.images[node] = rebuild_tree(node);
    }
    for (const Literal output : old_.outputs()) result_.aig.add_output(image(output));
    result_.aig.release_hash_table();
    return std::move(result_);
  }

 private:
  [[nodiscard]] Literal image(Literal old) const { return translate(result_.images, old); }
  [[nodiscard]] std::uint32_t level(Literal literal) const { return levels_[node_of(literal)]; }

  Literal add_and(Literal a, Literal b) {
    const Literal result = result_.aig.add_and(a, b);
    if (node_of(result) == levels_.size()) levels_.push_back(std::max(level(a), level(b)) + 1);
    return result;
  }

  Literal rebuild_tree(Node root) {
    const Literal a = old_.fanin0(root);
    const Literal b = old_.fanin1(root);
    if (is_root_[node_of(a)] != 0 && is_root_[node_of(b)] != 0) return add_and(image(a), image(b));
    collect_operands(root);
    const auto opposite = [](Literal x, Literal y) { return x == invert(y); };
    if (std::ranges::adjacent_find(operands_, opposite) != operands_.end()) return literal_false;
    return combine_operands();
  }

  /// Leaves the distinct operands in operands_, the earliest last.
  void collect_operands(Node root) {
    operands_.clear();
    pending_.assign({old_.fanin0(root), old_.fanin1(root)});
    while (!pending_.empty()) {
      const Literal literal = pending_.back();
      pending_.pop_back();
      if (is_root_[node_of(literal)] != 0) {
        operands_.push_back(image(literal));
      } else {
        pending_.push_back(old_.fanin0(node_of(literal)));
        pending_.push_back(old_.fanin1(node_of(literal)));
      }
    }
    std::ranges::sort(operands_, std::greater{}, [&](Literal literal) {
      return std::uint64_t{level(literal)} << 32U | literal;
    });
    operands_.erase(std::unique(operands_.begin(), operands_.end()), operands_.end());
  }

  /// Pairs off one level at a time. An odd operand moves up to wait in the next level's group.
  Literal combine_operands() {
    group_.clear();
    first_new_node_ = result_.aig.num_nodes();
    std::uint32_t current = 0;
    while (!operands_.empty() || group_.size() > 1) {
      pair_off_group();
      current = pending_.empty() ? level(operands_.back()) : current + 1;
      auto first = operands_.end();
      while (first != operands_.begin() && level(first[-1]) <= current) --first;
      group_.insert(group_.begin(), pending_.begin(), pending_.end());
      group_.insert(group_.begin(), first, operands_.end());
      operands_.erase(first, operands_.end());
      pending_.clear();
    }
    return group_.front();
  }

  /// Moves the ANDs of the group's members to pending_, preferring ANDs that already exist.
  void pair_off_group() {
    while (group_.size() > 1) {
      const Literal first = group_.back();
      group_.pop_back();
      // Only a node that an earlier tree could see may have readers already.
      const bool may_share = group_.size() > 1 && node_of(first) < first_new_node_;
      const std::size_t scan = may_share ? std::min(group_.size(), sharing_scan_limit) : 0;
      for (std::size_t i = group_.size(); i-- > group_.size() - scan;) {
        if (result_.aig.find_and(first, group_[i]) == no_literal) continue;
        std::swap(group_[i], group_.back());
        break;
      }
      pending_.push_back(add_and(first, group_.back()));
      group_.pop_back();
    }
  }

  const Aig& old_;
  std::vector<std::uint8_t> is_root_;
  RebuiltAig result_;
  std::vector<std::uint32_t> levels_;
  std::vector<Literal> operands_;
  std::vector<Literal> group_;
  std::vector<Literal> pending_;
  Node first_new_node_ = 0;
};

}  // namespace

RebuiltAig balance(const Aig& aig) { return Balancer(aig).run(); }

}  // namespace dualmap

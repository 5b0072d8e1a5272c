#include "network/aig.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace dualmap {
namespace {

std::uint64_t hash_of(Literal low, Literal high) {
  const std::uint64_t key = std::uint64_t{high} << 32U | low;
  return (key ^ key >> 29U) * 0x9E3779B97F4A7C15;
}

/// Never 0, which marks a free slot.
std::uint8_t tag_of(std::uint64_t hash) { return static_cast<std::uint8_t>(hash >> 56U | 0x80U); }

}  // namespace

Aig::Aig(std::uint32_t num_inputs)
    : num_inputs_(num_inputs), fanins_(std::size_t{num_inputs} + 1) {}

void Aig::reserve(std::size_t num_ands) {
  fanins_.reserve(first_and() + num_ands);
  readers_.reserve(first_and() + num_ands);
}

void Aig::release_hash_table() {
  readers_ = decltype(readers_)();
  overflow_ = decltype(overflow_)();
  tags_ = decltype(tags_)();
}

Literal Aig::add_and(Literal a, Literal b) {
  const Fanins fanins{std::min(a, b), std::max(a, b)};
  assert(node_of(fanins.high) < num_nodes());
  if (const Literal folded = fold_and(fanins.low, fanins.high); folded != no_literal) return folded;
  if (readers_.empty()) rebuild_hash_table();
  if (readers_.size() == num_nodes()) readers_.emplace_back();
  if (const Node node = find_node(fanins); node != 0) return literal_of(node);
  fanins_.push_back(fanins);
  enter(num_nodes() - 1);
  return literal_of(num_nodes() - 1);
}

Literal Aig::add_mux(Literal select, Literal if_true, Literal if_false) {
  const Literal on = add_and(select, if_true);
  const Literal off = add_and(invert(select), if_false);
  return add_or(on, off);
}

Literal Aig::find_and(Literal a, Literal b) const {
  const Fanins fanins{std::min(a, b), std::max(a, b)};
  const Literal folded = fold_and(fanins.low, fanins.high);
  if (folded != no_literal || readers_.empty()) return folded;
  const Node entry = find_node(fanins);
  return entry == 0 ? no_literal : literal_of(entry);
}

void Aig::simulate(std::vector<std::uint64_t>& values) const {
  for (Node node = first_and(); node < num_nodes(); ++node)
    values[node] = values_of(values, fanin0(node)) & values_of(values, fanin1(node));
}

std::vector<std::uint32_t> Aig::count_levels() const {
  std::vector<std::uint32_t> levels(num_nodes());
  for (Node node = first_and(); node < num_nodes(); ++node)
    levels[node] = 1 + std::max(levels[node_of(fanin0(node))], levels[node_of(fanin1(node))]);
  return levels;
}

std::vector<std::uint32_t> Aig::count_fanouts() const {
  std::vector<std::uint32_t> fanouts(num_nodes());
  for (const Literal output : outputs_) ++fanouts[node_of(output)];
  for (Node node = num_nodes(); node-- > first_and();) {
    if (fanouts[node] == 0) continue;
    ++fanouts[node_of(fanin0(node))];
    ++fanouts[node_of(fanin1(node))];
  }
  return fanouts;
}

Node Aig::find_node(Fanins fanins) const {
  for (const Node node : readers_[node_of(fanins.high)]) {
    if (node == 0 || fanins_[node] == fanins) return node;
  }
  const std::uint64_t hash = hash_of(fanins.low, fanins.high);
  const std::size_t mask = tags_.size() - 1;
  for (std::size_t at = hash >> 32U & mask; tags_[at] != 0; at = (at + 1) & mask) {
    if (tags_[at] == tag_of(hash) && fanins_[overflow_[at]] == fanins) return overflow_[at];
  }
  return 0;
}

void Aig::enter(Node node) {
  for (Node& slot : readers_[node_of(fanin1(node))]) {
    if (slot != 0) continue;
    slot = node;
    return;
  }
  enter_overflow(node);
  if (2 * ++overflow_count_ >= overflow_.size()) grow_overflow();
}

void Aig::enter_overflow(Node node) {
  const std::uint64_t hash = hash_of(fanin0(node), fanin1(node));
  const std::size_t mask = tags_.size() - 1;
  std::size_t at = hash >> 32U & mask;
  while (tags_[at] != 0) at = (at + 1) & mask;
  tags_[at] = tag_of(hash);
  overflow_[at] = node;
}

void Aig::grow_overflow() {
  std::vector<Node> old = std::exchange(overflow_, std::vector<Node>(4 * overflow_.size()));
  tags_.assign(overflow_.size(), 0);
  std::erase(old, 0);
  for (const Node node : old) enter_overflow(node);
}

void Aig::rebuild_hash_table() {
  readers_.resize(num_nodes());
  overflow_.resize(256);
  tags_.resize(overflow_.size());
  overflow_count_ = 0;
  for (Node node = first_and(); node < num_nodes(); ++node) enter(node);
}

}  // namespace dualmap

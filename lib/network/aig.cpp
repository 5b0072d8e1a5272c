#include "network/aig.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

/// The result where it needs no node, else no_literal. Needs low <= high.
Literal fold_and(Literal low, Literal high) {
  if (low == literal_false || low == invert(high)) return literal_false;
  if (low == literal_true || low == high) return high;
  return no_literal;
}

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
}

Literal Aig::add_and(Literal a, Literal b) {
  const Fanins fanins{std::min(a, b), std::max(a, b)};
  if (const Literal folded = fold_and(fanins.low, fanins.high); folded != no_literal) return folded;
  if (readers_.empty()) rebuild_hash_table();
  if (readers_.size() == num_nodes()) readers_.emplace_back();
  const Node& slot = find_slot(fanins);
  if (slot != 0) return literal_of(slot);
  fanins_.push_back(fanins);
  enter(num_nodes() - 1, slot);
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
  const Node entry = find_slot(fanins);
  return entry == 0 ? no_literal : literal_of(entry);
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

const Node& Aig::find_slot(Fanins fanins) const {
  const auto ends_search = [&](Node node) {
    return node == 0 || (fanins_[node].low == fanins.low && fanins_[node].high == fanins.high);
  };
  for (const Node& slot : readers_[node_of(fanins.high)]) {
    if (ends_search(slot)) return slot;
  }
  const std::uint64_t key = std::uint64_t{fanins.high} << 32U | fanins.low;
  for (std::size_t at = (key ^ key >> 29U) * 0x9E3779B97F4A7C15 >> 32U;; ++at) {
    const Node& slot = overflow_[at & (overflow_.size() - 1)];
    if (ends_search(slot)) return slot;
  }
}

void Aig::enter(Node node, const Node& slot) {
  const bool overflows = readers_[node_of(fanin1(node))].back() != 0;
  const_cast<Node&>(slot) = node;
  if (!overflows || 2 * ++overflow_count_ < overflow_.size()) return;
  const std::vector<Node> old = std::exchange(overflow_, std::vector<Node>(4 * overflow_.size()));
  for (const Node entry : old) {
    if (entry != 0) const_cast<Node&>(find_slot(fanins_[entry])) = entry;
  }
}

void Aig::rebuild_hash_table() {
  readers_.resize(num_nodes());
  overflow_.resize(256);
  overflow_count_ = 0;
  for (Node node = first_and(); node < num_nodes(); ++node) enter(node, find_slot(fanins_[node]));
}

}  // namespace dualmap

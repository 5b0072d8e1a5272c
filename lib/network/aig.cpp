#include "network/aig.hpp"

#include <algorithm>
#include <bit>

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
  if (table_.size() < 2 * num_ands) rehash(num_ands);
}

void Aig::release_hash_table() { table_ = std::vector<Node>(); }

Literal Aig::add_and(Literal a, Literal b) {
  const Fanins fanins{std::min(a, b), std::max(a, b)};
  if (const Literal folded = fold_and(fanins.low, fanins.high); folded != no_literal) return folded;
  if (table_.size() <= 2 * std::size_t{num_ands()}) rehash(std::size_t{num_ands()} + 1);
  Node& entry = table_[find_slot(fanins)];
  if (entry == 0) {
    entry = num_nodes();
    fanins_.push_back(fanins);
  }
  return literal_of(entry);
}

Literal Aig::add_mux(Literal select, Literal if_true, Literal if_false) {
  const Literal on = add_and(select, if_true);
  const Literal off = add_and(invert(select), if_false);
  return add_or(on, off);
}

Literal Aig::find_and(Literal a, Literal b) const {
  const Fanins fanins{std::min(a, b), std::max(a, b)};
  const Literal folded = fold_and(fanins.low, fanins.high);
  if (folded != no_literal || table_.empty()) return folded;
  const Node entry = table_[find_slot(fanins)];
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

std::size_t Aig::find_slot(Fanins fanins) const {
  const std::uint64_t key = std::uint64_t{fanins.high} << 32U | fanins.low;
  const std::size_t mask = table_.size() - 1;
  std::size_t slot = ((key ^ key >> 29U) * 0x9E3779B97F4A7C15 >> 32U) & mask;
  for (; table_[slot] != 0; slot = (slot + 1) & mask) {
    const Fanins& other = fanins_[table_[slot]];
    if (other.low == fanins.low && other.high == fanins.high) break;
  }
  return slot;
}

void Aig::rehash(std::size_t num_ands) {
  table_.assign(std::bit_ceil(std::max<std::size_t>(2 * num_ands, 64)), 0);
  for (Node node = first_and(); node < num_nodes(); ++node) table_[find_slot(fanins_[node])] = node;
}

}  // namespace dualmap

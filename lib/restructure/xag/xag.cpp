#include "restructure/xag/xag.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

namespace dualmap {
namespace {

/// Orders the fanins, and moves an XOR's inversions to its output, which it returns.
bool normalise(Gate& gate) {
  if (gate.a > gate.b) std::swap(gate.a, gate.b);
  if (gate.kind != GateKind::xor_gate) return false;
  const bool inverted = is_inverted(gate.a ^ gate.b);
  gate.a &= ~1U;
  gate.b &= ~1U;
  return inverted;
}

/// The order of the fanins tells the two kinds apart.
std::uint64_t key_of(const Gate& gate) {
  const std::uint64_t key = std::uint64_t{gate.a} << 32U | gate.b;
  return gate.kind == GateKind::xor_gate ? std::rotl(key, 32) : key;
}

}  // namespace

Literal fold_gate(Gate gate) {
  const bool inverted = normalise(gate);
  if (gate.kind == GateKind::xor_gate) {
    if (gate.a == gate.b) return literal_of(0, inverted);
    return gate.a == literal_false ? invert_if(gate.b, inverted) : no_literal;
  }
  return fold_and(gate.a, gate.b);
}

Xag::Xag(Node first_gate, std::size_t expected_nodes) : first_gate_(first_gate) {
  nodes_.reserve(expected_nodes);
  nodes_.resize(first_gate, {.gate = {}, .refs = pinned_refs});
}

Literal Xag::find(Gate gate) const {
  if (const Literal folded = fold_gate(gate); folded != no_literal) return folded;
  const bool inverted = normalise(gate);
  const Entry& later = nodes_[node_of(gate.b)];
  if (later.num_readers > short_list) {
    const auto entry = long_lists_.find(key_of(gate));
    return entry == long_lists_.end() ? no_literal : literal_of(entry->second, inverted);
  }
  for (Node reader = later.first_reader; reader != 0; reader = nodes_[reader].next_reader) {
    if (nodes_[reader].gate == gate) return literal_of(reader, inverted);
  }
  return no_literal;
}

Literal Xag::add(Gate gate) {
  if (const Literal found = find(gate); found != no_literal) return found;
  const bool inverted = normalise(gate);
  const Node node = num_nodes();
  nodes_.push_back({.gate = gate,
                    .level = 1 + std::max(level(node_of(gate.a)), level(node_of(gate.b))),
                    .next_reader = nodes_[node_of(gate.b)].first_reader});
  Entry& later = nodes_[node_of(gate.b)];
  later.first_reader = node;
  if (++later.num_readers > short_list) {
    const bool files_all = later.num_readers == short_list + 1;
    for (Node reader = node; reader != 0; reader = files_all ? nodes_[reader].next_reader : 0) {
      long_lists_.emplace(key_of(nodes_[reader].gate), reader);
    }
  }
  return literal_of(node, inverted);
}

void Xag::reference(Node node, std::uint32_t count) {
  if (std::exchange(nodes_[node].refs, refs(node) + count) != 0) return;
  for (pending_.assign(1, node); !pending_.empty();) {
    const Gate& revived = gate(pending_.back());
    pending_.pop_back();
    for (const Literal fanin : {revived.a, revived.b}) {
      if (nodes_[node_of(fanin)].refs++ == 0) pending_.push_back(node_of(fanin));
    }
  }
}

void Xag::dereference(Node node, std::uint32_t count) {
  assert(refs(node) >= count);
  nodes_[node].refs -= count;
  if (refs(node) != 0) return;
  for (pending_.assign(1, node); !pending_.empty();) {
    const Gate& dead = gate(pending_.back());
    pending_.pop_back();
    for (const Literal fanin : {dead.a, dead.b}) {
      if (--nodes_[node_of(fanin)].refs == 0) pending_.push_back(node_of(fanin));
    }
  }
}

}  // namespace dualmap

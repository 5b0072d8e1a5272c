#include "bdd/bdd.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace dualmap {
namespace {

constexpr Work work_per_step = 40;
constexpr Work work_per_scan = 9;
constexpr std::size_t least_memos = 1U << 10U;
/// A variable is sifted no further in a direction that has grown the diagrams by this share.
constexpr std::uint32_t growth_divisor = 6;

std::size_t mix(std::uint64_t a, std::uint64_t b, std::uint64_t c = 0) {
  return (a * 0x9E3779B97F4A7C15 + b * 0xD6E8FEB86659FD93 + c * 0xC2B2AE3D27D4EB4F) >> 36U;
}

}  // namespace

BddManager::BddManager(std::vector<std::uint32_t> order, std::uint32_t most_nodes, WorkMeter& meter)
    : most_nodes_(most_nodes),
      meter_(meter),
      order_(std::move(order)),
      levels_(order_.size() + 1, num_variables()),
      nodes_{{.variable = num_variables()}},
      tables_(order_.size()),
      memos_(least_memos) {
  for (std::uint32_t level = 0; level < order_.size(); ++level) levels_[order_[level]] = level;
}

Node& BddManager::bucket_of(std::uint32_t variable, Bdd low, Bdd high) {
  std::vector<Node>& buckets = tables_[variable].buckets;
  return buckets[mix(low, high) & (buckets.size() - 1)];
}

void BddManager::link(Node node) {
  Entry& entry = nodes_[node];
  entry.next = std::exchange(bucket_of(entry.variable, entry.low, entry.high), node);
  if (++tables_[entry.variable].size > 2 * tables_[entry.variable].buckets.size()) {
    resize_table(entry.variable);
  }
}

void BddManager::resize_table(std::uint32_t variable) {
  Table& table = tables_[variable];
  const std::vector<Node> old =
      std::exchange(table.buckets, std::vector<Node>(std::bit_ceil(table.size + 4)));
  for (Node node : old) {
    while (node != 0) {
      Entry& entry = nodes_[node];
      node = std::exchange(entry.next,
                           std::exchange(bucket_of(variable, entry.low, entry.high), node));
    }
  }
}

Bdd BddManager::find_or_add(std::uint32_t variable, Bdd low, Bdd high) {
  if (low == high) return low;
  const bool inverted = is_inverted(low);
  low = invert_if(low, inverted);
  high = invert_if(high, inverted);
  Node node = bucket_of(variable, low, high);
  while (node != 0 && (nodes_[node].low != low || nodes_[node].high != high)) {
    node = nodes_[node].next;
  }
  if (node != 0) return literal_of(node, inverted);
  if (first_free_ == 0) {
    first_free_ = static_cast<Node>(nodes_.size());
    nodes_.emplace_back();
  }
  node = std::exchange(first_free_, nodes_[first_free_].next);
  nodes_[node] = {.variable = variable, .low = low, .high = high};
  hold(low);
  hold(high);
  link(node);
  ++size_;
  return literal_of(node, inverted);
}

Bdd BddManager::make_node(std::uint32_t variable, Bdd low, Bdd high) {
  meter_.charge(work_per_step);
  if (low == no_bdd || high == no_bdd || size_ >= most_nodes_ || meter_.is_exhausted())
    return no_bdd;
  return find_or_add(variable, low, high);
}

Bdd BddManager::select(Bdd condition, Bdd if_true, Bdd if_false) {
  if (condition == no_bdd || if_true == no_bdd || if_false == no_bdd) return no_bdd;
  if (is_inverted(condition)) {
    condition = invert(condition);
    std::swap(if_true, if_false);
  }
  if (node_of(if_true) == node_of(condition)) if_true = invert(if_true & 1U);
  if (node_of(if_false) == node_of(condition)) if_false &= 1U;
  if (condition == literal_false || if_true == if_false) return if_false;
  const bool inverted = is_inverted(if_false);
  const std::array<Bdd, 3> operands = {condition, invert_if(if_true, inverted),
                                       invert_if(if_false, inverted)};
  if (operands[1] == literal_true && operands[2] == literal_false)
    return invert_if(condition, inverted);

  if (memos_.size() < size_) memos_.assign(4 * memos_.size(), {});
  const std::size_t hash = mix(operands[0], operands[1], operands[2]);
  if (const Memo& memo = memos_[hash & (memos_.size() - 1)]; memo.is_for(operands))
    return invert_if(memo.result, inverted);
  const std::uint32_t top = std::min({level(condition), level(if_true), level(if_false)});
  const auto branch = [&](bool value) {
    return select(cofactor(operands[0], top, value), cofactor(operands[1], top, value),
                  cofactor(operands[2], top, value));
  };
  const Bdd low_branch = branch(false);
  if (low_branch == no_bdd) return no_bdd;
  const Bdd result = make_node(order_[top], low_branch, branch(true));
  if (result == no_bdd) return no_bdd;
  memos_[hash & (memos_.size() - 1)] = {operands, result};
  return invert_if(result, inverted);
}

std::vector<Bdd> BddManager::fix_variable(std::vector<Bdd> functions, std::uint32_t variable,
                                          bool value) {
  std::unordered_map<Bdd, Bdd> images;
  const auto fix = [&](const auto& self, Bdd f) -> Bdd {
    if (level(f) >= levels_[variable]) return cofactor(f, levels_[variable], value);
    if (const auto known = images.find(f); known != images.end()) return known->second;
    const Bdd low_branch = self(self, low(f));
    return images[f] = make_node(top_variable(f), low_branch, self(self, high(f)));
  };
  for (Bdd& function : functions) function = fix(fix, function);
  meter_.charge(2 * work_per_step * images.size());
  return functions;
}

std::set<std::uint32_t> BddManager::support(std::vector<Bdd> functions) {
  std::set<std::uint32_t> variables;
  std::unordered_set<Node> seen = {0};
  while (!functions.empty()) {
    const Bdd f = functions.back();
    functions.pop_back();
    if (!seen.insert(node_of(f)).second) continue;
    variables.insert(top_variable(f));
    functions.insert(functions.end(), {low(f), high(f)});
  }
  meter_.charge(2 * work_per_step * seen.size());
  return variables;
}

template <typename Test>
void BddManager::unlink_if(std::uint32_t variable, Test is_taken) {
  Table& table = tables_[variable];
  if (table.buckets.size() > 4 * (table.size + 4)) resize_table(variable);
  meter_.charge(work_per_scan * (table.size + table.buckets.size() / 2));
  taken_.clear();
  for (Node& bucket : table.buckets) {
    for (Node* place = &bucket; *place != 0;) {
      if (is_taken(nodes_[*place])) {
        taken_.push_back(std::exchange(*place, nodes_[*place].next));
      } else {
        place = &nodes_[*place].next;
      }
    }
  }
  table.size -= static_cast<std::uint32_t>(taken_.size());
}

void BddManager::free_unused(std::uint32_t variable) {
  unlink_if(variable, [](const Entry& entry) { return entry.refs == 0; });
  for (const Node node : taken_) free_unlinked(node);
}

void BddManager::free_unlinked(Node node) {
  release(nodes_[node].low);
  release(nodes_[node].high);
  nodes_[node].next = std::exchange(first_free_, node);
  --size_;
}

void BddManager::release_and_free(Bdd f) {
  Entry& entry = nodes_[node_of(f)];
  if (--entry.refs > 0 || node_of(f) == 0) return;
  Node* place = &bucket_of(entry.variable, entry.low, entry.high);
  while (*place != node_of(f)) place = &nodes_[*place].next;
  *place = entry.next;
  --tables_[entry.variable].size;
  free_unlinked(node_of(f));
}

void BddManager::collect_garbage() {
  for (const std::uint32_t variable : order_) free_unused(variable);
  std::ranges::fill(memos_, Memo{});
  meter_.charge(memos_.size());
}

/// A node that reads the lower variable is rebuilt in place, so that its readers need not change.
/// Only nodes of the lower variable can lose their last reader.
void BddManager::swap_with_next(std::uint32_t level) {
  const std::uint32_t upper = order_[level];
  const std::uint32_t lower = order_[level + 1];
  unlink_if(upper, [&](const Entry& entry) {
    return top_variable(entry.low) == lower || top_variable(entry.high) == lower;
  });
  for (const Node node : taken_) {
    const Entry old = nodes_[node];
    const auto branch = [&](bool value) {
      const Bdd result = find_or_add(upper, cofactor(old.low, level + 1, value),
                                     cofactor(old.high, level + 1, value));
      hold(result);
      return result;
    };
    const Bdd low_branch = branch(false);
    const Bdd high_branch = branch(true);
    nodes_[node] = {.variable = lower, .low = low_branch, .high = high_branch, .refs = old.refs};
    release_and_free(old.low);
    release_and_free(old.high);
    link(node);
  }
  meter_.charge(work_per_step * (1 + 5 * taken_.size() / 2));
  std::swap(order_[level], order_[level + 1]);
  std::swap(levels_[upper], levels_[lower]);
}

void BddManager::sift(std::uint32_t variable) {
  const std::uint32_t start = levels_[variable];
  std::uint32_t best_level = start;
  std::uint32_t best_size = size_;
  const auto step_towards = [&](std::uint32_t level) {
    swap_with_next(levels_[variable] - std::uint32_t{level < levels_[variable]});
  };
  const std::uint32_t last = num_variables() - 1;
  const std::uint32_t near_end = 2 * start < last ? 0 : last;
  for (const std::uint32_t end : {near_end, last - near_end}) {
    while (levels_[variable] != start) step_towards(start);
    while (levels_[variable] != end && size_ <= best_size + best_size / growth_divisor + 4) {
      step_towards(end);
      if (size_ >= best_size) continue;
      best_size = size_;
      best_level = levels_[variable];
    }
  }
  while (levels_[variable] != best_level) step_towards(best_level);
}

void BddManager::reorder() {
  collect_garbage();
  std::vector<std::uint32_t> variables = order_;
  std::ranges::stable_sort(variables, std::greater{},
                           [&](std::uint32_t variable) { return tables_[variable].size; });
  for (const std::uint32_t variable : variables) {
    if (tables_[variable].size > 0 && !meter_.is_exhausted()) sift(variable);
  }
}

}  // namespace dualmap

#include "rewire/proposer.hpp"

#include <algorithm>

#include "rewire/lift.hpp"

namespace dualmap {
namespace {

// The results depend little on these.
constexpr unsigned same_inputs_percent = 5;
constexpr unsigned further_drop_percent = 30;
constexpr unsigned open_shared_percent = 10;
constexpr unsigned open_own_percent = 90;
constexpr unsigned open_more_percent = 30;
constexpr unsigned split_alone_percent = 30;
constexpr unsigned new_bound_signals_percent = 15;

}  // namespace

Proposer::Proposer(const LiveNetwork& network, Patterns& patterns, const Pivot& pivot,
                   const SiteRule& rule, unsigned lut_size, Random& random)
    : network_(network),
      pivot_(pivot),
      lut_size_(lut_size),
      random_(random),
      finder_(patterns, network.live().words.size(), lut_size, random) {
  while (paired_size_ < lut_size && rule.may_pair(paired_size_ + 1)) ++paired_size_;
}

std::optional<Shape> Proposer::propose(MoveKind kind, Time deadline) {
  deadline_ = deadline;
  switch (kind) {
    case MoveKind::swap_inputs:
      return swap_inputs();
    case MoveKind::regroup:
      return regroup();
    default:
      return lift_late_inputs(network_, pivot_.id(), deadline, lut_size_, random_);
  }
}

void Proposer::order_for_dropping(SignalList& signals) {
  std::array<std::uint64_t, 3 * max_lut_size> keys{};
  for (unsigned i = 0; i < signals.size(); ++i) {
    const NetworkEditor::Net& net = network_[signals[i]];
    const bool is_needed = !network_.is_lut(signals[i]) || net.drives_sink;
    const std::uint32_t weight = is_too_late(signals[i]) ? 0
                                 : is_needed             ? 6
                                                         : std::min(net.refs + 1, 6U);
    keys[i] = std::uint64_t{random_.below(weight << 20U)} << 32U | signals[i];
  }
  std::sort(keys.begin(), keys.begin() + signals.size());
  for (unsigned i = 0; i < signals.size(); ++i) signals[i] = static_cast<Signal>(keys[i]);
}

SignalList Proposer::shuffled_inputs(Signal id) {
  SignalList signals(network_.inputs(id));
  order_for_dropping(signals);
  return signals;
}

std::optional<Shape> Proposer::extend(SignalList signals, unsigned size) {
  finder_.start(pivot_.demand(), signals);
  if (!finder_.extend(divisors_, size - signals.size(), signals)) return {};
  order_for_dropping(signals);
  return Shape{.free = signals, .bound = {}};
}

std::optional<Shape> Proposer::swap_inputs() {
  const Signal id = pivot_.id();
  const SignalList inputs = shuffled_inputs(id);
  if (inputs.empty()) return {};
  if (random_.percent(same_inputs_percent)) return Shape{.free = inputs, .bound = {}};
  unsigned dropped = 1;
  while (dropped < inputs.size() &&
         (is_too_late(inputs[dropped]) || random_.percent(further_drop_percent)))
    ++dropped;
  SignalList kept;
  for (unsigned i = dropped; i < inputs.size(); ++i) kept.push_back(inputs[i]);
  pivot_.list_divisors(deadline_ - network_.delay(2), divisors_);
  divisors_.erase(inputs[0]);
  const bool frees_lut =
      is_too_late(inputs[0]) || (network_.is_lut(inputs[0]) && network_[inputs[0]].refs == 1);
  unsigned size = lut_size_;
  if (!frees_lut && network_[id].partner != 0) size = paired_size_;
  if (!frees_lut && random_.one_in(2)) size = inputs.size();
  return extend(kept, std::max(size, kept.size()));
}

/// Takes out of `free` the LUTs that are to be rebuilt, and returns their inputs.
SignalList Proposer::open_inputs(SignalList& free) {
  SignalList inner;
  unsigned opened = 0;
  for (const Signal input : SignalList(free)) {
    if (!network_.is_lut(input) || opened > 1) continue;
    unsigned percent = opened == 0 ? open_own_percent : open_more_percent;
    if (network_[input].refs > 1) percent = open_shared_percent;
    if (!is_too_late(input) && !random_.percent(percent)) continue;
    free.remove(input);
    for (const Signal leaf : network_.inputs(input)) inner.add_if_new(leaf);
    ++opened;
  }
  random_.shuffle(inner);
  random_.shuffle(free);
  return inner;
}

/// Moves a few leaves across the border between the free and the bound. There may be too many
/// bound.
bool Proposer::divide_leaves(Shape& shape, SignalList inner, const SignalList& leaves) {
  const unsigned most_free = regrouped_size() - 1;
  const unsigned down = random_.below(3) + (inner.empty() ? 2 : 0);
  shape.free.truncate(shape.free.size() - std::min(down, shape.free.size()));
  for (unsigned up = random_.below(3); up > 0 && !inner.empty(); --up)
    shape.free.add_if_new(inner.pop_back());
  for (const Signal leaf : leaves) {
    if (is_too_late(leaf)) return false;
    if (!may_be_bound(leaf)) shape.free.add_if_new(leaf);
  }
  for (unsigned i = shape.free.size(); i-- > 0 && shape.free.size() > most_free;) {
    if (may_be_bound(shape.free[i])) shape.free.take(i);
  }
  for (const Signal leaf : leaves) {
    if (!shape.free.contains(leaf)) shape.bound.push_back(leaf);
  }
  while (shape.bound.size() > regrouped_size() && shape.free.size() < most_free) {
    shape.free.push_back(shape.bound.take(random_.below(shape.bound.size())));
  }
  return shape.free.size() <= most_free;
}

/// Drops some of the bound signals, and finds what must take their place.
bool Proposer::replace_bound_signals(Shape& shape, const SignalList& leaves) {
  if (shape.bound.empty()) return false;
  random_.shuffle(shape.bound);
  shape.bound.truncate(regrouped_size());
  pivot_.list_divisors(deadline_ - 2 * network_.delay(2), divisors_);
  divisors_.erase(shape.bound.pop_back());
  if (!shape.bound.empty() && random_.one_in(3)) shape.bound.pop_back();
  for (const Signal input : network_.inputs(pivot_.id())) {
    if (!leaves.contains(input)) divisors_.erase(input);
  }
  SignalList given = shape.free;
  for (const Signal leaf : shape.bound) given.push_back(leaf);
  finder_.start(pivot_.demand(), given);
  return finder_.extend(divisors_, regrouped_size() - shape.bound.size(), shape.bound);
}

std::optional<Shape> Proposer::regroup() {
  Shape shape{.free = shuffled_inputs(pivot_.id()), .bound = {}};
  if (network_.num_spares() <= 1) return {};
  const SignalList inner = open_inputs(shape.free);
  if (inner.empty() && !random_.percent(split_alone_percent)) return {};
  SignalList leaves = inner;
  for (const Signal input : shape.free) leaves.add_if_new(input);
  if (!divide_leaves(shape, inner, leaves)) return {};
  if (shape.bound.size() > regrouped_size() || random_.percent(new_bound_signals_percent)) {
    if (!replace_bound_signals(shape, leaves)) return {};
  }
  // Signals on both sides make a decomposition likelier.
  random_.shuffle(leaves);
  const bool fills_free = random_.one_in(2);
  for (const Signal leaf : leaves) {
    if (shape.bound.size() < regrouped_size() && may_be_bound(leaf)) shape.bound.add_if_new(leaf);
    if (fills_free && shape.free.size() + 1 < regrouped_size()) shape.free.add_if_new(leaf);
  }
  order_for_dropping(shape.free);
  order_for_dropping(shape.bound);
  return shape;
}

}  // namespace dualmap

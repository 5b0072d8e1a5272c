#include "rewire/synthesis.hpp"

#include <algorithm>

#include "network/make_function.hpp"

namespace dualmap {
namespace {

/// In each, the rows of `on` clash with those of `off`.
using Clashes = SmallList<PartialTruth, Chart::free_rows>;

Clashes list_clashes(const Chart& chart) {
  Clashes clashes;
  for (unsigned index = 0; index < Chart::free_rows; ++index) {
    const PartialTruth row = chart.row(index);
    if (row.on != 0 && row.off != 0) clashes.push_back(row);
  }
  return clashes;
}

/// What the new LUT must compute.
std::optional<PartialTruth> colour(Clashes clashes, Word coins) {
  if (!std::ranges::all_of(clashes, &PartialTruth::is_consistent)) return {};
  PartialTruth colours;
  while (!clashes.empty()) {
    const unsigned before = clashes.size();
    for (unsigned i = before; i-- > 0;) {
      const auto [on, off] = clashes[i];
      const bool agrees = ((on & colours.on) | (off & colours.off)) != 0;
      const bool is_bound = agrees || ((on & colours.off) | (off & colours.on)) != 0;
      if (!is_bound && (i > 0 || clashes.size() < before)) continue;
      const bool is_straight = is_bound ? agrees : (coins >> before & 1U) != 0;
      colours.on |= is_straight ? on : off;
      colours.off |= is_straight ? off : on;
      if (!colours.is_consistent()) return {};
      clashes.take(i);
    }
  }
  return colours;
}

}  // namespace

template <typename Table>
LutFunction Synthesis::to_function(Partial<Table> partial, const SignalList& signals) {
  std::array<Literal, max_lut_size> literals{};
  for (unsigned pin = 0; pin < variables_of<Table>; ++pin) {
    if (partial.without(pin).is_consistent()) partial = partial.without(pin);
    if (pin < signals.size()) literals[pin] = literal_of(signals[pin]);
  }
  patterns_.charge(300);
  return make_function(complete(partial, random_), literals, signals.size());
}

std::optional<LutFunction> Synthesis::derive(Demand demand, const SignalList& signals) {
  const Partial<LutTruth> partial =
      patterns_.project(demand, patterns_.pins(signals), signals.size());
  if (!partial.is_consistent()) return {};
  if (signals.size() > truth_variables) return to_function(partial, signals);
  return to_function(PartialTruth{partial.on.words[0], partial.off.words[0]}, signals);
}

bool Synthesis::add_bound_lut(Demand demand, const Shape& shape) {
  const PinValues free = lower_pins(patterns_.pins(shape.free));
  const PinValues bound = lower_pins(patterns_.pins(shape.bound));
  const Word coins = random_.next64();
  constexpr Work work_per_colouring = 100;
  Chart chart;
  Clashes clashes;
  std::optional<PartialTruth> colours;
  // Most shapes fail, and the first few patterns show it.
  const std::size_t blocks = patterns_.words() / words_per_block;
  for (std::size_t done = 0, next_check = 1; done < blocks;) {
    const std::size_t at = done * 29 % blocks * words_per_block;
    patterns_.kernels().tabulate(demand, free, bound, at, at + words_per_block, chart);
    patterns_.charge(250);
    if (++done < next_check && done < blocks) continue;
    next_check *= 3;
    clashes = list_clashes(chart);
    colours = colour(clashes, coins);
    patterns_.charge(work_per_colouring);
    if (!colours) return false;
  }
  unsigned ignored = 0;
  for (unsigned pin = 0; pin < shape.bound.size(); ++pin) {
    Clashes fewer = clashes;
    for (PartialTruth& clash : fewer) clash = clash.without(pin);
    patterns_.charge(work_per_colouring);
    const auto narrower = colour(fewer, coins);
    if (!narrower) continue;
    colours = narrower;
    clashes = fewer;
    ignored |= 1U << pin;
  }
  PartialTruth partial = colours.value();
  for (; ignored != 0; ignored &= ignored - 1) partial = partial.without(lowest_bit(ignored));
  change_.push_back({network_.spare(0), to_function(partial, shape.bound)});
  return true;
}

Change Synthesis::realize(const Pivot& pivot, const Shape& shape) {
  change_.clear();
  for (const LutFunction& given : shape.helpers)
    change_.push_back({network_.spare(static_cast<unsigned>(change_.size())), given});
  if (!shape.bound.empty() && !add_bound_lut(pivot.demand(), shape)) return {};
  SignalList signals;
  for (const auto& [id, function] : change_) {
    if (function.is_wire()) continue;
    patterns_.sketch(id, function);
    signals.push_back(id);
  }
  for (const auto& [id, function] : change_) {
    const Signal source = function.inputs.ids[0];
    if (function.is_wire() && source != 0) signals.add_if_new(source);
  }
  for (const Signal id : shape.free) signals.add_if_new(id);
  const std::optional<LutFunction> top = derive(pivot.demand(), signals);
  if (!top) return {};
  std::erase_if(change_,
                [&](const NewFunction& helper) { return !top->inputs.contains(helper.id); });
  change_.push_back({pivot.id(), *top});
  return change_;
}

}  // namespace dualmap

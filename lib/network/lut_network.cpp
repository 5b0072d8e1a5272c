#include "network/lut_network.hpp"

#include <algorithm>
#include <cassert>
#include <span>

#include "network/sop_builder.hpp"

namespace dualmap {

LutFunction Lut::by_pins() const {
  if (std::ranges::is_sorted(pin_order)) return *this;
  LutFunction result{{}, 0};
  for (unsigned pin = 0; pin < max_lut_size; ++pin)
    result.inputs.ids[pin] = inputs.ids[pin_order[pin]];
  for (unsigned row = 0; row < 1U << max_lut_size; ++row) {
    unsigned own_row = 0;
    for (unsigned pin = 0; pin < max_lut_size; ++pin)
      own_row |= (row >> pin & 1U) << pin_order[pin];
    words_of(result.truth)[row / 64] |= Truth{value_at(truth, own_row)} << row % 64;
  }
  return result;
}

SiteCount LutNetwork::count() const {
  SiteCount total{.luts = luts.size()};
  for (std::uint32_t index = 0; index < luts.size(); ++index) {
    const Lut& each = luts[index];
    total.pins += each.inputs.size();
    if (each.partner < index)
      total += {.pairs = 1, .shared = each.inputs.count_shared(luts[each.partner].inputs)};
  }
  return total;
}

std::vector<std::uint32_t> LutNetwork::count_readers() const {
  std::vector<std::uint32_t> readers(num_signals());
  for (const Lut& each : luts) {
    for (const Signal input : each.inputs) ++readers[input];
  }
  for (const Signal sink : sinks) ++readers[sink];
  return readers;
}

void LutNetwork::check_invariants() const {
#ifndef NDEBUG
  const std::vector<std::uint32_t> readers = count_readers();
  for (std::uint32_t index = 0; index < luts.size(); ++index) {
    const Lut& each = luts[index];
    const Signal signal = first_lut_signal() + index;
    assert(readers[signal] > 0 && support_mask(each.truth) + 1 == 1U << each.inputs.size());
    assert(std::ranges::adjacent_find(each.inputs, std::greater_equal{}) == each.inputs.end());
    assert(each.inputs.ids[0] >= first_source_signal && *(each.inputs.end() - 1) < signal);
    assert(each.partner == no_partner ||
           (each.partner != index && luts[each.partner].partner == index));
  }
#endif
}

Aig LutNetwork::to_graph(std::vector<InnerNet>* named_nets) const {
  Aig aig(num_sources);
  std::vector<Literal> literals = {literal_false, literal_true};
  for (std::uint32_t source = 0; source < num_sources; ++source) {
    literals.push_back(Aig::input(source));
  }
  SopBuilder builder(aig);
  for (const Lut& each : luts) {
    std::array<Literal, max_lut_size> inputs{};
    std::ranges::transform(each.inputs, inputs.begin(), [&](Signal id) { return literals[id]; });
    literals.push_back(builder.build(each.truth, std::span(inputs).first(each.inputs.size())));
    if (named_nets != nullptr && each.name != no_name)
      named_nets->push_back({literals.back(), each.name});
  }
  for (const Signal sink : sinks) aig.add_output(literals[sink]);
  return aig;
}

}  // namespace dualmap

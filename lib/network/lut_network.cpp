#include "network/lut_network.hpp"

#include <algorithm>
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
    total.pairs += std::size_t{luts[index].partner < index};
    total.pins += luts[index].inputs.size();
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

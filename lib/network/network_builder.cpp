#include "network/network_builder.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

#include "base/depth_first.hpp"
#include "network/make_function.hpp"

namespace dualmap {

NetworkBuilder::NetworkBuilder(std::uint32_t num_sources, std::size_t most_luts)
    : first_lut_(first_source_signal + num_sources), table_(std::bit_ceil(2 * most_luts + 1)) {
  netlist_.num_sources = num_sources;
  netlist_.luts.reserve(most_luts + most_luts / 16);
}

std::vector<Literal> NetworkBuilder::own_literals(std::uint32_t num_sources) {
  std::vector<Literal> literals = {literal_false, literal_true};
  for (std::uint32_t index = 0; index < num_sources; ++index) literals.push_back(source(index));
  return literals;
}

Literal NetworkBuilder::add(const LutFunction& function, const std::vector<Literal>& images) {
  std::array<Literal, max_lut_size> inputs{};
  std::ranges::transform(function.inputs, inputs.begin(), [&](Node id) { return images[id]; });
  return add(function.truth, inputs, function.inputs.size());
}

Literal NetworkBuilder::add(const LutTruth& table, const std::array<Literal, max_lut_size>& inputs,
                            unsigned size) {
  const LutFunction function = make_function(table, inputs, size);
  const bool inverted = value_at(function.truth, 0);
  if (function.is_wire()) return literal_of(function.inputs.ids[0], inverted);
  const LutTruth truth = negate_if(function.truth, inverted);
  std::uint64_t hash = digest_of(truth);
  for (const Signal input : function.inputs.ids)
    hash = (hash ^ hash >> 32U ^ input) * 0x9E3779B97F4A7C15;
  for (std::size_t slot = hash >> 32U;; ++slot) {
    Signal& entry = table_[slot & (table_.size() - 1)];
    if (entry == 0) entry = add_lut(function.inputs, truth);
    const Lut& lut = netlist_.lut(entry);
    if (lut.truth == truth && lut.inputs == function.inputs) return literal_of(entry, inverted);
  }
}

void NetworkBuilder::name(Literal literal, NameId name) {
  if (literal != no_literal && name != no_name) names_.push_back({literal, name});
}

void NetworkBuilder::set_origin(Literal literal, Node origin) {
  if (literal == no_literal || node_of(literal) < first_lut_) return;
  Node& own = netlist_.luts[node_of(literal) - first_lut_].origin;
  if (own == no_origin) own = origin;
}

void NetworkBuilder::pair(Literal first_output, Literal second_output) {
  pairs_.push_back({first_output, second_output});
}

LutNetwork NetworkBuilder::finish() && {
  table_ = decltype(table_)();
  find_uses();
  take_names();
  emit_luts();
  carry_pairs();
  connect_sinks();
  return std::move(netlist_);
}

Signal NetworkBuilder::add_lut(const Support& inputs, const LutTruth& truth) {
  netlist_.luts.emplace_back(inputs, truth);
  return netlist_.num_signals() - 1;
}

void NetworkBuilder::find_uses() {
  uses_.resize(netlist_.num_signals());
  for (Signal signal = 0; signal < first_lut_; ++signal) {
    uses_[signal] = {.live = true, .polarity_fixed = true, .signal = signal};
  }
  uses_[0].opposite = 1;
  for (const bool inverters : {false, true}) {
    for (const auto [literal, takes_inverter] : sinks_) {
      uses_[node_of(literal)].live = true;
      if (takes_inverter == inverters) request_polarity(literal);
    }
  }
  for (Signal signal = netlist_.num_signals(); signal-- > first_lut_;) {
    if (!uses_[signal].live) continue;
    for (const Signal input : netlist_.lut(signal).inputs.ids) uses_[input].live = true;
  }
}

/// The first request decides. Says whether the LUT computes this very literal.
bool NetworkBuilder::request_polarity(Literal literal) {
  Use& use = uses_[node_of(literal)];
  if (!std::exchange(use.polarity_fixed, true)) use.inverted = is_inverted(literal);
  return use.inverted == is_inverted(literal);
}

void NetworkBuilder::take_names() {
  for (const InnerNet& net : names_) {
    const Literal literal = net.literal;
    if (node_of(literal) >= first_lut_ && request_polarity(literal)) {
      NameId& name = netlist_.luts[node_of(literal) - first_lut_].name;
      if (name == no_name) name = net.name;
    } else if (is_inverted(literal) != uses_[node_of(literal)].inverted) {
      opposite_names_.push_back({literal, net.name});
    }
  }
}

void NetworkBuilder::emit_luts() {
  std::size_t count = 0;
  for (Signal signal = first_lut_; signal < uses_.size(); ++signal) {
    Use& use = uses_[signal];
    if (!use.live) continue;
    Lut lut = netlist_.lut(signal);
    lut.truth = negate_if(lut.truth, use.inverted);
    for (unsigned i = 0; i < max_lut_size; ++i) {
      const Use& input = uses_[lut.inputs.ids[i]];
      lut.inputs.ids[i] = input.signal;
      if (input.inverted) lut.truth = flip_variable(lut.truth, i);
    }
    use.signal = first_lut_ + static_cast<Signal>(count);
    netlist_.luts[count++] = lut;
  }
  netlist_.luts.resize(count);
}

void NetworkBuilder::carry_pairs() {
  for (const auto [first, second] : pairs_) {
    const Signal a = uses_[node_of(first)].signal;
    const Signal b = uses_[node_of(second)].signal;
    if (a < first_lut_ || b < first_lut_ || a == b) continue;
    if (netlist_.lut(a).partner != no_partner || netlist_.lut(b).partner != no_partner) continue;
    netlist_.luts[a - first_lut_].partner = b - first_lut_;
    netlist_.luts[b - first_lut_].partner = a - first_lut_;
    netlist_.luts[b - first_lut_].site_output = 1;
  }
}

void NetworkBuilder::connect_sinks() {
  netlist_.sinks.resize(sinks_.size());
  for (const bool inverters : {false, true}) {
    for (std::size_t index = 0; index < sinks_.size(); ++index) {
      const auto [literal, takes_inverter] = sinks_[index];
      if (takes_inverter != inverters) continue;
      Use& use = uses_[node_of(literal)];
      const bool matches = use.inverted == is_inverted(literal);
      if (!matches && use.opposite == 0) use.opposite = add_opposite(use.signal, inverters);
      netlist_.sinks[index] = matches ? use.signal : use.opposite;
    }
  }
  for (const InnerNet& net : opposite_names_) {
    const Signal signal = uses_[node_of(net.literal)].opposite;
    if (signal < first_lut_ || netlist_.lut(signal).name != no_name) continue;
    netlist_.luts[signal - first_lut_].name = net.name;
  }
}

Signal NetworkBuilder::add_opposite(Signal signal, bool as_inverter) {
  const bool is_lut = netlist_.is_lut(signal);
  const Lut lut = is_lut && !as_inverter ? netlist_.lut(signal) : Lut({{signal}}, pin_truth[0]);
  const Signal opposite = add_lut(lut.inputs, ~lut.truth);
  netlist_.luts.back().origin = lut.origin;
  return opposite;
}

LutNetwork simplify_network(const LutNetwork& network) {
  NetworkBuilder builder(network.num_sources, network.luts.size());
  std::vector<Literal> images = NetworkBuilder::own_literals(network.num_sources);
  images.resize(network.num_signals(), no_literal);
  const auto input_at = [&](Signal signal, std::uint32_t pin) {
    const bool has_pin = network.is_lut(signal) && pin < network.lut(signal).inputs.size();
    return has_pin ? network.lut(signal).inputs.ids[pin] : DepthFirstWalk::no_input;
  };
  const auto on_loop = [](Signal, std::uint32_t) { assert(false && "an edit closed a loop"); };
  DepthFirstWalk walk(network.num_signals());
  for (const Signal sink : network.sinks) {
    walk.visit(sink, input_at, on_loop, [&](Signal signal) {
      if (network.is_lut(signal)) images[signal] = builder.add(network.lut(signal), images);
    });
    builder.add_sink(images[sink]);
  }
  const Signal first = network.first_lut_signal();
  for (Signal signal = network.num_signals(); signal-- > first;) {
    const Lut& lut = network.lut(signal);
    builder.name(images[signal], lut.name);
    builder.set_origin(images[signal], lut.origin);
    if (lut.partner >= signal - first) continue;
    const Literal own = images[signal];
    const Literal other = images[first + lut.partner];
    if (own == no_literal || other == no_literal) continue;
    network.luts[lut.partner].site_output == 0 ? builder.pair(other, own)
                                               : builder.pair(own, other);
  }
  return std::move(builder).finish();
}

std::optional<LutNetwork> build_own_luts(const Circuit& circuit) {
  if (!circuit.given_gates) return {};
  const GivenGates& given = *circuit.given_gates;
  NetworkBuilder builder(circuit.aig.num_inputs(), given.sizes.size());
  std::vector<Literal> literals = NetworkBuilder::own_literals(circuit.aig.num_inputs());
  std::vector<bool> is_inverter(literals.size() + given.sizes.size());
  auto word = given.tables.begin();
  auto input = given.inputs.begin();
  for (const unsigned size : given.sizes) {
    LutTruth truth = *word++;
    if (size > truth_variables) {
      for (Truth& upper : words_of(truth).subspan(1)) upper = *word++;
    }
    std::array<Literal, max_lut_size> pins{};
    for (unsigned pin = 0; pin < size; ++pin) pins[pin] = literals[input[pin]];
    const Literal output = builder.add(truth, pins, size);
    for (unsigned pin = 0; pin < size; ++pin, ++input) {
      if (node_of(pins[pin]) == node_of(output))
        is_inverter[literals.size()] = pins[pin] != output || is_inverter[*input];
    }
    literals.push_back(output);
  }
  for (const Signal sink : given.sinks) builder.add_sink(literals[sink], is_inverter[sink]);
  for (const auto& [signal, name] : given.names) builder.name(literals[signal], name);
  return std::move(builder).finish();
}

}  // namespace dualmap

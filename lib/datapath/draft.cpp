#include "datapath/draft.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <unordered_map>

#include "base/inputs_first.hpp"
#include "network/sop_builder.hpp"

namespace dualmap {
namespace {

using Operands = std::array<Literal, max_lut_size>;

LutFunction wire_from(Literal net) { return make_function(pin_truth[0], {net}, 1); }

std::uint32_t find_or_add_port(std::vector<std::string>& ports, const std::string& name) {
  const auto index = static_cast<std::uint32_t>(std::ranges::find(ports, name) - ports.begin());
  if (index == ports.size()) ports.push_back(name);
  return index;
}

/// The structure is that which the readers would build, so that equal gates meet.
Literal build_gate(SopBuilder& builder, const LutFunction& gate,
                   const std::vector<Literal>& images) {
  Operands inputs{};
  std::ranges::transform(gate.inputs, inputs.begin(), [&](Node node) { return images[node]; });
  const LutFunction plain = make_function(gate.truth, inputs, gate.inputs.size());
  std::ranges::transform(plain.inputs, inputs.begin(), [](Node node) { return literal_of(node); });
  return builder.build(plain.truth, std::span(inputs).first(plain.inputs.size()));
}

/// A new cell's output takes the name of a net that it drives, so that reports can be read.
void name_new_sources(Circuit& circuit) {
  std::unordered_map<Literal, NameId> names;
  for (const InnerNet& net : circuit.inner_nets) names.emplace(net.literal, net.name);
  std::string stem = "cell";
  for (NameId id = 0; id < circuit.names.size(); ++id) {
    while (circuit.names[id].starts_with(stem)) stem += '_';
  }
  for (std::uint32_t source = 0; source < circuit.source_names.size(); ++source) {
    NameId& name = circuit.source_names[source];
    if (name != no_name) continue;
    const auto net = names.find(Aig::input(source));
    name = net == names.end() ? circuit.names.add(stem + std::to_string(source)) : net->second;
  }
  std::erase_if(circuit.inner_nets, [&](const InnerNet& net) {
    return !circuit.aig.is_and(node_of(net.literal)) && !is_inverted(net.literal);
  });
}

}  // namespace

Draft::Draft(const Circuit& circuit) : sinks_(circuit.aig.outputs()) {
  add_sources(circuit);
  const Aig& aig = circuit.aig;
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node)
    add_gate(pin_truth[0] & pin_truth[1], std::array{aig.fanin0(node), aig.fanin1(node)});
}

Draft::Draft(const Circuit& circuit, const LutNetwork& network) : has_luts_(true) {
  add_sources(circuit);
  frame_.inner_nets.clear();
  for (const Lut& lut : network.luts) {
    const Literal output = add_lut(lut);
    if (lut.name != no_name) frame_.inner_nets.push_back({output, lut.name});
  }
  for (const Signal sink : network.sinks) sinks_.push_back(net(sink));
}

void Draft::add_sources(const Circuit& circuit) {
  frame_ = circuit;
  frame_.aig = Aig();
  frame_.choices = {};
  frame_.given_gates.reset();
  gates_.resize(circuit.aig.first_and());
  for (Node node = 1; node < circuit.aig.first_and(); ++node) sources_.push_back(node);
}

Literal Draft::add_gate(const LutTruth& truth, std::span<const Literal> inputs) {
  Operands operands{};
  std::ranges::copy(inputs, operands.begin());
  gates_.emplace_back(make_function(truth, operands, static_cast<unsigned>(inputs.size())));
  return literal_of(num_nodes() - 1);
}

Literal Draft::add_lut(const LutFunction& function) {
  Operands inputs{};
  std::ranges::transform(function.inputs, inputs.begin(), net);
  return add_gate(function.truth, std::span(inputs).first(function.inputs.size()));
}

Literal Draft::add_unless_wire(const LutTruth& truth, std::span<const Literal> inputs) {
  const Literal gate = add_gate(truth, inputs);
  const LutFunction function = gates_.back().value_or(LutFunction{});
  if (!function.is_wire()) return gate;
  gates_.pop_back();
  return literal_of(function.inputs.ids[0], value_at(function.truth, 0));
}

Literal Draft::add_and(Literal a, Literal b) {
  return add_unless_wire(pin_truth[0] & pin_truth[1], std::array{a, b});
}

Literal Draft::add_xor(Literal a, Literal b) {
  return add_unless_wire(pin_truth[0] ^ pin_truth[1], std::array{a, b});
}

Literal Draft::add_mux(Literal select, Literal if_true, Literal if_false) {
  return add_unless_wire((pin_truth[0] & pin_truth[1]) | (~pin_truth[0] & pin_truth[2]),
                         std::array{select, if_true, if_false});
}

std::vector<Literal> Draft::add_cell(std::string_view model, const std::vector<Pin>& inputs,
                                     const std::vector<std::string>& outputs) {
  std::vector<BoxModel>& models = frame_.box_models;
  Box& box = frame_.boxes.emplace_back();
  box.model = static_cast<std::uint32_t>(std::ranges::find(models, model, &BoxModel::name) -
                                         models.begin());
  if (box.model == models.size()) models.emplace_back().name = model;
  for (const Pin& pin : inputs) {
    box.pins.push_back({false, find_or_add_port(models[box.model].inputs, pin.name),
                        static_cast<std::uint32_t>(sinks_.size())});
    sinks_.push_back(pin.net);
  }
  std::vector<Literal> nets;
  for (const std::string& name : outputs) {
    box.pins.push_back({true, find_or_add_port(models[box.model].outputs, name),
                        static_cast<std::uint32_t>(sources_.size())});
    sources_.push_back(num_nodes());
    nets.push_back(literal_of(num_nodes()));
    gates_.emplace_back();
    frame_.source_names.push_back(no_name);
  }
  return nets;
}

void Draft::remove_boxes(const std::function<bool(const Box&, const BoxModel&)>& is_removed) {
  std::vector<bool> is_port(frame_.names.size());
  for (const NameId name : frame_.output_names) is_port[name] = true;
  std::vector<Box> kept;
  std::vector<bool> has_lost(frame_.box_models.size());
  for (Box& box : frame_.boxes) {
    if (!is_removed(box, frame_.box_models[box.model])) {
      kept.push_back(std::move(box));
      continue;
    }
    has_lost[box.model] = true;
    for (const BoxPin& pin : box.pins) {
      if (!pin.is_output) {
        sinks_[pin.terminal] = no_literal;
        continue;
      }
      const Literal output = literal_of(sources_[pin.terminal]);
      replace(output, literal_false);
      const NameId name = frame_.source_names[pin.terminal];
      if (name != no_name && !is_port[name]) frame_.inner_nets.push_back({output, name});
    }
  }
  frame_.boxes = std::move(kept);
  for (auto model = static_cast<std::uint32_t>(has_lost.size()); model-- > 0;) {
    if (!has_lost[model] || std::ranges::count(frame_.boxes, model, &Box::model) > 0) continue;
    for (Box& box : frame_.boxes) box.model -= std::uint32_t{box.model > model};
    frame_.box_models.erase(frame_.box_models.begin() + model);
  }
}

void Draft::remove_idle_boxes(std::string_view model) {
  // The vertices are the nodes, the boxes, and one that reads the other sinks.
  const auto vertex_of = [&](const Box& box) {
    return num_nodes() + static_cast<Node>(&box - frame_.boxes.data());
  };
  const Node top = num_nodes() + static_cast<Node>(frame_.boxes.size());
  std::vector<Node> readers(sinks_.size(), top);
  const AdjacencyList inputs(top + 1, [&](auto add) {
    for (Node node = 0; node < num_nodes(); ++node) {
      for (const Node input : gates_[node].value_or(LutFunction{}).inputs) add(node, input);
    }
    for (const Box& box : frame_.boxes) {
      if (frame_.box_models[box.model].name != model) continue;
      for (const BoxPin& pin : box.pins) {
        if (pin.is_output) add(sources_[pin.terminal], vertex_of(box));
        if (!pin.is_output) readers[pin.terminal] = vertex_of(box);
      }
    }
    for (std::size_t sink = 0; sink < sinks_.size(); ++sink) {
      if (sinks_[sink] != no_literal) add(readers[sink], node_of(sinks_[sink]));
    }
  });
  std::vector<bool> is_needed(top + 1);
  for (const Node vertex : walk_inputs_first(inputs, top).order) is_needed[vertex] = true;
  remove_boxes([&](const Box& box, const BoxModel& own) {
    return own.name == model && !is_needed[vertex_of(box)];
  });
}

void Draft::forget_names(const std::vector<bool>& by_node) {
  std::erase_if(frame_.inner_nets, [&](const InnerNet& net) {
    return node_of(net.literal) < by_node.size() && by_node[node_of(net.literal)];
  });
}

void Draft::replace(Literal old, Literal net) {
  gates_[node_of(old)] = wire_from(invert_if(net, is_inverted(old)));
}

std::vector<Node> Draft::sort_needed_gates() const {
  const AdjacencyList inputs(gates_.size(), [&](auto add) {
    for (Node node = 0; node < num_nodes(); ++node) {
      for (const Node input : gates_[node].value_or(LutFunction{}).inputs) add(node, input);
    }
  });
  InputsFirstWalk walk = walk_inputs_first(inputs);
  assert(walk.loop_heads.empty());
  std::vector<bool> is_needed(gates_.size());
  for (const Literal sink : sinks_) {
    if (sink != no_literal) is_needed[node_of(sink)] = true;
  }
  for (auto node = walk.order.rbegin(); node != walk.order.rend(); ++node) {
    for (const Node input : inputs[*node]) is_needed[input] = is_needed[input] || is_needed[*node];
  }
  std::erase_if(walk.order, [&](Node node) { return !is_needed[node] || !gates_[node]; });
  return std::move(walk.order);
}

/// For a draft of LUTs, where no box is removed and no sink is inverted.
GivenGates Draft::list_gates(std::span<const Node> order) const {
  std::vector<Signal> signals(gates_.size());
  Signal next = first_source_signal;
  for (const Node source : sources_) signals[source] = next++;
  GivenGates given;
  for (const Node node : order) {
    const LutFunction gate = gates_[node].value_or(LutFunction{});
    const unsigned size = gate.inputs.size();
    given.sizes.push_back(static_cast<std::uint8_t>(size));
    given.widest = std::max(given.widest, size);
    for (const Node input : gate.inputs) given.inputs.push_back(signals[input]);
    const auto words = words_of(gate.truth);
    given.tables.insert(given.tables.end(), words.begin(),
                        size > truth_variables ? words.end() : words.begin() + 1);
    signals[node] = next++;
  }
  for (const Literal sink : sinks_)
    given.sinks.push_back(node_of(sink) == 0 ? sink : signals[node_of(sink)]);
  for (const InnerNet& net : frame_.inner_nets) {
    if (const Signal signal = signals[node_of(net.literal)])
      given.names.emplace_back(signal, net.name);
  }
  return given;
}

/// Closes the gaps that removed boxes have left.
void Draft::renumber_terminals(Circuit& circuit) const {
  std::vector<std::uint32_t> sources;
  circuit.source_names.clear();
  for (const Node node : sources_) {
    sources.push_back(static_cast<std::uint32_t>(circuit.source_names.size()));
    if (!gates_[node]) circuit.source_names.push_back(frame_.source_names[sources.size() - 1]);
  }
  std::vector<std::uint32_t> sinks = {0};
  for (const Literal sink : sinks_) sinks.push_back(sinks.back() + Literal{sink != no_literal});
  for (Latch& latch : circuit.latches) {
    latch.source = sources[latch.source];
    latch.data_sink = sinks[latch.data_sink];
    if (latch.control_sink) latch.control_sink = sinks[*latch.control_sink];
  }
  for (Box& box : circuit.boxes) {
    for (BoxPin& pin : box.pins) pin.terminal = (pin.is_output ? sources : sinks)[pin.terminal];
  }
}

Circuit Draft::finish() const {
  Circuit circuit = frame_;
  renumber_terminals(circuit);
  Aig& aig = circuit.aig = Aig(static_cast<std::uint32_t>(circuit.source_names.size()));
  std::vector<Literal> images(gates_.size(), no_literal);
  images[0] = literal_false;
  std::uint32_t source = 0;
  for (const Node node : sources_) {
    if (!gates_[node]) images[node] = Aig::input(source++);
  }
  const std::vector<Node> order = sort_needed_gates();
  SopBuilder builder(aig);
  for (const Node node : order)
    images[node] = build_gate(builder, gates_[node].value_or(LutFunction{}), images);
  for (const Literal sink : sinks_) {
    if (sink != no_literal) aig.add_output(translate(images, sink));
  }
  aig.release_hash_table();

  for (InnerNet& net : circuit.inner_nets) net.literal = translate(images, net.literal);
  std::erase_if(circuit.inner_nets, [](const InnerNet& net) { return net.literal == no_literal; });
  name_new_sources(circuit);
  if (has_luts_) circuit.given_gates = list_gates(order);
  return circuit;
}

}  // namespace dualmap

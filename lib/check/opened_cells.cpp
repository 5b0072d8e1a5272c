#include "check/opened_cells.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "base/inputs_first.hpp"
#include "check/compare_graphs.hpp"
#include "dualmap/error.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

const std::string wrong_cells =
    "a carry chain or wide multiplexer failed its check, which is a bug in dualmap: ";

using NetsByPin = std::map<std::string, Literal>;

/// Adds the cell's outputs to its inputs. An open input is 0.
void add_meaning(const std::string& model, NetsByPin& nets, Aig& aig) {
  if (model == adder_model) {
    const Literal differ = aig.add_xor(nets["A"], nets["B"]);
    nets["Y"] = aig.add_xor(differ, nets["CI"]);
    nets["CO"] = aig.add_or(aig.add_and(nets["A"], nets["B"]), aig.add_and(differ, nets["CI"]));
  } else if (model == "CARRY4") {
    Literal carry = aig.add_or(nets["CI"], nets["CYINIT"]);
    for (const std::string bit : {"[0]", "[1]", "[2]", "[3]"}) {
      nets["O" + bit] = aig.add_xor(nets["S" + bit], carry);
      nets["CO" + bit] = carry = aig.add_mux(nets["S" + bit], carry, nets["DI" + bit]);
    }
  } else if (model == "MUXF7" || model == "MUXF8") {
    nets["O"] = aig.add_mux(nets["S"], nets["I1"], nets["I0"]);
  } else {
    throw Error(wrong_cells + "a " + model + " was added");
  }
}

/// A circuit's boxes, parted into those that stay closed and those that are opened.
struct Side {
  Side(const Circuit& own, std::size_t most_closed) : circuit(own) {
    for (std::uint32_t i = 0; i < own.num_primary_inputs; ++i) sources.push_back(i);
    for (std::uint32_t i = 0; i < own.output_names.size(); ++i) sinks.push_back(i);
    for (const Latch& latch : own.latches) {
      sources.push_back(latch.source);
      sinks.push_back(latch.data_sink);
      if (latch.control_sink) sinks.push_back(*latch.control_sink);
    }
    for (const Box& box : own.boxes) {
      const BoxModel& model = own.box_models[box.model];
      if (model.name == adder_model || closed.size() == most_closed) {
        opened.push_back(&box);
        continue;
      }
      std::string& outline = closed.emplace_back(model.name);
      for (const BoxPin& pin : box.pins) {
        outline += ' ' + (pin.is_output ? model.outputs : model.inputs)[pin.port];
        (pin.is_output ? sources : sinks).push_back(pin.terminal);
      }
    }
  }

  const Circuit& circuit;
  std::vector<const Box*> opened;
  std::vector<std::string> closed;  ///< The model and the pins of each.
  /// The terminals of the ports, the latches and the closed boxes.
  std::vector<std::uint32_t> sources;
  std::vector<std::uint32_t> sinks;
};

/// By node, what an output of an opened box computes; no_literal for all else.
std::vector<Literal> define_outputs(const Side& side, Aig& aig) {
  std::vector<Literal> meanings(aig.first_and(), no_literal);
  for (const Box* box : side.opened) {
    const BoxModel& model = side.circuit.box_models[box->model];
    NetsByPin nets;
    for (const BoxPin& pin : box->pins) {
      if (!pin.is_output) nets[model.inputs[pin.port]] = aig.outputs()[pin.terminal];
    }
    add_meaning(model.name, nets, aig);
    for (const BoxPin& pin : box->pins) {
      if (pin.is_output) meanings[pin.terminal + 1] = nets[model.outputs[pin.port]];
    }
  }
  return meanings;
}

/// The logic of `side` on the terminals of `frame`, where the pins of opened boxes lie idle.
Aig open_boxes(const Side& side, const Side& frame) {
  Aig gates = side.circuit.aig;
  const std::vector<Literal> meanings = define_outputs(side, gates);
  const InputsFirstWalk walk = walk_inputs_first(AdjacencyList(gates.num_nodes(), [&](auto add) {
    for (Node node = 1; node < gates.num_nodes(); ++node) {
      if (gates.is_and(node)) {
        for (const Literal in : {gates.fanin0(node), gates.fanin1(node)}) add(node, node_of(in));
      } else if (meanings[node] != no_literal) {
        add(node, node_of(meanings[node]));
      }
    }
  }));
  if (!walk.loop_heads.empty()) throw Error(wrong_cells + "it closes a loop");

  Aig result(frame.circuit.aig.num_inputs());
  std::vector<Literal> images(gates.num_nodes(), literal_false);
  for (std::size_t i = 0; i < side.sources.size(); ++i)
    images[side.sources[i] + 1] = Aig::input(frame.sources[i]);
  for (const Node node : walk.order) {
    if (gates.is_and(node)) {
      images[node] = result.add_and(translate(images, gates.fanin0(node)),
                                    translate(images, gates.fanin1(node)));
    } else if (meanings[node] != no_literal) {
      images[node] = translate(images, meanings[node]);
    }
  }
  while (result.outputs().size() < frame.circuit.aig.outputs().size())
    result.add_output(literal_false);
  for (std::size_t i = 0; i < side.sinks.size(); ++i)
    result.set_output(frame.sinks[i], translate(images, gates.outputs()[side.sinks[i]]));
  return result;
}

Simulation check_step(const Circuit& before, const Circuit& after, bool with_proof) {
  const Side given(before, before.boxes.size());
  const Side built(after, given.closed.size());
  if (given.closed != built.closed || given.sources.size() != built.sources.size() ||
      given.sinks.size() != built.sinks.size())
    throw Error(wrong_cells + "the ports, latches or other boxes have changed");
  Circuit reference = before;
  reference.aig = open_boxes(given, given);
  return compare_graphs(reference, open_boxes(built, given), with_proof, wrong_cells);
}

}  // namespace

std::optional<Simulation> check_forms(const Circuit& design, std::span<const Circuit> forms,
                                      bool with_proof) {
  std::optional<Simulation> partial;
  for (std::size_t step = 0; step < forms.size(); ++step) {
    const Simulation simulation =
        check_step(step == 0 ? design : forms[step - 1], forms[step], with_proof);
    if (!simulation.exhaustive) partial = simulation;
  }
  return partial;
}

}  // namespace dualmap

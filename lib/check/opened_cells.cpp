#include "check/opened_cells.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "base/inputs_first.hpp"
#include "check/compare_graphs.hpp"
#include "check/word_meanings.hpp"
#include "dualmap/error.hpp"
#include "network/xilinx_boxes.hpp"
#include "proof/linear_forms.hpp"

namespace dualmap {
namespace {

const std::string wrong_cells =
    "a rebuilt part of the design failed its check, which is a bug in dualmap: ";

constexpr double patience_with_words = 0.002;

using NetsByPin = std::map<std::string, Literal>;

std::vector<Literal> bus_on(const NetsByPin& nets, char port) {
  std::vector<Literal> bus;
  for (const auto& [pin, net] : nets) {
    if (pin[0] != port || pin[1] != '[') continue;
    const std::size_t bit = std::stoul(pin.substr(2));
    bus.resize(std::max(bus.size(), bit + 1));
    bus[bit] = net;
  }
  return bus;
}

void add_word_outputs(WordKind kind, bool has_given_logic, NetsByPin& nets, Aig& aig) {
  const std::vector<Literal> bits =
      has_given_logic ? bus_on(nets, 'G')
                      : add_word_meaning(aig, kind, bus_on(nets, 'A'), bus_on(nets, 'B'),
                                         nets["CI"], bus_on(nets, 'Y').size());
  for (auto& [pin, net] : nets) {
    if (pin[0] == 'Y') net = bits[std::stoul(pin.substr(2))];
  }
}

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
      if (model.name == adder_model || word_kind_of(model.name) || closed.size() == most_closed) {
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
  std::vector<bool> has_given_logic;  ///< By box, if there are words.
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
      nets[(pin.is_output ? model.outputs : model.inputs)[pin.port]] =
          pin.is_output ? literal_false : aig.outputs()[pin.terminal];
    }
    if (const std::optional<WordKind> kind = word_kind_of(model.name)) {
      const auto index = static_cast<std::size_t>(box - side.circuit.boxes.data());
      add_word_outputs(*kind, side.has_given_logic.at(index), nets, aig);
    } else {
      add_meaning(model.name, nets, aig);
    }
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

/// Both on the terminals of the first.
std::pair<Circuit, Aig> open_step(const Circuit& before, const Circuit& after,
                                  const std::vector<bool>& has_given_logic = {}) {
  Side given(before, before.boxes.size());
  given.has_given_logic = has_given_logic;
  const Side built(after, given.closed.size());
  if (given.closed != built.closed || given.sources.size() != built.sources.size() ||
      given.sinks.size() != built.sinks.size())
    throw Error(wrong_cells + "the ports, latches or other boxes have changed");
  Circuit reference = before;
  reference.aig = open_boxes(given, given);
  return {std::move(reference), open_boxes(built, given)};
}

}  // namespace

std::optional<Simulation> check_forms(const Circuit& design, std::span<const Circuit> forms,
                                      bool with_proof) {
  std::optional<Simulation> partial;
  for (std::size_t step = 0; step < forms.size(); ++step) {
    const auto [reference, built] = open_step(step == 0 ? design : forms[step - 1], forms[step]);
    const bool needs_proof = with_proof && !are_equal_but_for_xors(reference.aig, built);
    const Simulation simulation = compare_graphs(reference, built, needs_proof, wrong_cells);
    if (!simulation.exhaustive) partial = simulation;
  }
  return partial;
}

bool check_words(const Circuit& design, const std::vector<bool>& has_given_logic,
                 const Circuit& built, bool with_proof) {
  const auto [reference, result] = open_step(design, built, has_given_logic);
  return compare_graphs(reference, result, false, wrong_cells).exhaustive ||
         (with_proof && try_to_prove(reference, result, patience_with_words, wrong_cells));
}

}  // namespace dualmap

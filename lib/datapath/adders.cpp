#include "datapath/adders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <utility>

#include "base/inputs_first.hpp"
#include "dualmap/error.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

constexpr std::string_view first_of_chain = "dualmap_first";

/// An open input is 0, and an open output gets a net that nothing reads.
AdderBit read_adder(const Circuit& circuit, const Box& box, Draft& draft) {
  const BoxModel& model = circuit.box_models[box.model];
  AdderBit bit{.starts_chain =
                   std::ranges::count(box.annotations, first_of_chain, &BoxAnnotation::key) > 0};
  for (const BoxPin& pin : box.pins) {
    const std::string& name = (pin.is_output ? model.outputs : model.inputs)[pin.port];
    if (pin.is_output && (name == "Y" || name == "CO")) {
      (name == "Y" ? bit.sum : bit.carry_out) = Aig::input(pin.terminal);
    } else if (!pin.is_output && (name == "A" || name == "B" || name == "CI")) {
      (name == "CI"  ? bit.carry_in
       : name == "A" ? bit.a
                     : bit.b) = circuit.aig.outputs()[pin.terminal];
    } else {
      throw Error(
          fmt::format("a {} has the inputs A, B and CI and the outputs Y and CO, but no {} "
                      "'{}'",
                      model.name, pin.is_output ? "output" : "input", name));
    }
  }
  for (Literal* output : {&bit.sum, &bit.carry_out}) {
    if (*output == literal_false) *output = draft.add_gate(0, {});
  }
  return bit;
}

/// Each after those that it reads. The vertices are the nodes, and then the adders.
std::vector<AdderBit> sort_adders(const Circuit& circuit, const std::vector<AdderBit>& bits,
                                  Node nodes) {
  const Aig& aig = circuit.aig;
  const InputsFirstWalk walk = walk_inputs_first(AdjacencyList(nodes + bits.size(), [&](auto add) {
    for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
      for (const Literal input : {aig.fanin0(node), aig.fanin1(node)}) add(node, node_of(input));
    }
    Node vertex = nodes;
    for (const AdderBit& bit : bits) {
      for (const Literal input : {bit.carry_in, bit.a, bit.b}) add(vertex, node_of(input));
      for (const Literal output : {bit.sum, bit.carry_out}) add(node_of(output), vertex);
      ++vertex;
    }
  }));
  if (!walk.loop_heads.empty()) {
    const Node head = walk.loop_heads.front();
    const bool is_named = head < aig.first_and();
    throw Error(fmt::format(
        "combinational loop through a {}{}", adder_model,
        is_named ? fmt::format(" and '{}'", circuit.names[circuit.source_names[head - 1]]) : ""));
  }
  std::vector<AdderBit> sorted;
  for (const Node vertex : walk.order) {
    if (vertex >= nodes) sorted.push_back(bits[vertex - nodes]);
  }
  return sorted;
}

/// So a comparison shares the chain of a subtraction. `images` gets each node's twin.
std::vector<AdderBit> merge_twins(const std::vector<AdderBit>& sorted, Adders& adders,
                                  std::vector<Literal>& images) {
  std::vector<AdderBit> kept;
  std::map<std::array<Literal, 3>, std::size_t> by_inputs;
  for (AdderBit bit : sorted) {
    for (Literal* input : {&bit.a, &bit.b, &bit.carry_in}) *input = translate(images, *input);
    const auto [twin, is_new] = by_inputs.try_emplace(
        {std::min(bit.a, bit.b), std::max(bit.a, bit.b), bit.carry_in}, kept.size());
    if (is_new) {
      kept.push_back(bit);
      continue;
    }
    for (const Literal input : twin->first) --adders.readers[node_of(input)];
    for (Literal AdderBit::*output : {&AdderBit::sum, &AdderBit::carry_out}) {
      const Literal same = images[node_of(bit.*output)] = kept[twin->second].*output;
      adders.rest.replace(bit.*output, same);
      adders.readers[node_of(same)] += adders.readers[node_of(bit.*output)];
    }
  }
  return kept;
}

/// Where a carry has several readers, the longest run goes on, and the others start anew.
void form_chains(const std::vector<AdderBit>& bits, Adders& adders) {
  struct Run {
    std::size_t length = 0;
    std::size_t first = 0;
  };
  std::map<Literal, Run> longest;  // By the carry that enters it.
  for (std::size_t index = bits.size(); index-- > 0;) {
    const std::size_t length = longest[bits[index].carry_out].length + 1;
    if (bits[index].starts_chain) continue;
    if (Run& run = longest[bits[index].carry_in]; length > run.length) run = {length, index};
  }
  std::vector<bool> is_taken(bits.size());
  for (std::size_t start = 0; start < bits.size(); ++start) {
    if (is_taken[start]) continue;
    Chain& chain = adders.chains.emplace_back(1, bits[start]);
    for (Run run; (run = longest[chain.back().carry_out]).length > 0;) {
      --adders.readers[node_of(chain.back().carry_out)];
      is_taken[run.first] = true;
      chain.push_back(bits[run.first]);
    }
  }
  std::ranges::stable_sort(adders.chains, std::greater{}, &Chain::size);
}

}  // namespace

SumAndCarry add_three_bits(Draft& draft, Literal a, Literal b, Literal c) {
  const Literal differs = draft.add_xor(a, b);
  return {draft.add_xor(differs, c), draft.add_or(draft.add_and(a, b), draft.add_and(differs, c))};
}

Literal ChainWriter::add(Draft& draft, Literal a, Literal b) {
  if (std::ranges::count(std::array{a, b, carry_}, 0, node_of) >= 2) {
    const SumAndCarry added = add_three_bits(draft, a, b, carry_);
    has_box_ = has_box_ && added.carry == carry_;
    carry_ = added.carry;
    return added.sum;
  }
  const std::vector<Literal> outputs =
      draft.add_cell(adder_model, {{"A", a}, {"B", b}, {"CI", carry_}}, {"Y", "CO"});
  if (!std::exchange(has_box_, true)) draft.mark_last_cell(first_of_chain);
  carry_ = outputs[1];
  return outputs[0];
}

bool has_adders(const Circuit& circuit) {
  return std::ranges::count(circuit.box_models, adder_model, &BoxModel::name) > 0;
}

Adders take_adders(const Circuit& circuit) {
  Adders adders{.rest = Draft(circuit),
                .readers = circuit.aig.count_fanouts(),
                .first_gate = circuit.aig.first_and()};
  adders.rest.remove_boxes(
      [](const Box&, const BoxModel& model) { return model.name == adder_model; });
  std::vector<AdderBit> bits;
  std::vector<Literal> pins = circuit.aig.outputs();
  for (const Box& box : circuit.boxes) {
    if (circuit.box_models[box.model].name != adder_model) continue;
    bits.push_back(read_adder(circuit, box, adders.rest));
    for (const BoxPin& pin : box.pins) {
      if (!pin.is_output) pins[pin.terminal] = literal_false;
    }
  }
  const Node nodes = adders.rest.num_nodes();
  adders.readers.resize(nodes);
  std::vector<Literal> images;
  for (Node node = 0; node < nodes; ++node) images.push_back(literal_of(node));
  form_chains(merge_twins(sort_adders(circuit, bits, nodes), adders, images), adders);
  adders.is_on_pin.resize(literal_of(nodes));
  for (const Literal pin : pins) adders.is_on_pin[translate(images, pin)] = true;
  return adders;
}

}  // namespace dualmap

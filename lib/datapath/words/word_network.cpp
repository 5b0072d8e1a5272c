#include "datapath/words/word_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "dualmap/error.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

Block block_of(const Box& box, const Aig& aig) {
  Block block;
  for (const BoxPin& pin : box.pins) {
    if (pin.is_output) {
      block.outputs.push_back(Aig::input(pin.terminal));
    } else {
      block.inputs.push_back(aig.outputs()[pin.terminal]);
    }
  }
  return block;
}

/// The words, with both their operands and their given logic, and then the full adders.
std::vector<Block> list_operators(const WordNetwork& network) {
  std::vector<Block> blocks;
  for (const Word& word : network.words) {
    Bus& inputs = blocks.emplace_back(Block{word.operands(widest_word), word.outputs}).inputs;
    inputs.insert(inputs.end(), word.given.begin(), word.given.end());
  }
  for (Block& adder : network.full_adders()) blocks.push_back(std::move(adder));
  return blocks;
}

/// Words are altered and left out by what operands need of them. So given logic is dropped where it
/// reads a word that its own word's operands do not.
void drop_foreign_given_logic(WordNetwork& network) {
  const Aig& aig = network.aig;
  const std::vector<Block> blocks = list_operators(network);
  std::vector<std::size_t> drivers(aig.first_and(), blocks.size());
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    for (const Literal output : blocks[index].outputs) drivers[node_of(output)] = index;
  }
  std::vector<const Word*> visitors(aig.num_nodes() + blocks.size() + 1);
  const auto meets_new_word = [&](const Word& visitor, Bus nets) {
    bool has_met = false;
    while (!nets.empty()) {
      const Node node = node_of(nets.back());
      nets.pop_back();
      if (node == 0 || std::exchange(visitors[node], &visitor) == &visitor) continue;
      if (aig.is_and(node)) {
        nets.insert(nets.end(), {aig.fanin0(node), aig.fanin1(node)});
        continue;
      }
      const std::size_t driver = drivers[node];
      const bool is_word = driver < network.words.size();
      has_met = has_met || is_word;
      if (driver == blocks.size() ||
          std::exchange(visitors[aig.num_nodes() + driver], &visitor) == &visitor)
        continue;
      const Bus inputs =
          is_word ? network.words[driver].operands(widest_word) : blocks[driver].inputs;
      nets.insert(nets.end(), inputs.begin(), inputs.end());
    }
    return has_met;
  };
  for (Word& word : network.words) {
    if (word.given.empty()) continue;
    meets_new_word(word, word.operands(widest_word));
    if (meets_new_word(word, word.given)) word.given.clear();
  }
}

/// Nothing is known of most boxes, so all of their inputs count as reaching their outputs.
bool has_altered_word_on_loop(const WordNetwork& network) {
  std::vector<Block> blocks = list_operators(network);
  const Circuit& design = *network.design;
  for (const Box& box : design.boxes) {
    const std::string& model = design.box_models[box.model].name;
    if (model == adder_model || word_kind_of(model)) continue;
    const CellKind kind = XilinxBox(design, box).kind;
    if (kind != CellKind::flip_flop && kind != CellKind::block_ram)
      blocks.push_back(block_of(box, network.aig));
  }
  Bus outputs;
  for (const Word& word : network.words) {
    if (word.is_altered) outputs.insert(outputs.end(), word.outputs.begin(), word.outputs.end());
  }
  if (walk_blocks(network.aig, blocks, outputs).loop_heads.empty()) return false;
  for (std::size_t index = 0; index < network.words.size(); ++index) {
    if (!network.words[index].is_altered || network.words[index].outputs.empty()) continue;
    const auto before = walk_blocks(network.aig, blocks, blocks[index].inputs).order;
    if (std::ranges::count(before, network.aig.num_nodes() + index) > 0) return true;
  }
  return false;
}

}  // namespace

InputsFirstWalk walk_blocks(const Aig& aig, std::span<const Block> blocks,
                            std::span<const Literal> roots) {
  const auto top = static_cast<std::uint32_t>(aig.num_nodes() + blocks.size());
  const AdjacencyList inputs(top + 1, [&](auto add) {
    for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
      for (const Literal input : {aig.fanin0(node), aig.fanin1(node)}) add(node, node_of(input));
    }
    std::uint32_t vertex = aig.num_nodes();
    for (const Block& block : blocks) {
      for (const Literal input : block.inputs) add(vertex, node_of(input));
      for (const Literal output : block.outputs) {
        if (output != literal_false) add(node_of(output), vertex);
      }
      ++vertex;
    }
    for (const Literal root : roots) add(top, node_of(root));
  });
  InputsFirstWalk walk = walk_inputs_first(inputs, top);
  walk.order.pop_back();
  return walk;
}

bool has_words(const Circuit& circuit) {
  return std::ranges::any_of(circuit.box_models,
                             [](const BoxModel& model) { return !!word_kind_of(model.name); });
}

WordNetwork::WordNetwork(const Circuit& circuit)
    : design(&circuit), aig(circuit.aig), inner_nets(circuit.inner_nets) {
  Bus outputs;
  for (std::uint32_t index = 0; index < circuit.boxes.size(); ++index) {
    const auto kind = word_kind_of(circuit.box_models[circuit.boxes[index].model].name);
    if (!kind) continue;
    const Word& word = words.emplace_back(read_word(circuit, index, *kind));
    outputs.insert(outputs.end(), word.outputs.begin(), word.outputs.end());
    for (const BoxPin& pin : circuit.boxes[index].pins) {
      if (!pin.is_output) aig.set_output(pin.terminal, literal_false);
    }
  }
  const InputsFirstWalk walk = walk_blocks(aig, list_operators(*this), outputs);
  if (!walk.loop_heads.empty()) {
    const Node head = walk.loop_heads.front();
    throw Error("combinational loop through an operator on words" +
                (head < aig.first_and()
                     ? fmt::format(" and '{}'", circuit.names[circuit.source_names[head - 1]])
                     : ""));
  }
  drop_foreign_given_logic(*this);
}

Circuit WordNetwork::to_circuit() const {
  Circuit circuit = *design;
  circuit.aig = aig;
  circuit.inner_nets = inner_nets;
  circuit.choices = {};
  return circuit;
}

Bus WordNetwork::roots() const {
  Bus sinks = aig.outputs();
  for (const Box& box : design->boxes) {
    if (design->box_models[box.model].name != adder_model) continue;
    for (const BoxPin& pin : box.pins) {
      if (!pin.is_output) sinks[pin.terminal] = literal_false;
    }
  }
  return sinks;
}

std::vector<Block> WordNetwork::full_adders() const {
  std::vector<Block> adders;
  for (const Box& box : design->boxes) {
    if (design->box_models[box.model].name == adder_model) adders.push_back(block_of(box, aig));
  }
  return adders;
}

std::optional<WordNetwork> WordNetwork::with(Replacements replacements) const {
  std::erase_if(replacements,
                [](const auto& entry) { return node_of(entry.second) == entry.first; });
  const Node top = aig.num_nodes();
  const AdjacencyList inputs(top + 1, [&](auto add) {
    for (Node node = aig.first_and(); node < top; ++node) {
      if (replacements.contains(node)) continue;
      for (const Literal input : {aig.fanin0(node), aig.fanin1(node)}) add(node, node_of(input));
    }
    for (const auto& [node, net] : replacements) add(node, node_of(net));
    for (const Literal sink : aig.outputs()) add(top, node_of(sink));
    for (const Word& word : words) {
      for (const Bus& bus : {word.operands(widest_word), word.given}) {
        for (const Literal net : bus) add(top, node_of(net));
      }
    }
  });
  InputsFirstWalk walk = walk_inputs_first(inputs, top);
  if (!walk.loop_heads.empty()) return {};
  walk.order.pop_back();

  WordNetwork result = *this;
  result.aig = Aig(aig.num_inputs());
  std::vector<Literal> images(top, no_literal);
  for (const Node node : walk.order) {
    const auto replacement = replacements.find(node);
    images[node] = replacement != replacements.end() ? translate(images, replacement->second)
                   : aig.is_and(node) ? result.aig.add_and(translate(images, aig.fanin0(node)),
                                                           translate(images, aig.fanin1(node)))
                                      : literal_of(node);
  }
  for (const Literal sink : aig.outputs()) result.aig.add_output(translate(images, sink));
  for (Word& word : result.words) {
    word.carry = translate(images, word.carry);
    for (Bus* bus : {&word.a, &word.b, &word.given}) {
      for (Literal& net : *bus) net = translate(images, net);
    }
  }
  for (InnerNet& net : result.inner_nets) net.literal = translate(images, net.literal);
  std::erase_if(result.inner_nets, [](const InnerNet& net) { return net.literal == no_literal; });
  if (has_altered_word_on_loop(result)) return {};
  return result;
}

}  // namespace dualmap

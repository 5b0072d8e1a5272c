#include "datapath/words/survey.hpp"

#include <algorithm>
#include <utility>

#include "base/reversed.hpp"

namespace dualmap {
namespace {

/// From the sinks back, so that what only dead outputs need is dead too.
void count_readers(const WordNetwork& network, std::span<const Block> blocks, Survey& survey) {
  const Aig& aig = network.aig;
  const auto read = [&](const Bus& nets, std::vector<bool>& mark, bool is_marked) {
    for (const Literal net : nets) {
      ++survey.readers[node_of(net)];
      if (is_marked) mark[node_of(net)] = true;
    }
  };
  read(network.roots(), survey.is_on_pin, true);
  for (const std::uint32_t vertex : Reversed(survey.order)) {
    if (vertex < survey.nodes) {
      if (aig.is_and(vertex) && survey.readers[vertex] > 0)
        read({aig.fanin0(vertex), aig.fanin1(vertex)}, survey.feeds_word,
             survey.feeds_word[vertex]);
      continue;
    }
    const std::size_t index = vertex - survey.nodes;
    std::size_t width = blocks[index].outputs.size();
    while (width > 0 && !survey.is_read(blocks[index].outputs[width - 1])) --width;
    if (width == 0) continue;
    if (index < network.words.size()) {
      survey.widths[index] = width;
      read(network.words[index].operands(width), survey.feeds_word, true);
    } else {
      read(blocks[index].inputs, survey.is_on_pin, true);
    }
  }
}

void mark_followers(const WordNetwork& network, std::span<const Block> blocks, Survey& survey) {
  const Aig& aig = network.aig;
  for (const std::uint32_t vertex : survey.order) {
    if (vertex >= survey.nodes) {
      const std::size_t index = vertex - survey.nodes;
      const bool is_word = index < network.words.size();
      const bool is_altered = (is_word && network.words[index].is_altered) ||
                              std::ranges::any_of(blocks[index].inputs, [&](Literal net) {
                                return bool{survey.is_altered[node_of(net)]};
                              });
      for (const Literal output : blocks[index].outputs) {
        if (output == literal_false) continue;
        survey.follows_word[node_of(output)] = is_word;
        survey.is_altered[node_of(output)] = is_altered;
        if (is_word) survey.word_of[node_of(output)] = static_cast<std::uint32_t>(index);
      }
    } else if (aig.is_and(vertex)) {
      for (std::vector<bool>* mark : {&survey.follows_word, &survey.is_altered})
        (*mark)[vertex] =
            (*mark)[node_of(aig.fanin0(vertex))] || (*mark)[node_of(aig.fanin1(vertex))];
    }
  }
}

}  // namespace

Survey::Survey(const WordNetwork& network)
    : nodes(network.aig.num_nodes()),
      widths(network.words.size()),
      readers(nodes),
      word_of(nodes, no_word),
      is_on_pin(nodes),
      feeds_word(nodes),
      follows_word(nodes),
      is_altered(nodes) {
  std::vector<Block> blocks;
  for (const Word& word : network.words)
    blocks.push_back({word.operands(widest_word), word.outputs});
  for (Block& adder : network.full_adders()) blocks.push_back(std::move(adder));
  order = walk_blocks(network.aig, blocks, network.roots()).order;
  count_readers(network, blocks, *this);
  mark_followers(network, blocks, *this);
  std::erase_if(order, [&](std::uint32_t vertex) {
    if (vertex < nodes) return readers[vertex] == 0;
    return vertex - nodes >= widths.size() || widths[vertex - nodes] == 0;
  });
}

}  // namespace dualmap

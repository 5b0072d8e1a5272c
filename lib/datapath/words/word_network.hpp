// A design with its operators on words taken out of their boxes, so that they can be rewired.
//
// The graph keeps the sources and the sinks of the design, and the words keep their numbers. A word
// that takes over another's work takes its outputs too, so no change needs a new source.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "base/inputs_first.hpp"
#include "datapath/words/word.hpp"

namespace dualmap {

/// Words, by their numbers.
using WordGroup = std::vector<std::size_t>;

/// Anything but a gate on the way from its inputs to its outputs.
struct Block {
  Bus inputs;
  Bus outputs;
};

/// The vertices are the nodes, and then the blocks. Only those that the roots need are walked.
[[nodiscard]] InputsFirstWalk walk_blocks(const Aig& aig, std::span<const Block> blocks,
                                          std::span<const Literal> roots);

using Replacements = std::map<Node, Literal>;

struct WordNetwork {
  /// Throws Error for an unknown pin, and for a loop through a word. `circuit` must outlive it.
  explicit WordNetwork(const Circuit& circuit);

  /// The sinks of all but words and full adders.
  [[nodiscard]] Bus roots() const;
  [[nodiscard]] std::vector<Block> full_adders() const;
  /// Whatever reads one of these nodes reads the other literal. Gates that nothing needs go.
  /// Gives nothing if that closes a loop, even a false one through other boxes.
  [[nodiscard]] std::optional<WordNetwork> with(Replacements replacements) const;

  /// The design with this graph. The pins of its words' boxes read 0. The file's own gates stay, so
  /// that they still compete.
  [[nodiscard]] Circuit to_circuit() const;

  const Circuit* design;
  Aig aig;
  std::vector<Word> words;
  std::vector<InnerNet> inner_nets;
};

[[nodiscard]] bool has_words(const Circuit& circuit);

}  // namespace dualmap

// A network while its multiplexers are changed, with all that is known of them.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "datapath/choices/multiplexers.hpp"

namespace dualmap {

struct Steering {
  using FindControls = std::vector<Node> (*)(const WordNetwork&, const Survey&, const Trees&);

  explicit Steering(WordNetwork words, FindControls find = find_word_controls)
      : network(std::move(words)),
        survey(network),
        trees(network.aig, survey),
        controls(network.aig, survey, find(network, survey, trees)),
        multiplexers(network.aig, trees, controls, survey.nodes) {}

  /// The network with the replacements, unless something went wrong.
  [[nodiscard]] std::optional<WordNetwork> finish() const {
    return multiplexers.has_failed() ? std::nullopt : network.with(replacements);
  }
  void replace(Literal old, Literal net) {
    if (old != net) replacements[node_of(old)] = invert_if(net, is_inverted(old));
  }

  WordNetwork network;
  Survey survey;
  Trees trees;
  Controls controls;
  Multiplexers multiplexers;
  Replacements replacements;
};

}  // namespace dualmap

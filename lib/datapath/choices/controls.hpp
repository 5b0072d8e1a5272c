// What the signals that steer buses decide, as decision diagrams over the few nets behind them.
//
// Those nets count as independent, which allows more states than the design has. So what holds for
// the diagrams holds for the design. Where a diagram grows too large, nothing is known.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bdd/bdd.hpp"
#include "datapath/choices/trees.hpp"

namespace dualmap {

/// The nets that many bits of one word meet on their way on.
[[nodiscard]] std::vector<Node> find_word_controls(const WordNetwork& network, const Survey& survey,
                                                   const Trees& trees);

class Controls {
 public:
  Controls(const Aig& aig, const Survey& survey, std::span<const Node> signals);
  Controls(const Controls&) = delete;
  Controls& operator=(const Controls&) = delete;

  [[nodiscard]] BddManager& diagrams() { return diagrams_; }
  /// The net of each variable.
  [[nodiscard]] const std::vector<Node>& variables() const { return variables_; }
  /// no_bdd unless the variables alone decide it.
  [[nodiscard]] Bdd function_of(Literal net) const {
    return may_be_true_[net] == invert(may_be_true_[invert(net)]) ? may_be_true_[net] : no_bdd;
  }
  /// True if in doubt.
  [[nodiscard]] bool overlap(Bdd a, Bdd b) { return diagrams_.conjoin(a, b) != literal_false; }

  /// By word. In any other state of the controls, its outputs change no sink and no control.
  [[nodiscard]] std::vector<Bdd> find_when_observed(const WordNetwork& network,
                                                    const Survey& survey);

 private:
  std::vector<Node> variables_;
  WorkMeter meter_;
  BddManager diagrams_;
  std::vector<Bdd> may_be_true_;  // By literal.
  /// By node: a bit for each variable, modulo 64, that its diagrams may have.
  std::vector<std::uint64_t> signatures_;
};

}  // namespace dualmap

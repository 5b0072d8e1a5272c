// Tries a circuit's networks of XORs and its buses of multiplexers in other forms.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "datapath/words/word_network.hpp"
#include "forms/form_keeper.hpp"

namespace dualmap {

class LogicTrials {
 public:
  /// The keeper is asked for only once there is something to try. It must hold the circuit, with
  /// its usual chains. A change must promise, and then bring, a saving of `terms.least_saving`.
  LogicTrials(const Circuit& in_bits, const Architecture& arch, unsigned lut_size,
              std::function<FormKeeper&()> keeper, Terms terms);

  /// A step for each kind of change that has stayed. They have the circuit's boxes.
  [[nodiscard]] std::vector<Circuit> run() &&;

 private:
  [[nodiscard]] const Circuit& latest() const { return steps_.empty() ? first_ : steps_.back(); }
  [[nodiscard]] bool is_promising(double saved_sites) const;
  bool offer(const WordNetwork& network, const Replacements& replacements,
             std::optional<Circuit>& best);
  [[nodiscard]] std::optional<Circuit> try_xors();
  [[nodiscard]] std::optional<Circuit> try_buses();

  const Circuit& first_;
  const Architecture& arch_;
  unsigned lut_size_;
  std::function<FormKeeper&()> keeper_;
  Terms terms_;
  std::vector<Circuit> steps_;
};

}  // namespace dualmap

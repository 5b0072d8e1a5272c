// Forgets a network's structure: its sinks become decision diagrams over its sources, from which
// other structures can be derived, or which can be compared.
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "bdd/bdd.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// Bounds the depth of every recursion over a diagram.
inline constexpr std::uint32_t most_collapsed_sources = 4096;

/// A LUT for each AND and each sink, so that a graph can be collapsed too.
[[nodiscard]] LutNetwork gates_as_luts(const Aig& aig, const std::vector<Literal>& sinks);

class Collapsed {
 public:
  Collapsed(const LutNetwork& network, std::uint32_t most_nodes, WorkMeter& meter, Random& random);

  /// False if the diagrams passed a limit.
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  /// Only these diagrams survive from now on.
  void replace_sinks(std::vector<Bdd> sinks);
  /// Reorders until that gains little.
  void minimize();
  [[nodiscard]] BddManager& manager() { return manager_; }
  /// Variable i is source i.
  [[nodiscard]] const std::vector<Bdd>& sinks() const { return sinks_; }

 private:
  bool build(const LutNetwork& network, std::uint32_t most_nodes);
  template <typename Table>
  Bdd compose(Table truth, const std::array<Bdd, max_lut_size>& inputs, unsigned size);

  std::vector<Signal> walk_;  // The signals, depth first from the sinks.
  BddManager manager_;
  std::vector<Bdd> sinks_;
  bool is_whole_ = false;
};

}  // namespace dualmap

// What the mapper leaves behind for the prover: the way from the design to a netlist, in steps that
// are each easy to prove. All of it is hints. A wrong one costs time, and changes no verdict.
#pragma once

#include <memory>
#include <vector>

#include "network/lut_network.hpp"
#include "network/subject_graph.hpp"

namespace dualmap {

/// A graph after a pass. Every node keeps its function, so the two can be laid over each other.
struct Version {
  SubjectGraph graph;
  std::vector<Literal> images;  ///< Each old node's new literal, or no_literal if it is gone.
};

/// From an AIG to the graph that a network covers.
struct Derivation {
  std::vector<std::shared_ptr<const Version>> versions;
  /// Made of the versions' gates. Without it, the last version was covered.
  std::shared_ptr<const SubjectGraph> choices{};
};

/// It ends where the next one starts, or at the netlist. The LUTs there name their origins: nodes
/// of the derivation's last graph or, where that has no versions, signals of the start.
struct Leg {
  std::shared_ptr<const LutNetwork> start{};  ///< Empty for the first, which starts at the design.
  Derivation derivation{};                    ///< From the graph of the start.
  bool has_collapsed = false;  ///< Its end was derived from decision diagrams of its start.
};

/// Empty unless a proof was asked for.
using Trail = std::vector<Leg>;

/// Starts a leg at a copy of the network, whose LUTs then become their own origins.
void start_leg(Trail& trail, LutNetwork& network);
void mark_own_origins(LutNetwork& network);

/// Of the networks that it holds.
[[nodiscard]] std::size_t count_luts(const Trail& trail);

}  // namespace dualmap

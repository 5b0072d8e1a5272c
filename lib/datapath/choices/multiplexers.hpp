// Reads a tree of gates as a multiplexer, and builds multiplexers anew.
//
// A LUT chooses among four nets if it gets two select lines in a binary code, but only among three
// if each has its own line. The lines are derived once for each list of cases, so a bus shares
// them.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "datapath/choices/controls.hpp"

namespace dualmap {

struct MuxCase {
  Bdd when = literal_false;
  Literal value = literal_false;
};
using MuxCases = std::vector<MuxCase>;

/// Adds gates to the graph, which the survey need not know.
class Multiplexers {
 public:
  Multiplexers(Aig& aig, const Trees& trees, Controls& controls, Node surveyed_nodes);

  /// What each gate of a tree computes in each state of the controls. One with too many cases, and
  /// those above it, have no entry.
  [[nodiscard]] std::map<Node, MuxCases> read_tree(Node root);

  /// Cases with different values must not overlap. Where none holds, the value is free.
  [[nodiscard]] Literal choose(const MuxCases& cases);
  /// Whether the diagrams ran out of room, so that a result of `choose` is wrong.
  [[nodiscard]] bool has_failed() const { return has_failed_; }

 private:
  struct Select {
    Bdd function = literal_false;
    unsigned cost = 0;
  };

  [[nodiscard]] MuxCases merge_equal(const MuxCases& cases);
  [[nodiscard]] Select separate(Bdd on, Bdd off);
  [[nodiscard]] Bdd drop_variables(Bdd on, Bdd off);
  [[nodiscard]] Literal build_select(Bdd function);
  [[nodiscard]] MuxCase choose_in_one_lut(MuxCases cases);

  Aig& aig_;
  const Trees& trees_;
  Controls& controls_;
  BddManager& diagrams_;
  std::map<Bdd, Literal> selects_;  // The net of each function, uninverted, that has one.
  std::vector<Bdd> given_selects_;  // Those that the design has.
  std::map<std::pair<Bdd, Bdd>, Select> separations_;
  bool has_failed_ = false;
};

}  // namespace dualmap

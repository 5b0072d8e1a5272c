// Picks one node's cut from a set, by the objective of the round.
#pragma once

#include <cstdint>

#include "cut/cut_merger.hpp"
#include "cut/cut_store.hpp"
#include "dualmap/architecture.hpp"
#include "map/cover.hpp"
#include "map/exact_area.hpp"

namespace dualmap {

enum class Objective : std::uint8_t { delay, area_flow, exact_area };

class CutChooser {
 public:
  CutChooser(Cover& cover, const Architecture& arch, Objective objective)
      : cover_(cover), arch_(arch), objective_(objective), exact_area_(cover) {}

  /// Builds the node's priority cuts, ranked by this round's costs.
  void enumerate(Node node, const CutStore& store, CutMerger& merger, CutSet& set);

  /// Takes the set from enumerate. In recovery the node's present cut competes too, so a node that
  /// met its required time still does.
  void choose(Node node, const CutSetView& set);

  /// Lets a LUT swallow the LUTs that only it reads, where the inputs allow.
  void expand(Node node, unsigned lut_size);

 private:
  [[nodiscard]] Ranking ranking(Node node) const;
  /// The feedback from pairing: what a cut saves by still fitting beside the node's partner.
  [[nodiscard]] Area pair_credit(Node node, const Cut& cut) const;
  [[nodiscard]] Area own_area(Node node, const Cut& cut) const;
  void choose_by_rank(Node node, const CutSetView& set);
  void choose_by_exact_area(Node node, const CutSetView& set);

  Cover& cover_;
  const Architecture& arch_;
  Objective objective_;
  ExactArea exact_area_;
};

}  // namespace dualmap

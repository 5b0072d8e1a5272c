// Gives the pivot a function of chosen cells: as one LUT, or on top of a new LUT that reads some of
// them, the bound cells, while the pivot reads the free ones.
//
// The second is a support-reducing decomposition, exact for its window. Two rows of the bound cells
// clash if the demand differs between them under one row of the free cells, and the new LUT must
// colour clashing rows apart.
#pragma once

#include <optional>

#include "rewire/change_prover.hpp"
#include "rewire/support_finder.hpp"

namespace dualmap {

struct Shape {
  CellList free;   ///< The pivot's own inputs. It drops the first ones if it can.
  CellList bound;  ///< Likewise for a new LUT, unless there are none.
  /// In place of bound cells: new LUTs whose functions are settled.
  SmallList<LutFunction, max_lut_size - 1> helpers{};
};

class Synthesis {
 public:
  Synthesis(const LiveNetwork& network, Patterns& patterns, Random& random)
      : network_(network), patterns_(patterns), random_(random) {}

  /// Right on all patterns, if there is such a change.
  [[nodiscard]] std::optional<Change> realize(const Pivot& pivot, const Shape& shape);

 private:
  [[nodiscard]] std::optional<LutFunction> derive(Demand demand, const CellList& cells);
  [[nodiscard]] LutFunction to_function(Partial<LutTruth> partial, const CellList& cells);
  bool add_bound_lut(Demand demand, const Shape& shape, Change& change);

  const LiveNetwork& network_;
  Patterns& patterns_;
  Random& random_;
};

}  // namespace dualmap

// Gives the pivot a function of chosen signals: as one LUT, or on top of a new LUT that reads some
// of them, the bound signals, while the pivot reads the free ones.
//
// The second is a support-reducing decomposition, exact for its window. Two rows of the bound
// signals clash if the demand differs between them under one row of the free signals, and the new
// LUT must colour clashing rows apart.
#pragma once

#include <optional>
#include <vector>

#include "rewire/change_prover.hpp"
#include "rewire/support_finder.hpp"

namespace dualmap {

struct Shape {
  SignalList free;   ///< The pivot's own inputs. It drops the first ones if it can.
  SignalList bound;  ///< Likewise for a new LUT, unless there are none.
  /// In place of bound signals: new LUTs whose functions are settled.
  std::vector<LutFunction> helpers{};
};

class Synthesis {
 public:
  Synthesis(const LiveNetwork& network, Patterns& patterns, Random& random)
      : network_(network), patterns_(patterns), random_(random) {}

  /// Right on all patterns, or empty if there is no such change. It lasts until the next call.
  [[nodiscard]] Change realize(const Pivot& pivot, const Shape& shape);

 private:
  [[nodiscard]] std::optional<LutFunction> derive(Demand demand, const SignalList& signals);
  template <typename Table>
  [[nodiscard]] LutFunction to_function(Partial<Table> partial, const SignalList& signals);
  bool add_bound_lut(Demand demand, const Shape& shape);

  const LiveNetwork& network_;
  Patterns& patterns_;
  Random& random_;
  std::vector<NewFunction> change_;
};

}  // namespace dualmap

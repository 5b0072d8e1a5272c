// Methods are presets of one pipeline. A plan is a preset with the user's values laid over it.
#pragma once

#include "cut/cut_merger.hpp"
#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"
#include "pair/pairing.hpp"

namespace dualmap {

struct Plan {
  MapParams params;  ///< With every field set.
  MergeLimits delay_cuts;
  MergeLimits area_cuts;
  CutCosts costs;
  DelayModel delays;
  PairingParams pairing;
  bool pair_each_round = false;
  bool pair_at_end = false;
};

/// Throws Error, naming the parameter, for one that is out of range.
[[nodiscard]] Plan make_plan(const Architecture& arch, const MapParams& params);

}  // namespace dualmap

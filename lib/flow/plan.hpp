// Methods and efforts are presets of one pipeline. A plan is a preset with the user's values laid
// over it. Every technique has its switch here, so that experiments can measure it alone.
#pragma once

#include <memory>

#include "cut/cut_merger.hpp"
#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"
#include "pair/pairing.hpp"
#include "refine/refine.hpp"
#include "resyn/resubstitute_luts.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

struct Plan {
  MapParams params;                   ///< With every field set.
  std::shared_ptr<const Plan> plain;  ///< With `optimize`, the plan without it.
  unsigned threads = 1;
  MergeLimits delay_cuts;
  MergeLimits area_cuts;
  bool seek_early_cuts = true;
  bool expand_cuts = true;
  CutCosts costs;
  Timing timing;
  bool feed_back_pairs = false;  ///< Pair after each round, and credit the cuts that keep a pair.
  PairingParams pairing;
  RefineParams refinement;
  bool refine_pairs = false;  ///< Otherwise refinement counts LUTs.
  /// After the refinement, each of these rounds proposes cuts and refines again.
  unsigned resubstitution_rounds = 0;
  unsigned resubstitution_sweeps = 0;  ///< For all rounds together.
  ProposalParams proposals;
  /// Recovery and refinement run as often as the gates fit in this number, and the best is kept.
  unsigned restart_gates = 0;
  bool regroup_trees = false;
  bool pair_at_end = false;
};

/// Throws Error, naming the parameter, for one that is out of range or conflicts with another.
[[nodiscard]] Plan make_plan(const Architecture& arch, const MapParams& params);

/// Replaces the unit delays of a fresh plan.
void set_timing(Plan& plan, Timing timing);

}  // namespace dualmap

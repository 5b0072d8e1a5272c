// Simulated annealing on the true number of sites.
//
// The rounds price a LUT by its chance of pairing; here every pair is real and its site counts
// once. The cover is split into independent windows, and each is swept, matched now and then, and
// written back in the best state that it met.
#pragma once

#include <cstdint>
#include <functional>

#include "map/cover/cover.hpp"
#include "map/cut_mapper.hpp"
#include "map/cuts/cut_store.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

struct AnnealJob {
  const CoverJob& mapping;
  const CutStore& store;        ///< The cuts to choose among.
  unsigned sweeps = 0;          ///< How often each LUT is visited.
  unsigned heat_percent = 100;  ///< Scales the first temperature.
  std::uint64_t seed = 0;
  std::function<void(double)> progress;  ///< Called only on the caller's thread.
};

/// Improves cuts and pairs under the cover's deadline. It keeps the best state that it meets, so it
/// never ends worse than it began.
void anneal_cover(Cover& cover, const AnnealJob& job);

}  // namespace dualmap::inline DUALMAP_WIDTH

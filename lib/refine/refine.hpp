// Simulated annealing on the true number of sites.
#pragma once

#include <cstdint>
#include <functional>

#include "cover/cover.hpp"
#include "cut/cut_store.hpp"
#include "dualmap/architecture.hpp"
#include "pair/pairing.hpp"
#include "refine/moves.hpp"

namespace dualmap {

struct RefineParams {
  unsigned sweeps = 0;  ///< The budget, counted in work: see count_sweeps.
  LutEnergies energies{};
  unsigned heat_percent = 100;  ///< Scales the first temperature.
  bool keep_pairs = false;      ///< Start from the cover's pairs.
  MoveKinds moves{};
  std::uint64_t seed = 0;
  Node window_gates = 1U << 15U;
  bool vector_instructions = true;
  unsigned threads = 1;
};

/// How often each LUT is visited. Small circuits cost little and get more; the largest get a fixed
/// number, so that time stays linear.
[[nodiscard]] unsigned count_sweeps(unsigned budget, std::size_t luts);

struct RefineJob {
  const CutStore& store;  ///< The cuts to choose among.
  const Architecture& arch;
  const DelayModel& delays;
  const PairingParams& pairing;
  const RefineParams& params;
  std::function<void(double)> progress;  ///< Called only on the caller's thread.
};

/// Improves cuts and pairs under the cover's deadline. It keeps the best state that it meets, so it
/// never ends worse than it began.
void refine(Cover& cover, const RefineJob& job);

}  // namespace dualmap

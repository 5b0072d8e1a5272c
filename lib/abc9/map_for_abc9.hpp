// Maps a design of abc9's.
#pragma once

#include <cstddef>
#include <optional>

#include "abc9/device.hpp"
#include "dualmap/params.hpp"
#include "dualmap/stats.hpp"
#include "network/circuit.hpp"

namespace dualmap {

struct Abc9Mapping {
  GivenGates luts;
  MapStats stats;  ///< Without the wide LUTs, but for their delay.
  std::size_t wide_luts = 0;
  double wide_sites = 0;
};

/// `target_delay` is a wish: where it cannot be met, the result is as fast as can be. Any limit or
/// goal in the parameters overrides it. Each network has passed the mapper's checks.
[[nodiscard]] Abc9Mapping map_for_abc9(const Circuit& circuit, const Abc9Device& device,
                                       const MapParams& params, std::optional<double> target_delay,
                                       const Observer& observer);

}  // namespace dualmap

// What the generators need to know of a target, to forecast the sites and the time of a structure
// before the mapper has seen it. The forecast only proposes; a trial mapping decides.
#pragma once

#include <algorithm>

#include "dualmap/architecture.hpp"
#include "logic/support.hpp"
#include "network/aig.hpp"
#include "network/by_lut_size.hpp"
#include "target/sink_uses.hpp"
#include "target/site_rule.hpp"

namespace dualmap {

struct SiteModel {
  SiteModel(const Architecture& arch, unsigned largest_lut)
      : lut_inputs(largest_lut),
        pair_inputs(std::min({arch.k_out, arch.k_union, largest_lut})),
        has_chains(arch.slice),
        seat(carry_seat(arch.slice.value_or(Slice{}).placer)),
        seat_inputs(seat.is_private
                        ? std::min(SiteRule(arch).private_seat_inputs(false), largest_lut)
                        : largest_lut),
        lut_delay(single_delay(arch, largest_lut)),
        second_delay(paired_delay(arch, 1, pair_inputs)),
        delays(arch.slice.value_or(Slice{}).delays.value_or(SliceDelays{})) {}

  unsigned lut_inputs;
  unsigned pair_inputs;
  bool has_chains;
  SinkUse seat;
  unsigned seat_inputs;  ///< Of the LUT on a chain, if one of them is the bit's data too.
  double lut_delay;
  double second_delay;
  SliceDelays delays;
};

/// A net as a generator expects it: there already, or a function that a LUT can take in.
struct Forecast {
  Literal net = literal_false;
  Support leaves{};  ///< What a LUT must read for it: itself, or the function's inputs.
  double ready = 0;  ///< When the last of those comes.
  bool is_function = false;
};

}  // namespace dualmap

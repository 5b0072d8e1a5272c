#pragma once

#include "base/work.hpp"
#include "target/target.hpp"
#include "timing/timed_network.hpp"

namespace dualmap {

/// Where many unpaired LUTs each compute one function of the same few inputs, such as the enable of
/// a register, lets them read that from one LUT, if they can then share sites. No move of a single
/// LUT gains by that. Keeps the deadlines, and leaves the pairing to the caller.
[[nodiscard]] LutNetwork share_bound_sets(const TimedNetwork& logic, const Target& target,
                                          WorkMeter& meter);

}  // namespace dualmap

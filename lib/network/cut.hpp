#pragma once

#include <array>
#include <optional>

#include "logic/lut_function.hpp"
#include "network/aig.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// A way to compute a node from earlier ones, its leaves.
using Cut = LutFunction;

/// The cut for a function of `size` literals, which may repeat, be constant or go unused.
[[nodiscard]] Cut make_cut(LutTruth truth, const std::array<Literal, max_lut_size>& inputs,
                           unsigned size);

/// The same over ids, which may be in any order.
[[nodiscard]] Cut make_cut(LutTruth truth, const Support& inputs);

/// Replaces one leaf by the logic that computes it, unless that takes more than `max_size` leaves.
[[nodiscard]] std::optional<Cut> absorb_leaf(const Cut& cut, Node leaf, const Cut& leaf_cut,
                                             unsigned max_size);

}  // namespace dualmap::inline DUALMAP_WIDTH

#pragma once

#include <array>
#include <optional>

#include "logic/support.hpp"
#include "logic/truth.hpp"
#include "network/aig.hpp"

namespace dualmap {

/// A way to compute a node: a function of earlier nodes that depends on every one of them. With
/// fewer than two leaves it is a wire, and needs no LUT.
struct Cut {
  Support leaves;
  Truth truth = 0;

  [[nodiscard]] bool is_wire() const { return leaves.ids[1] == 0; }
  bool operator==(const Cut&) const = default;
};

/// The cut for a function of `size` literals, which may repeat, be constant or go unused.
[[nodiscard]] Cut make_cut(Truth truth, const std::array<Literal, max_lut_size>& inputs,
                           unsigned size);

/// Replaces one leaf by the logic that computes it, unless that takes more than `max_size` leaves.
[[nodiscard]] std::optional<Cut> absorb_leaf(const Cut& cut, Node leaf, const Cut& leaf_cut,
                                             unsigned max_size);

}  // namespace dualmap

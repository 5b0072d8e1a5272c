// Makes functions whose inputs are sorted, distinct and all needed.
#pragma once

#include <array>
#include <optional>

#include "logic/lut_function.hpp"
#include "network/aig.hpp"

namespace dualmap {

/// For a table over `size` literals, which may repeat, be constant or go unused.
template <unsigned width = max_lut_size>
[[nodiscard]] BasicFunction<width> make_function(
    const TruthOf<width>& truth, const std::array<Literal, std::size_t{width}>& inputs,
    unsigned size);

/// The same over ids, which may be in any order.
[[nodiscard]] LutFunction make_function(const LutTruth& truth, const Support& inputs);

/// Replaces one input by the logic that computes it, unless that takes more than `max_size` inputs.
template <unsigned width>
[[nodiscard]] std::optional<BasicFunction<width>> absorb_input(const BasicFunction<width>& outer,
                                                               Node input,
                                                               const BasicFunction<width>& inner,
                                                               unsigned max_size);

}  // namespace dualmap

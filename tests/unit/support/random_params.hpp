#pragma once

#include <array>

#include "dualmap/params.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {

inline constexpr std::array every_method = {Method::full, Method::paper, Method::post_pack,
                                            Method::single};

/// Draws every option but those that allow more depth, with few sweeps, so that runs are quick.
[[nodiscard]] MapParams draw_params(Dice& dice, const Architecture& arch);

[[nodiscard]] MapParams without_optimize(MapParams params);

/// The same options with a goal, relaxation, depth or delay that allows `depth` at the least.
[[nodiscard]] MapParams loosen(Dice& dice, MapParams params, unsigned depth);

}  // namespace dualmap::testing

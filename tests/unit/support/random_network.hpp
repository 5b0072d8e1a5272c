// Random LUT networks, and their comparison by the independent proof.
#pragma once

#include "network/lut_network.hpp"
#include "random_circuit.hpp"
#include "target/target.hpp"
#include "timing/timed_network.hpp"

namespace dualmap::testing {

/// A quick mapping of a random circuit, with random arrivals and deadlines that it meets.
[[nodiscard]] TimedNetwork draw_network(Dice& dice, unsigned num_inputs, unsigned num_gates,
                                        const Architecture& arch = {});

[[nodiscard]] bool proves_equal(const Aig& design, const LutNetwork& result);
[[nodiscard]] bool proves_equal(const Aig& design, const Aig& result);

}  // namespace dualmap::testing

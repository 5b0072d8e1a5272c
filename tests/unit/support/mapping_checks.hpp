// What must hold for every mapping. The checks use none of the library's simulation, counting or
// legality code, so that a fault there cannot hide itself.
#pragma once

#include "flow/flow.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {

/// The most inputs that require_sound_mapping can simulate.
inline constexpr unsigned most_inputs = 10;

[[nodiscard]] Circuit draw_circuit(Dice& dice);

/// The same function, proper LUTs, legal pairs and true statistics.
void require_sound_mapping(const MappedCircuit& mapped, const Circuit& circuit,
                           const Architecture& arch, const MapParams& params);

[[nodiscard]] bool identical(const LutNetwork& a, const LutNetwork& b);

}  // namespace dualmap::testing

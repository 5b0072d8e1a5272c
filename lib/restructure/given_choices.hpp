#pragma once

#include <cstddef>

#include "network/circuit.hpp"
#include "restructure/choices.hpp"

namespace dualmap {

/// Checks the choices that came with the circuit, and adds its logic to the builder as a version in
/// which they are equated. Throws Error if they are malformed, wrong or cyclic. Pairs that can be
/// neither proved nor refuted are left out, and counted in `num_undecided`.
///
/// Returns each AIG node's place. The two inner ANDs of an XOR have none unless something else
/// reads them, nor has logic that neither an output nor a choice needs.
[[nodiscard]] ChoiceBuilder::Places add_given_choices(ChoiceBuilder& builder,
                                                      const Circuit& circuit,
                                                      std::size_t& num_undecided);

}  // namespace dualmap

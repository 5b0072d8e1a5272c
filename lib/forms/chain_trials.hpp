// Tries the forms of a circuit's chains of full adders.
#pragma once

#include "forms/form_keeper.hpp"

namespace dualmap {

/// Each chain in the form that is best as a rule.
[[nodiscard]] Circuit with_usual_chains(const Circuit& in_bits, const Architecture& arch,
                                        unsigned lut_size);

/// The keeper must hold that form. So many `rivals` divide the trials. Says whether any change has
/// stayed.
bool try_chain_forms(const Circuit& in_bits, const Architecture& arch, unsigned lut_size,
                     FormKeeper& keeper, unsigned rivals);

}  // namespace dualmap

// Copies the cones of some literals from one AIG into another.
#pragma once

#include <vector>

#include "network/aig.hpp"

namespace dualmap {

/// Returns the copies of the roots in `to`, which may be `from` itself. `inputs` has the copy of
/// the constant and of each input; if it is empty, they keep their numbers.
[[nodiscard]] std::vector<Literal> copy_logic(const Aig& from, std::vector<Literal> roots, Aig& to,
                                              std::vector<Literal> inputs = {});

/// Copies `upper` into `lower`, whose outputs feed its inputs. Returns the copies of its outputs.
[[nodiscard]] std::vector<Literal> copy_onto_outputs(const Aig& upper, Aig& lower);

/// A graph with the same inputs, and these outputs.
[[nodiscard]] Aig copy_outputs(const Aig& aig, const std::vector<Literal>& outputs);

}  // namespace dualmap

// Checks a step that has put carry cells, wide multiplexers or gates in the place of operators on
// words, adders and other logic. On both sides those boxes are opened, by their meaning as it is
// stated here, and the two graphs are compared.
#pragma once

#include <optional>
#include <span>

#include "dualmap/check.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Each form must have the boxes of the one before, but for the adders, and then its new cells.
/// Simulates each step and, if asked, proves it. Throws Error if a step changes the function or its
/// proof is undecided. Returns a simulation that was not exhaustive, if there was one.
std::optional<Simulation> check_forms(const Circuit& design, std::span<const Circuit> forms,
                                      bool with_proof);

/// The same for the step that builds the words. `has_given_logic` says, by box, which words are to
/// be compared by their pins G. Says whether it has proved the step: a sum of many operands can
/// defeat any proof, so it gives up early.
bool check_words(const Circuit& design, const std::vector<bool>& has_given_logic,
                 const Circuit& built, bool with_proof);

}  // namespace dualmap

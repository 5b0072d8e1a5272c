// Links a graph with choices to the versions that it was made of.
//
// The two fanins of a choice may be many passes apart, and no solver would then see that they are
// equal. But the proved hints put the nodes of all versions into classes, and gates of one kind
// over the same classes are equal too. So each gate is looked up, and nothing is solved.
#pragma once

#include <optional>

#include "network/trail.hpp"

namespace dualmap {

/// Needs well-formed graphs, and every hint from the second version on proved. Returns a graph with
/// the nodes of `choices` that equals the versions, and has only true choices.
[[nodiscard]] std::optional<SubjectGraph> confirm_choices(const Derivation& derivation);

}  // namespace dualmap

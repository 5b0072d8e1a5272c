// Support-reducing decomposition of many functions at once. A few neighbouring variables that all
// the diagrams see only as one of two to four classes give way to one or two signals that name the
// class. Repeated, that takes out comparators and decoders, however deep they lie in the diagrams.
#pragma once

#include <optional>

#include "bdd/collapse.hpp"

namespace dualmap {

/// Replaces the sinks by diagrams over fewer variables. Output i of the result is what variable i
/// stands for from now on. It ends early where the manager's limits are passed.
[[nodiscard]] Aig extract_bound_sets(Collapsed& collapsed);

}  // namespace dualmap

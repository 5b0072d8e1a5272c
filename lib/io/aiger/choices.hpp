#pragma once

#include <string_view>
#include <vector>

#include "network/circuit.hpp"

namespace dualmap {

/// Reads the choices that ABC stores in the comment section of binary AIGER. `comment` starts at
/// its `c`, and `images` has each variable's literal, with the ANDs from `first_and` on.
[[nodiscard]] GivenChoices read_aiger_choices(std::string_view comment,
                                              const std::vector<Literal>& images, Node first_and);

}  // namespace dualmap

#pragma once

#include <array>

#include "dualmap/architecture.hpp"
#include "logic/truth.hpp"

namespace dualmap {

using PairingChances = std::array<double, max_lut_size + 1>;

/// For each LUT size, an estimate from 0 to 1 that such a LUT finds a partner. It knows only the
/// architecture, so it can price a cut before any partner exists.
[[nodiscard]] PairingChances pairing_chances(const Architecture& arch);

}  // namespace dualmap

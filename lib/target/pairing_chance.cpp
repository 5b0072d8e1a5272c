#include "target/pairing_chance.hpp"

#include <algorithm>

#include "target/legality.hpp"

namespace dualmap {

// Partners come in all the sizes that a shared site takes, and each input that two LUTs must have
// in common makes a match less likely by a constant factor.
PairingChances pairing_chances(const Architecture& arch) {
  constexpr double chance_per_shared_input = 0.55;
  PairingChances chances{};
  for (unsigned size = 2; size <= arch.k_out; ++size) {
    for (unsigned other = 2; other <= arch.k_out; ++other) {
      double chance = 1.0 / (arch.k_out - 1);
      for (unsigned shared = 0; shared <= std::min(size, other); ++shared) {
        if (sizes_fit(arch, size, other, shared)) {
          chances[size] += chance;
          break;
        }
        chance *= chance_per_shared_input;
      }
    }
  }
  return chances;
}

}  // namespace dualmap

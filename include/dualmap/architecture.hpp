#pragma once

#include <string>
#include <vector>

namespace dualmap {

/// What one LUT site holds: one function, or two that fit its pins together.
struct Architecture {
  std::string name = "ultrascale+";
  std::string description;
  unsigned k_single = 6;  ///< Inputs of a function that has the site to itself, 2 to 6.
  unsigned k_out = 5;     ///< Inputs of each function of a pair.
  unsigned k_union = 5;   ///< Distinct inputs of both functions together.
  unsigned s_min = 0;     ///< Inputs that a pair must share.
  unsigned s_max = 5;     ///< Inputs that a pair may share.
};

/// Takes a built-in name in any letter case, the path of a TOML file, or a tuple such as
/// "6,5,5,0,5". Throws Error, naming the field, for a senseless architecture.
[[nodiscard]] Architecture load_architecture(const std::string& specification);

[[nodiscard]] std::vector<Architecture> builtin_architectures();

}  // namespace dualmap

// Whatever holds LUTs is compiled twice: narrow, for up to six inputs, where a table is one word,
// and wide, for up to eight. So small LUTs pay nothing for large ones.
//
// Such code stands in the namespace `dualmap::inline DUALMAP_WIDTH`, which is how the build finds
// it. So must every header that includes this one. The API chooses between the two copies.
#pragma once

#include <array>

#include "logic/wide_truth.hpp"

#ifdef DUALMAP_WIDE
#define DUALMAP_WIDTH wide
#else
#define DUALMAP_WIDTH narrow
#endif

namespace dualmap::inline DUALMAP_WIDTH {

#ifdef DUALMAP_WIDE
using LutTruth = LargestTruth;
#else
using LutTruth = Truth;
#endif

inline constexpr unsigned max_lut_size = variables_of<LutTruth>;
/// The code for Xilinx cells is narrow only.
inline constexpr bool is_narrow = max_lut_size == truth_variables;

inline constexpr auto pin_truth = [] {
  std::array<LutTruth, max_lut_size> tables{};
  for (unsigned pin = 0; pin < max_lut_size; ++pin) tables[pin] = variable_table<LutTruth>(pin);
  return tables;
}();

/// For hash tables.
constexpr std::uint64_t digest_of(const LutTruth& truth) {
  std::uint64_t digest = 0;
  for (const Truth word : words_of(truth))
    digest = (digest ^ digest >> 29U) * 0x9E3779B97F4A7C15 + word;
  return digest;
}

}  // namespace dualmap::inline DUALMAP_WIDTH

// Ashenhurst-Curtis decomposition. The values of a function's bound pins fall into classes, by what
// they leave of it. A code tells the classes apart, and may take far fewer signals than those pins.
// Sets of pins are bit masks.
#pragma once

#include <optional>

#include "base/random.hpp"
#include "base/small_list.hpp"
#include "logic/wide_truth.hpp"

namespace dualmap {

/// Functions of the bound pins.
using BoundCode = SmallList<LutTruth, 3>;

/// One of the shortest codes, if it fits.
[[nodiscard]] std::optional<BoundCode> encode_bound_set(const LutTruth& truth, unsigned bound,
                                                        Random& random);

/// The pins, `late` among them, that a LUT can read beside a code of the others, each bit of which
/// is a LUT too. Prefers the code that takes the fewest sites.
[[nodiscard]] std::optional<unsigned> find_free_set(const LutTruth& truth, unsigned size,
                                                    unsigned late, unsigned lut_size);

struct TwoLevels {
  BoundCode code;
  LutTruth top;  ///< Of the free pins in their order, and then the code.
};

/// For a free set that find_free_set gave.
[[nodiscard]] TwoLevels split_in_two_levels(const LutTruth& truth, unsigned size, unsigned free,
                                            Random& random);

}  // namespace dualmap

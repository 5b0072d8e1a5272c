// What each operator on words means, in the plainest gates. The generators share none of this.
#pragma once

#include <vector>

#include "network/aig.hpp"
#include "network/word_boxes.hpp"

namespace dualmap {

/// The first `width` bits of the result.
[[nodiscard]] std::vector<Literal> add_word_meaning(Aig& aig, WordKind kind, std::vector<Literal> a,
                                                    std::vector<Literal> b, Literal carry,
                                                    std::size_t width);

}  // namespace dualmap

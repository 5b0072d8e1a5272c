#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "io/text/diagnostics.hpp"

namespace dualmap {

struct PairComment {
  std::uint32_t line = 0;
  std::array<std::string_view, 2> nets;
  bool is_through = false;  ///< "# route-through": the first net is a buffer.
};

/// The lines `# pair NET NET` and `# route-through NET NET` of decoded text. Warns of those with
/// another number of words.
[[nodiscard]] std::vector<PairComment> find_pair_comments(std::string_view text,
                                                          const Diagnostics& diagnostics);

}  // namespace dualmap

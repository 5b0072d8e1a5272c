// Takes shared sums out of a matrix over GF(2), greedily, each as wide as pays.
//
// A sum of k columns that m rows share saves m (k - 1) pins of their LUTs. Two columns are the
// usual step for gates, but a LUT costs the same for six.
#pragma once

#include <cstdint>
#include <vector>

namespace dualmap {

using ColumnList = std::vector<std::uint32_t>;

struct ParityMatrix {
  std::vector<unsigned> levels;  ///< By column: the LUTs before it.
  std::vector<ColumnList> rows;  ///< Each is the XOR of these.
};

/// XORs of at most a LUT's inputs. Sum i is the column after the matrix's and i earlier sums.
struct ParityNetwork {
  std::vector<ColumnList> sums;
  ColumnList results;  ///< By row.
  double sites = 0;
  unsigned depth = 0;
};

/// What an XOR of so many inputs takes, given that small ones share sites.
[[nodiscard]] double sites_of_sum(std::size_t inputs, unsigned lut_size);

/// No row may be empty. The result is at most `slack` levels deeper than the least.
[[nodiscard]] ParityNetwork share_sums(const ParityMatrix& matrix, unsigned lut_size,
                                       unsigned slack);

}  // namespace dualmap

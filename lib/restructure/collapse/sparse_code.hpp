// Finds a wide bus that the logic only compares with a few words, as it does the register of a
// one-hot state machine. Random patterns never hit those words, so simulation sees nothing of what
// lies behind them, and decision diagrams repeat the comparisons in every output.
// So one signal tests for any of the words, which makes all other values don't-cares.
#pragma once

#include <bitset>
#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "base/work.hpp"
#include "network/aig.hpp"

namespace dualmap {

inline constexpr std::size_t most_bus_bits = 256;
/// A bit for each input of the bus.
using BusBits = std::bitset<most_bus_bits>;

struct SparseCode {
  std::vector<Node> bus{};
  BusBits bits{};  ///< Those that the words fix. The others are 0 in them.
  std::vector<BusBits> words{};
  /// By output: logic that is proved equal to it while the bus holds none of the words. For an
  /// output that is no *reader* of the code, that is its own.
  std::vector<Literal> usual;
};

/// Adds the readers' usual logic to the graph. The code has no words if too few outputs read such a
/// bus.
[[nodiscard]] SparseCode find_sparse_code(Aig& aig, WorkMeter& meter, Random& random);

/// Adds the logic of `roots` for the case that the `fixed` bits of the bus are those of `word`.
[[nodiscard]] std::vector<Literal> add_cofactors(Aig& aig, std::vector<Literal> roots,
                                                 const std::vector<Node>& bus, const BusBits& fixed,
                                                 const BusBits& word, WorkMeter& meter);

}  // namespace dualmap

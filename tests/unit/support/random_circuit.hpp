// Seeded inputs for property tests. A seed gives the same result with every standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"

namespace dualmap::testing {

class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}

  unsigned below(std::size_t limit) { return static_cast<unsigned>(engine_() % limit); }
  /// Both ends included.
  unsigned between(unsigned low, unsigned high) { return low + below(high - low + 1); }
  bool one_in(unsigned count) { return below(count) == 0; }

 private:
  std::mt19937 engine_;
};

/// Combinational logic with what trips mappers up: XORs, multiplexers, reconvergence, redundant
/// and constant logic, and outputs that are repeated, inverted, inputs or constants. A gate takes
/// up to six ANDs.
[[nodiscard]] Circuit make_random_circuit(Dice& dice, unsigned num_inputs, unsigned num_gates);

/// Any valid tuple, with a bias towards those of real devices.
[[nodiscard]] Architecture make_random_architecture(Dice& dice);

}  // namespace dualmap::testing

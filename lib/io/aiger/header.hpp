#pragma once

#include <cstdint>

#include "io/aiger/scanner.hpp"

namespace dualmap {

struct AigerHeader {
  bool binary = false;
  bool compact = false;  ///< ABC's `aig2`, in which latches and outputs are binary too.
  std::uint32_t max_variable = 0;
  std::uint32_t inputs = 0;
  std::uint32_t latches = 0;
  std::uint32_t outputs = 0;
  std::uint32_t ands = 0;
  std::uint32_t bad_states = 0;
  std::uint32_t constraints = 0;

  [[nodiscard]] std::uint32_t sources() const { return inputs + latches; }
  [[nodiscard]] std::uint32_t primary_outputs() const { return outputs + bad_states + constraints; }
};

/// The counts are checked against the limits and the file's size, so they are safe to allocate for.
[[nodiscard]] AigerHeader read_aiger_header(AigerScanner& scanner);

}  // namespace dualmap

// What the fuzz targets share. Any input may be refused with an Error; everything else that goes
// wrong, an accepted input that breaks an invariant included, ends the process.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace dualmap::fuzz {

inline void require(bool holds, const char* invariant) {
  if (holds) return;
  (void)std::fprintf(stderr, "broken invariant: %s\n", invariant);
  std::abort();
}

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// Reads a design, and checks what network/circuit.hpp promises.
void read_and_check(std::string_view bytes);

}  // namespace dualmap::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

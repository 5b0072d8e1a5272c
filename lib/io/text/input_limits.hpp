// The largest inputs that the readers take. Each limit is checked before memory is spent on it.
#pragma once

#include <cstdint>

namespace dualmap::input_limits {

/// Bytes of BLIF text. Offsets and counts then fit in 32 bits.
inline constexpr std::uint64_t blif_bytes = 4'000'000'000;
/// Variables of an AIGER file, and AND nodes made from BLIF's sums of products.
inline constexpr std::uint64_t nodes = 500'000'000;
/// Inputs of an AIGER file. In the binary form they take no bytes, so its size does not bound them.
inline constexpr std::uint64_t aiger_inputs = 5'000'000;
/// Nets, pins and entries of rows that copies of models may add to the top model.
inline constexpr std::uint64_t flattened_items = 200'000'000;
/// Bytes of names and annotations that those copies may add.
inline constexpr std::uint64_t flattened_text_bytes = 2'000'000'000;
/// Bytes of an architecture file. This also bounds toml++'s recursion over a key like a.b.c.
inline constexpr std::uint64_t architecture_bytes = 32'000;
inline constexpr std::uint64_t vtr_architecture_bytes = 1U << 26U;

}  // namespace dualmap::input_limits

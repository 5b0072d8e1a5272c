// The largest values that the library and the command line accept.
#pragma once

namespace dualmap {

inline constexpr unsigned max_rounds = 100;
inline constexpr unsigned max_pairing_limit = 1U << 16U;
inline constexpr unsigned max_sweeps = 1000000;
inline constexpr unsigned max_threads = 1024;
inline constexpr double max_relax = 10000;

}  // namespace dualmap

// Hot loops are compiled twice, and the processor decides at run time which copy runs.
#pragma once

#if defined(__x86_64__) && defined(__GNUC__)
#define DUALMAP_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))

namespace dualmap {

inline bool has_avx2() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }

/// AMD's processors before Zen 3 take a hundred cycles to deposit or extract bits.
inline bool has_quick_deposit() {
  return !__builtin_cpu_is("amdfam15h") && !__builtin_cpu_is("amdfam17h");
}

}  // namespace dualmap
#endif

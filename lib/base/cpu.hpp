// Hot loops are compiled for several instruction sets, and the processor decides at run time which
// copy runs.
#pragma once

#if defined(__x86_64__) && defined(__GNUC__)
#define DUALMAP_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))
#define DUALMAP_AVX512                                                                     \
  __attribute__((                                                                          \
      target("avx2,bmi,bmi2,lzcnt,popcnt,avx512f,avx512vl,avx512bw,avx512dq,avx512bitalg," \
             "avx512vpopcntdq")))

namespace dualmap {

inline bool has_avx2() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }

/// The parts of it that Ice Lake and Zen 4 have. The macro lets benchmarks time the AVX2 copies.
inline bool has_avx512() {
#ifdef DUALMAP_WITHOUT_AVX512
  return false;
#endif
  return has_avx2() && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
         __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bitalg") &&
         __builtin_cpu_supports("avx512vpopcntdq");
}

/// AMD's processors before Zen 3 take a hundred cycles to deposit or extract bits.
inline bool has_quick_deposit() {
  return !__builtin_cpu_is("amdfam15h") && !__builtin_cpu_is("amdfam17h");
}

}  // namespace dualmap
#endif

// A list of AND gates that is written as binary AIGER. Inputs may be added at any time, and get
// their final numbers on writing. Nothing is hashed: that is work for the mapper under test.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <vector>

namespace dualmap::generator {

using Bit = std::uint32_t;  ///< A literal.
using Word = std::vector<Bit>;
inline constexpr Bit zero = 0;
inline constexpr Bit one = 1;

constexpr Bit invert(Bit a) { return a ^ 1U; }

class Gates {
 public:
  Bit input() { return 2 * ++inputs_; }
  Word inputs(std::size_t count);
  void output(Bit a) { outputs_.push_back(a); }

  Bit both(Bit a, Bit b);
  Bit either(Bit a, Bit b) { return invert(both(invert(a), invert(b))); }
  Bit differ(Bit a, Bit b) { return choose(a, invert(b), b); }
  Bit choose(Bit select, Bit if_one, Bit if_zero);

  [[nodiscard]] std::size_t size() const { return ands_.size(); }
  void write(std::ostream& out) const;

 private:
  static constexpr Bit gate_flag = 1U << 31U;

  [[nodiscard]] Bit numbered(Bit a) const {
    return a < gate_flag ? a : a - gate_flag + 2 * (inputs_ + 1);
  }

  std::uint32_t inputs_ = 0;
  std::vector<std::array<Bit, 2>> ands_;  ///< The greater fanin first.
  Word outputs_;
};

}  // namespace dualmap::generator

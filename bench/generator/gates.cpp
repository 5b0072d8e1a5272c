#include "gates.hpp"

#include <fmt/format.h>

#include <string>
#include <utility>

namespace dualmap::generator {
namespace {

void append_delta(std::string& bytes, std::uint32_t delta) {
  for (; delta >= 128; delta >>= 7U) bytes += static_cast<char>(delta | 128U);
  bytes += static_cast<char>(delta);
}

}  // namespace

Word Gates::inputs(std::size_t count) {
  Word word(count);
  for (Bit& bit : word) bit = input();
  return word;
}

Bit Gates::both(Bit a, Bit b) {
  if (a < b) std::swap(a, b);
  if (b == zero || a == invert(b)) return zero;
  if (b == one || a == b) return a;
  ands_.push_back({a, b});
  return gate_flag + 2 * static_cast<Bit>(ands_.size() - 1);
}

Bit Gates::choose(Bit select, Bit if_one, Bit if_zero) {
  // Named, because compilers evaluate arguments in different orders.
  const Bit high = both(select, if_one);
  const Bit low = both(invert(select), if_zero);
  return either(high, low);
}

void Gates::write(std::ostream& out) const {
  std::string bytes =
      fmt::format("aig {} {} 0 {} {}\n", inputs_ + size(), inputs_, outputs_.size(), size());
  for (const Bit bit : outputs_) bytes.append(std::to_string(numbered(bit))).push_back('\n');
  Bit own = numbered(gate_flag);
  for (const auto& [greater, lesser] : ands_) {
    append_delta(bytes, own - numbered(greater));
    append_delta(bytes, numbered(greater) - numbered(lesser));
    own += 2;
  }
  out << bytes;
}

}  // namespace dualmap::generator

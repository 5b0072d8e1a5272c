// BLIF with operators on words.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "dualmap/architecture.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {

[[nodiscard]] Architecture artix7(Placer placer = Placer::vivado);

/// In turn: an Artix-7 under each placer, and a device without a slice.
[[nodiscard]] Architecture target_for(std::uint32_t seed);

using Nets = std::vector<std::string>;

/// Cut off, or filled with zeros or the sign.
[[nodiscard]] Nets resized(Nets nets, std::size_t width, bool is_signed = false);
[[nodiscard]] Nets constant_nets(std::int64_t value, unsigned width);

class WordDesign {
 public:
  Nets input(unsigned width);
  void output(const Nets& nets);
  /// `kind` is such as "add". `given` goes to the pins G.
  Nets word(const std::string& kind, const Nets& a, const Nets& b, unsigned width,
            const std::string& carry = "zero", const Nets& given = {});
  /// Of both at this width.
  Nets difference(const Nets& a, const Nets& b, unsigned width);

  /// Returns the sum, and moves the carry on.
  std::string full_adder(const std::string& a, const std::string& b, std::string& carry);

  /// `rows` is a cover for the inputs.
  std::string gate(const Nets& inputs, const std::string& rows);
  /// The same for each bit of buses of one width.
  Nets bitwise(const std::vector<Nets>& buses, const std::string& rows);
  Nets inverted(const Nets& nets) { return bitwise({nets}, "0 1\n"); }
  /// As a sum of products with a line for each case, which is the number on `select`.
  Nets choose(const Nets& select, const std::vector<Nets>& cases);

  [[nodiscard]] std::string text() const;

 private:
  std::string fresh() { return "w" + std::to_string(names_++); }

  unsigned names_ = 0;
  std::string body_;
  std::map<std::string, std::set<std::string>> pins_;  // By model.
};

/// Sums of sums, products, distances, divisions and shifts on a few short inputs, behind
/// multiplexers.
[[nodiscard]] std::string make_random_word_design(Dice& dice);

}  // namespace dualmap::testing

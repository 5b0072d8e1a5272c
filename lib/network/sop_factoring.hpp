#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "network/aig.hpp"

namespace dualmap {

/// A sum of products. An entry is twice a variable, plus one if inverted.
struct CubeList {
  /// Its entries ascend, and name no variable twice.
  struct Cube {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;
  };

  std::vector<Cube> cubes;
  std::vector<std::uint32_t> entries;

  void clear() {
    cubes.clear();
    entries.clear();
  }
  /// Makes a cube of the entries from `begin` on.
  void close_cube(std::size_t begin) {
    cubes.push_back(
        {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(entries.size() - begin)});
  }
  [[nodiscard]] std::span<std::uint32_t> of(Cube cube) {
    return std::span(entries).subspan(cube.begin, cube.size);
  }
};

/// Builds a sum of products in factored form: divides by the most frequent literal again and again,
/// and joins terms whose quotients turn out equal, which recovers (a + b)(c + d). Work is linear in
/// the cover and nesting is capped; what is left past either bound becomes a plain balanced sum.
class SopFactoring {
 public:
  explicit SopFactoring(Aig& aig) : aig_(aig) {}

  /// Consumes the contents of `cover`.
  Literal build(CubeList& cover, std::span<const Literal> variables);

 private:
  using Cubes = std::span<CubeList::Cube>;
  struct Term {
    Literal quotient = literal_true;
    Literal divisor = literal_true;

    bool operator<(const Term& other) const {
      return quotient != other.quotient ? quotient < other.quotient : divisor < other.divisor;
    }
  };

  Literal factor(Cubes cubes, unsigned depth);
  /// Moves the cubes that hold the most frequent entry to the front. None if no entry repeats.
  Cubes gather_sharing(Cubes cubes);
  /// Strips the entries that all cubes hold, and returns their product.
  Literal divide_by_common(Cubes cubes);
  Literal product(std::span<const std::uint32_t> entries);
  Literal sum_terms(std::size_t first);
  Literal and_operands();

  Aig& aig_;
  CubeList* cover_ = nullptr;
  std::span<const Literal> variables_;
  std::size_t work_left_ = 0;
  std::vector<std::uint32_t> counts_;  // By entry; all 0 between uses.
  std::vector<std::uint32_t> common_;
  std::vector<Term> terms_;
  std::vector<Literal> operands_;
};

}  // namespace dualmap

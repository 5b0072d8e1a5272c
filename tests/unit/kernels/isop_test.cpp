#include "logic/isop.hpp"

#include <random>

#include "catch.hpp"
#include "logic/lut_function.hpp"

namespace dualmap {
namespace {

Truth truth_of(const std::vector<ProductTerm>& terms) {
  Truth sum = 0;
  for (const ProductTerm term : terms) {
    Truth product = truth_one;
    for (unsigned v = 0; v < truth_variables; ++v) {
      if ((term.positive & 1U << v) != 0) product &= variable_truth[v];
      if ((term.negative & 1U << v) != 0) product &= ~variable_truth[v];
    }
    sum |= product;
  }
  return sum;
}

/// Whether some term or literal can go without changing the function.
bool is_redundant(const std::vector<ProductTerm>& terms) {
  const Truth truth = truth_of(terms);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    std::vector<ProductTerm> changed = terms;
    for (unsigned bit = 1; bit < 1U << truth_variables; bit <<= 1U) {
      if (((terms[i].positive | terms[i].negative) & bit) == 0) continue;
      changed[i] = {static_cast<std::uint8_t>(terms[i].positive & ~bit),
                    static_cast<std::uint8_t>(terms[i].negative & ~bit)};
      if (truth_of(changed) == truth) return true;
    }
    changed[i] = changed.back();
    changed.pop_back();
    if (truth_of(changed) == truth) return true;
  }
  return false;
}

TEST_CASE("a sum of products is exact and irredundant") {
  std::mt19937_64 random(1);
  std::vector<Truth> truths = {0, truth_one, 0x6996966996696996};
  for (Truth small = 0; small < 256; ++small) truths.push_back(small * 0x0101010101010101);
  for (int i = 0; i < 100; ++i) {
    const Truth even = random();
    truths.insert(truths.end(), {even, even & random(), even | random()});
  }
  for (const Truth truth : truths) {
    const std::vector<ProductTerm> terms = irredundant_sop(truth);
    REQUIRE(truth_of(terms) == truth);
    REQUIRE(!is_redundant(terms));
  }
}

}  // namespace
}  // namespace dualmap

#include "logic/isop.hpp"

namespace dualmap {
namespace {

/// Appends terms that cover all of `must` and stay inside `may`, each extending `prefix` with
/// variables below `size`. Returns what they cover. Recurses once for each variable.
template <typename Table>
Table cover_interval(Table must, Table may, unsigned size, ProductTerm prefix,
                     std::vector<ProductTerm>& terms) {
  if constexpr (variables_of < Table >> truth_variables) {
    if (size <= truth_variables)
      return cover_interval(must.words[0], may.words[0], size, prefix, terms);
  }
  if (must == 0) return 0;
  if (may == truth_one) {
    terms.push_back(prefix);
    return truth_one;
  }
  unsigned top = size - 1;
  while (!depends_on(must, top) && !depends_on(may, top)) --top;
  const Table must0 = cofactor0(must, top);
  const Table must1 = cofactor1(must, top);
  const Table may0 = cofactor0(may, top);
  const Table may1 = cofactor1(may, top);

  const auto with_top = [&](std::uint8_t bits) {
    return static_cast<std::uint8_t>(bits | 1U << top);
  };
  const Table low =
      cover_interval(must0 & ~may1, may0, top, {prefix.positive, with_top(prefix.negative)}, terms);
  const Table high =
      cover_interval(must1 & ~may0, may1, top, {with_top(prefix.positive), prefix.negative}, terms);
  const Table both =
      cover_interval((must0 & ~low) | (must1 & ~high), may0 & may1, top, prefix, terms);
  return both | (low & ~variable_table<Table>(top)) | (high & variable_table<Table>(top));
}

}  // namespace

std::vector<ProductTerm> irredundant_sop(Truth truth) {
  std::vector<ProductTerm> terms;
  terms.reserve(std::size_t{1} << (truth_variables - 1));  // Parity, the worst case.
  cover_interval(truth, truth, truth_variables, {}, terms);
  return terms;
}

std::vector<ProductTerm> irredundant_sop(const LutTruth& truth) {
  if (truth == truth.words[0]) return irredundant_sop(truth.words[0]);
  std::vector<ProductTerm> terms;
  cover_interval(truth, truth, max_lut_size, {}, terms);
  return terms;
}

}  // namespace dualmap

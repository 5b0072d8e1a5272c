#include "network/sop_factoring.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

constexpr unsigned max_depth = 32;
constexpr std::size_t work_per_entry = 128;

}  // namespace

Literal SopFactoring::build(CubeList& cover, std::span<const Literal> variables) {
  cover_ = &cover;
  variables_ = variables;
  work_left_ = work_per_entry * cover.entries.size();
  counts_.resize(std::max(counts_.size(), 2 * variables.size()));
  return factor(cover.cubes, 0);
}

Literal SopFactoring::factor(Cubes cubes, unsigned depth) {
  const auto is_empty = [](CubeList::Cube cube) { return cube.size == 0; };
  if (std::any_of(cubes.begin(), cubes.end(), is_empty)) return literal_true;
  const std::size_t first_term = terms_.size();
  while (cubes.size() > 1 && depth < max_depth && work_left_ > 0) {
    const Cubes sharing = gather_sharing(cubes);
    if (sharing.empty()) break;
    const Literal divisor = divide_by_common(sharing);
    const Literal quotient = factor(sharing, depth + 1);
    terms_.push_back({quotient, divisor});
    cubes = cubes.subspan(sharing.size());
  }
  for (const CubeList::Cube cube : cubes)
    terms_.push_back({literal_true, product(cover_->of(cube))});
  return sum_terms(first_term);
}

SopFactoring::Cubes SopFactoring::gather_sharing(Cubes cubes) {
  for (const CubeList::Cube cube : cubes) {
    for (const std::uint32_t entry : cover_->of(cube)) ++counts_[entry];
    work_left_ -= std::min<std::size_t>(work_left_, cube.size);
  }
  std::uint32_t best = 0;
  std::uint32_t best_count = 0;
  for (const CubeList::Cube cube : cubes) {
    for (const std::uint32_t entry : cover_->of(cube)) {
      const std::uint32_t count = std::exchange(counts_[entry], 0);
      if (count < best_count || (count == best_count && entry > best)) continue;
      best = entry;
      best_count = count;
    }
  }
  if (best_count < 2) return {};
  std::size_t gathered = 0;
  for (CubeList::Cube& cube : cubes) {
    const auto entries = cover_->of(cube);
    if (std::binary_search(entries.begin(), entries.end(), best))
      std::swap(cube, cubes[gathered++]);
  }
  return cubes.first(gathered);
}

Literal SopFactoring::divide_by_common(Cubes cubes) {
  for (const CubeList::Cube cube : cubes) {
    for (const std::uint32_t entry : cover_->of(cube)) ++counts_[entry];
  }
  common_.clear();
  for (const std::uint32_t entry : cover_->of(cubes[0])) {
    if (counts_[entry] == cubes.size()) common_.push_back(entry);
  }
  for (CubeList::Cube& cube : cubes) {
    const auto entries = cover_->of(cube);
    cube.size = 0;
    for (const std::uint32_t entry : entries) {
      if (counts_[entry] == cubes.size()) continue;
      counts_[entry] = 0;
      entries[cube.size++] = entry;
    }
  }
  for (const std::uint32_t entry : common_) counts_[entry] = 0;
  return product(common_);
}

Literal SopFactoring::product(std::span<const std::uint32_t> entries) {
  operands_.clear();
  for (const std::uint32_t entry : entries) {
    operands_.push_back(invert_if(variables_[entry / 2], entry % 2 != 0));
  }
  return and_operands();
}

Literal SopFactoring::sum_terms(std::size_t first) {
  const std::span<Term> terms = std::span(terms_).subspan(first);
  std::sort(terms.begin(), terms.end());
  std::size_t num_joined = 0;
  for (std::size_t next = 0; next < terms.size();) {
    const Literal quotient = terms[next].quotient;
    operands_.clear();
    for (; next < terms.size() && terms[next].quotient == quotient; ++next) {
      operands_.push_back(invert(terms[next].divisor));
    }
    terms[num_joined++].divisor = aig_.add_and(invert(and_operands()), quotient);
  }
  operands_.clear();
  for (const Term term : terms.first(num_joined)) operands_.push_back(invert(term.divisor));
  terms_.resize(first);
  return invert(and_operands());
}

/// A balanced tree over operands_.
Literal SopFactoring::and_operands() {
  if (operands_.empty()) return literal_true;
  for (std::size_t size = operands_.size(); size > 1; size = (size + 1) / 2) {
    for (std::size_t i = 0; i < size; i += 2) {
      operands_[i / 2] = i + 1 < size ? aig_.add_and(operands_[i], operands_[i + 1]) : operands_[i];
    }
  }
  return operands_[0];
}

}  // namespace dualmap

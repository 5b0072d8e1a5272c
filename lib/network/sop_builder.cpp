#include "network/sop_builder.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "logic/isop.hpp"

namespace dualmap {
namespace {

template <typename Table>
void assign_irredundant_cover(const Table& truth, CubeList& cover) {
  cover.clear();
  for (const ProductTerm term : irredundant_sop(truth)) {
    const std::size_t begin = cover.entries.size();
    for (unsigned v = 0; v < variables_of<Table>; ++v) {
      if ((term.positive & 1U << v) != 0) cover.entries.push_back(2 * v);
      if ((term.negative & 1U << v) != 0) cover.entries.push_back(2 * v + 1);
    }
    cover.close_cube(begin);
  }
}

}  // namespace

Literal SopBuilder::build(const BlifSop& cover) {
  const std::size_t width = cover.columns.size();
  collect_variables(cover.columns);
  cubes_.clear();
  for (std::size_t row = 0; row < cover.num_rows; ++row) {
    add_row(cover.columns, cover.cells.substr(row * width, width));
  }
  if (cubes_.cubes.size() > 1 && variables_.size() <= truth_variables) {
    return build_small(truth_of_cubes(), true);
  }
  return factoring_.build(cubes_, variables_);
}

Literal SopBuilder::build(const LutTruth& truth, std::span<const Literal> inputs) {
  variables_.assign(inputs.begin(), inputs.end());
  if (inputs.size() <= truth_variables) return build_small(truth.words[0], false);
  return build_small(truth, false);
}

void SopBuilder::collect_variables(std::span<const Literal> columns) {
  variables_.clear();
  for (const Literal column : columns) {
    if (node_of(column) != 0) variables_.push_back(literal_of(node_of(column)));
  }
  std::sort(variables_.begin(), variables_.end());
  variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());
  column_entries_.clear();
  for (const Literal column : columns) {
    const auto found =
        std::lower_bound(variables_.begin(), variables_.end(), literal_of(node_of(column)));
    column_entries_.push_back(2 * static_cast<std::uint32_t>(found - variables_.begin()) +
                              column % 2);
  }
}

/// Leaves out a row that a constant or a repeated column makes false.
void SopBuilder::add_row(std::span<const Literal> columns, std::string_view row) {
  std::vector<std::uint32_t>& entries = cubes_.entries;
  const std::size_t begin = entries.size();
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[i] == '-') continue;
    const Literal literal = invert_if(columns[i], row[i] == '0');
    if (literal == literal_false) return entries.resize(begin);
    if (literal != literal_true) entries.push_back(invert_if(column_entries_[i], row[i] == '0'));
  }
  const auto first = entries.begin() + static_cast<std::ptrdiff_t>(begin);
  std::sort(first, entries.end());
  const auto last = std::unique(first, entries.end());
  const auto opposite = [](std::uint32_t a, std::uint32_t b) { return a == invert(b); };
  if (std::adjacent_find(first, last, opposite) != last) return entries.resize(begin);
  entries.erase(last, entries.end());
  cubes_.close_cube(begin);
}

Truth SopBuilder::truth_of_cubes() {
  Truth sum = 0;
  for (const CubeList::Cube cube : cubes_.cubes) {
    Truth product = truth_one;
    for (const std::uint32_t entry : cubes_.of(cube)) {
      product &= negate_if(variable_truth[entry / 2], entry % 2 != 0);
    }
    sum |= product;
  }
  return sum;
}

/// Splits off variables that enter by XOR, each of which would double a cover, and those that enter
/// by AND or OR, which may hide more. `has_cubes` tells that cubes_ is a cover of `truth`.
template <typename Table>
Literal SopBuilder::build_small(Table truth, bool has_cubes) {
  if (truth == 0 || truth == truth_one) return truth == 0 ? literal_false : literal_true;
  std::array<Literal, std::size_t{2} * variables_of<Table> + 1> queue{};
  std::size_t size = 0;
  for (unsigned v = 0; v < variables_.size(); ++v) {
    if (flip_variable(truth, v) != ~truth) continue;
    queue[size++] = variables_[v];
    truth = cofactor0(truth, v);
  }
  if (size == 0) return build_without_xor(truth, has_cubes);
  const Literal rest = build_small(truth, false);
  if (node_of(rest) != 0) queue[size++] = rest;
  for (std::size_t next = 0; next + 1 < size; next += 2) {
    queue[size++] = aig_.add_xor(queue[next], queue[next + 1]);
  }
  return invert_if(queue[size - 1], rest == literal_true);
}

template <typename Table>
Literal SopBuilder::build_without_xor(Table truth, bool has_cubes) {
  for (const bool inverted : {false, true}) {
    Table rest = negate_if(truth, inverted);
    Literal product = literal_true;
    for (unsigned v = 0; v < variables_.size(); ++v) {
      const Table low = cofactor0(rest, v);
      const Table high = cofactor1(rest, v);
      if (low != 0 && high != 0) continue;
      product = aig_.add_and(product, invert_if(variables_[v], high == 0));
      rest = low | high;
    }
    if (product != literal_true)
      return invert_if(aig_.add_and(product, build_small(rest, false)), inverted);
  }
  return build_smallest_cover(truth, has_cubes);
}

template <typename Table>
Literal SopBuilder::build_smallest_cover(Table truth, bool has_cubes) {
  bool is_complement = false;
  for (const bool inverted : {false, true}) {
    assign_irredundant_cover(negate_if(truth, inverted), candidate_);
    if (has_cubes && candidate_.entries.size() >= cubes_.entries.size()) continue;
    std::swap(cubes_, candidate_);
    has_cubes = true;
    is_complement = inverted;
  }
  return invert_if(factoring_.build(cubes_, variables_), is_complement);
}

}  // namespace dualmap

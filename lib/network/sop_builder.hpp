#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "logic/wide_truth.hpp"
#include "network/aig.hpp"
#include "network/sop_factoring.hpp"

namespace dualmap {

struct BlifSop {
  std::span<const Literal> columns;
  std::string_view cells;  ///< '0', '1' or '-' for each column, row after row.
  std::size_t num_rows = 0;
};

/// Makes AIG logic of covers. One of up to six variables is simplified through its truth table,
/// since writers often list minterms; a wider one is only factored.
class SopBuilder {
 public:
  explicit SopBuilder(Aig& aig) : aig_(aig), factoring_(aig) {}

  /// The OR of the rows.
  Literal build(const BlifSop& cover);
  /// A function of literals.
  Literal build(const LutTruth& truth, std::span<const Literal> inputs);

 private:
  void collect_variables(std::span<const Literal> columns);
  void add_row(std::span<const Literal> columns, std::string_view row);
  [[nodiscard]] Truth truth_of_cubes();
  template <typename Table>
  Literal build_small(Table truth, bool has_cubes);
  template <typename Table>
  Literal build_without_xor(Table truth, bool has_cubes);
  template <typename Table>
  Literal build_smallest_cover(Table truth, bool has_cubes);

  Aig& aig_;
  SopFactoring factoring_;
  std::vector<Literal> variables_;             // The distinct nodes of the columns, ascending.
  std::vector<std::uint32_t> column_entries_;  // The entry that a '1' stands for.
  CubeList cubes_;
  CubeList candidate_;
};

}  // namespace dualmap

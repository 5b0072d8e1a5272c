// What a group of outputs computes under each word of a sparse code, found by decision diagrams.
// Without a code, each output has one case.
#pragma once

#include <optional>
#include <vector>

#include "bdd/collapse.hpp"
#include "bdd/sink_groups.hpp"
#include "restructure/collapse/sparse_code.hpp"

namespace dualmap {

/// The words under which some logic has one function.
struct Case {
  std::size_t function = 0;  ///< Among those of the group.
  std::vector<std::size_t> words{};
};

/// Its first case also holds where the bus has no word.
using CaseList = std::vector<Case>;

/// The bits of a register read data of their own under one control. So an output is a choice, by
/// its own inputs, among lists that the group shares.
struct ChoiceOfLists {
  std::vector<Literal> own_inputs;
  /// For each value of those, with the first as its highest bit. A node is a list's index.
  std::vector<Literal> lists;
};

struct GroupCases {
  std::vector<ChoiceOfLists> outputs;
  std::vector<CaseList> lists;
};

/// The logic that `list_cases` needs of a group, over the sources of its cone.
[[nodiscard]] LutNetwork build_cofactors(const Aig& aig, const SparseCode& code,
                                         const GroupCone& cone, WorkMeter& meter);

/// Takes the diagrams of the cofactors, and replaces them by those of the cases' functions.
[[nodiscard]] GroupCases list_cases(Collapsed& cofactors, std::size_t num_outputs);

}  // namespace dualmap

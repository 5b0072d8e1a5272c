// From a circuit to the graphs that are covered.
#pragma once

#include <vector>

#include "dualmap/stats.hpp"
#include "flow/plan.hpp"

namespace dualmap {

struct Subject {
  SubjectGraph graph;
  std::vector<InnerNet> inner_nets;  ///< Over the graph's literals.
};

struct Subjects {
  Subject plain;
  std::vector<Subject> with_choices;  ///< With `optimize`, one for each of the preset's scripts.
};

/// Throws Error for wrong choices in the input file.
[[nodiscard]] Subjects prepare_subjects(const Plan& plan, const Observer& observer);

}  // namespace dualmap

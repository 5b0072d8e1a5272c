// From a circuit to the graphs that are covered.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "dualmap/stats.hpp"
#include "flow/plan.hpp"
#include "network/trail.hpp"

namespace dualmap {

struct Subject {
  SubjectGraph graph;
  std::vector<InnerNet> inner_nets;  ///< Over the graph's literals.
  Derivation derivation;             ///< Empty unless a proof was asked for.
};

struct Subjects {
  Subject plain;
  std::vector<Subject> with_choices;  ///< With `optimize`, one for each of the preset's scripts.
};

/// Runs a script, and perhaps other steps.
using ScriptRunner = std::function<void(Restructurer&, std::span<const Step> script)>;

/// Throws Error for wrong choices in the input file.
[[nodiscard]] Subjects prepare_subjects(const Plan& plan, const Observer& observer,
                                        const ScriptRunner& run = &Restructurer::run);

/// The first of those alone.
[[nodiscard]] Subject plain_subject(const Plan& plan);

/// The graph as the file has it.
[[nodiscard]] Subject unbalanced_subject(const Plan& plan);

}  // namespace dualmap

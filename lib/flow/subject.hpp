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

/// The circuit's graph, balanced unless the plan says otherwise.
[[nodiscard]] Version plain_version(const Plan& plan);

[[nodiscard]] Subject plain_subject(Version plain, const Plan& plan);

/// The graph as the file has it.
[[nodiscard]] Subject unbalanced_subject(const Plan& plan);

/// Runs a script, and perhaps other steps.
using ScriptRunner = std::function<void(Restructurer&, std::span<const Step> script)>;

/// One for each of the preset's scripts. Throws Error for wrong choices in the input file.
[[nodiscard]] std::vector<Subject> subjects_with_choices(
    const Version& plain, const Plan& plan, const Observer& observer,
    const ScriptRunner& run = &Restructurer::run);

}  // namespace dualmap

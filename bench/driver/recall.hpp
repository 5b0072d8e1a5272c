// Holds the candidate searches against a trial of every pair of LUTs, in quadratic time.
#pragma once

#include <string>

#include "flow/plan.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// JSON: the number of legal pairs, how many of them each search proposes within the plan's limits,
/// and the sites that a maximum matching leaves, over each search's pairs and over all.
[[nodiscard]] std::string measure_recall(const LutNetwork& netlist, const Plan& plan);

}  // namespace dualmap

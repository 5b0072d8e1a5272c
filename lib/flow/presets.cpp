#include "flow/presets.hpp"

namespace dualmap {
namespace {

constexpr std::array quick_script = {Step::rewrite_for_size, Step::offer_as_smallest};
constexpr std::array standard_script = {Step::merge, Step::rewrite_for_size, Step::resubstitute,
                                        Step::offer_as_smallest};

/// Each turn of three ends in a local optimum; balancing and other shapes open the next.
constexpr std::array thorough_script = {
    Step::merge_thoroughly,    Step::resubstitute,     Step::rewrite_for_size,     //
    Step::resubstitute,        Step::rebalance,        Step::rewrite_for_variety,  //
    Step::resubstitute_widely, Step::rebalance,        Step::rewrite_for_variety,  //
    Step::resubstitute,        Step::rebalance,        Step::rewrite_for_variety,  //
    Step::resubstitute,        Step::offer_as_smallest};

constexpr std::array depth_script = {
    Step::rewrite_for_depth, Step::rebalance,         Step::offer,    //
    Step::resubstitute,      Step::rewrite_for_depth, Step::flatten,  //
    Step::rebalance,         Step::pack_trees,        Step::offer};

constexpr Preset fast = {
    .delay_cuts = 4,
    .cuts = 4,
    .small_cuts = 2,
    .optimize = {.script = quick_script},
};

constexpr Preset standard = {
    .delay_cuts = 4,
    .cuts = 8,
    .small_cuts = 5,
    .sweeps = 20,
    .optimize = {.script = standard_script,
                 .gate_budget = 200'000,
                 .cuts_percent = 75,
                 .resubstitution_rounds = 1,
                 .first_sweeps_divisor = 3,
                 .proposals = {.lut_budget = 100'000}},
};

constexpr Preset high = {
    .delay_cuts = 8,
    .cuts = 12,
    .small_cuts = 10,
    .flow_rounds = 2,
    .sweeps = 240,
    .restart_gates = 16'000,
    .optimize = {.script = thorough_script,
                 .depth_script = depth_script,
                 .resubstitution_rounds = 12,
                 .first_sweeps_divisor = 8,
                 .proposals = {.window_inputs = 12,
                               .window_nodes = 48,
                               .new_leaves = 4,
                               .steps = 600,
                               .cuts = 6}},
};

constexpr Preset paper = [] {
  Preset preset = {
      .delay_cuts = 24,
      .cuts = 24,
      .exact_rounds = 5,
      .pairing = {.search = CandidateSearch::shared_inputs, .matching = Matching::greedy},
      .feeds_back_pairs = true,
      .regroups_trees = false,
      .optimize = standard.optimize,
  };
  preset.optimize.cuts_percent = 100;
  return preset;
}();

}  // namespace

const Preset& preset_for(Method method, Effort effort) {
  if (method == Method::paper) return paper;
  if (effort == Effort::standard) return standard;
  return effort == Effort::fast ? fast : high;
}

}  // namespace dualmap

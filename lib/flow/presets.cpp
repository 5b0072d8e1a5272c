#include "flow/presets.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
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

constexpr std::array shrinking = {Step::merge_thoroughly, Step::rewrite_for_size,
                                  Step::resubstitute,     Step::rewrite_for_size,
                                  Step::resubstitute,     Step::offer_as_smallest};
constexpr std::array speculation = {
    Step::merge_thoroughly, Step::rewrite_for_size,  Step::resubstitute, Step::rewrite_for_size,
    Step::resubstitute,     Step::offer_as_smallest, Step::speculate};
constexpr std::array after_depth_loop = {Step::rebalance, Step::pack_trees, Step::offer};

using enum Division;
using enum Rebuilding;
using How = Restructuring;
constexpr Work us = microseconds;

constexpr std::array opening = {Tactic{"collapse", whole, 0, collapse, How::none, 60 * us, 60},
                                Tactic{"collapse", by_cones, 48, collapse, How::none, 60 * us, 60}};

constexpr std::array wide_opening = {
    Tactic{"collapse", whole, 0, collapse, How::none, 200 * us, 60, 1, 4},
    Tactic{"collapse", whole, 1, collapse_outputs, How::light, 50 * us, 40, 1, 8},
    Tactic{"collapse", by_cones, 48, collapse, How::none, 60 * us, 60}};

constexpr std::array long_opening = {
    Tactic{"collapse", whole, 0, collapse, How::none, 300 * us, 60, 1, 30, 5},
    Tactic{"collapse", whole, 1, collapse_outputs, How::light, 50 * us, 40, 1, 15},
    Tactic{"remap", whole, 0, restart, How::thorough, 30 * us, 20}};

constexpr std::array site_tactics = {
    Tactic{"rewire", by_nets, 40, none, How::none, 80 * us, 25, 6},
    Tactic{"rewire", by_nets, 120, none, How::none, 100 * us, 50, 4},
    Tactic{"remap", by_nets, 1500, remap, How::light, 100 * us, 40, 2},
    Tactic{"rewire", by_nets, 400, none, How::none, 100 * us, 70, 1},
    Tactic{"rewire", by_cones, 12, none, How::none, 100 * us, 70, 0.5},
    Tactic{"collapse", by_cones, 24, collapse, How::none, 100 * us, 60, 0.5},
    Tactic{"collapse", by_cones, 64, collapse, How::none, 100 * us, 60, 0.5, 4},
    Tactic{"collapse", by_nets, 40, collapse, How::none, 100 * us, 60, 0.5},
    Tactic{"collapse", whole, 0, collapse, How::none, 300 * us, 60, 1},
    Tactic{"collapse", whole, 1, collapse_outputs, How::light, 50 * us, 40, 1, 15}};

constexpr Tactic hasten = {"hasten", by_nets, 400, none, How::none, 40 * us, 30, 4};
constexpr Tactic collapse_for_depth = {"collapse", whole,    0,  collapse,
                                       How::none,  100 * us, 50, 0.5};
constexpr Tactic flatten = {"flatten", whole, 0, remap, How::for_depth, 30 * us, 30, 0.5};

constexpr std::array trade_tactics = {hasten, collapse_for_depth, flatten};

constexpr std::array depth_tactics = {
    Tactic{"collapse", whole, 0, collapse, How::none, 100 * us, 50, 0.5, 30},
    Tactic{"collapse", whole, 1, collapse_outputs, How::source_for_depth, 10 * us, 30, 0.5, 30},
    Tactic{"flatten", whole, 0, restart, How::source_for_depth, 10 * us, 30, 0.1},
    hasten,
    Tactic{"collapse", by_cones, 32, collapse, How::none, 60 * us, 50, 1},
    Tactic{"speculate", whole, 0, restart, How::speculative, 10 * us, 30, 0.1},
    Tactic{"collapse", by_cones, 160, collapse, How::none, 60 * us, 50, 1, 8},
    flatten};

constexpr SearchPreset search_for(std::span<const Tactic> first, double depth_share,
                                  Work work_per_lut, Work most) {
  return {first, site_tactics, depth_tactics,      trade_tactics, depth_share,
          1,     work_per_lut, most * milliseconds};
}

constexpr Preset fast = {
    .delay_cuts = 4,
    .cuts = 4,
    .small_cuts = 2,
    .free_sweep_gates = 16'000,
    .optimize = {.script = quick_script},
};

constexpr Preset standard = {
    .delay_cuts = 4,
    .cuts = 8,
    .small_cuts = 5,
    .sweeps = 18,
    .restart_gates = 3000,
    .unbalanced_gates = 8000,
    .favors_threads = true,
    .optimize = {.script = standard_script,
                 .gate_budget = 200'000,
                 .cuts_percent = 75,
                 .resubstitution_rounds = 1,
                 .first_sweeps_divisor = 3,
                 .proposals = {.lut_budget = 100'000},
                 .search = search_for(opening, 0.88, 900 * us, 3000)},
};

constexpr Preset high = {
    .delay_cuts = 8,
    .cuts = 12,
    .small_cuts = 10,
    .flow_rounds = 2,
    .flow_repeats = 0,
    .sweeps = 240,
    .restart_gates = 16'000,
    .unbalanced_gates = 20'000,
    .optimize = {.script = thorough_script,
                 .depth_script = depth_script,
                 .resubstitution_rounds = 12,
                 .first_sweeps_divisor = 8,
                 .proposals = {.window_inputs = 12,
                               .window_nodes = 48,
                               .new_leaves = 4,
                               .steps = 600,
                               .cuts = 6},
                 .buys_levels = true,
                 .search = search_for(wide_opening, depth_price.paid_share, 3500 * us, 8000)},
};

/// It starts from a quick mapping, so that there is a result early, and maps with care later.
constexpr Preset maximum = [] {
  Preset preset = standard;
  preset.optimize.buys_levels = true;
  preset.optimize.search =
      search_for(long_opening, depth_price.paid_share, 200 * milliseconds, 60'000);
  preset.optimize.search.tasks = 2;
  return preset;
}();

constexpr Preset within_search = [] {
  Preset preset = standard;
  preset.restart_gates = 0;
  preset.favors_threads = false;
  return preset;
}();

constexpr Preset unchanged = [] {
  Preset preset = within_search;
  preset.sweeps = 6;
  preset.optimize = {};
  return preset;
}();

constexpr Preset after_flattening = [] {
  Preset preset = unchanged;
  preset.delay_cuts = preset.cuts;
  preset.optimize = {.script = after_depth_loop};
  return preset;
}();

constexpr Preset paper = [] {
  Preset preset = {
      .delay_cuts = 24,
      .cuts = 24,
      .flow_repeats = 0,
      .exact_rounds = 5,
      .pairing = {.search = CandidateSearch::shared_inputs, .matching = Matching::greedy},
      .feeds_back_pairs = true,
      .refills_trees = false,
      .optimize = standard.optimize,
  };
  preset.optimize.cuts_percent = 100;
  preset.optimize.search = {};
  return preset;
}();

}  // namespace

const RemapPreset& remap_preset_for(Restructuring how) {
  static constexpr std::array<RemapPreset, 6> rows = {
      {{unchanged, {}, false, 0, 8 * us},
       {within_search, {}, false, 1 * us, 14 * us},
       {high, {}, false, 4 * us, 200 * us},
       {after_flattening, {}, true, 3 * us, 8 * us},
       {after_flattening, shrinking, true, 3 * us, 8 * us},
       {after_flattening, speculation, true, 3 * us, 8 * us}}};
  return rows[static_cast<std::size_t>(how)];
}

const Preset& preset_for(Method method, Effort effort) {
  if (method == Method::paper) return paper;
  if (effort == Effort::standard) return standard;
  if (effort == Effort::max) return maximum;
  return effort == Effort::fast ? fast : high;
}

}  // namespace dualmap::inline DUALMAP_WIDTH

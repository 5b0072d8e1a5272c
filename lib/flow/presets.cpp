#include "flow/presets.hpp"

#include <array>

namespace dualmap {
namespace {

constexpr std::array quick_script = {Step::rewrite_for_size, Step::offer_as_smallest};
constexpr std::array standard_script = {Step::merge, Step::rewrite_for_size,
                                        Step::offer_as_smallest};

/// Each rewriting ends in a local optimum; balancing and other shapes open the next.
constexpr std::array thorough_script = {
    Step::merge_thoroughly,    Step::rewrite_for_size,    Step::rebalance,
    Step::rewrite_for_variety, Step::rebalance,           Step::rewrite_for_variety,
    Step::rebalance,           Step::rewrite_for_variety, Step::offer_as_smallest};

constexpr std::array depth_script = {Step::rewrite_for_depth, Step::rebalance, Step::offer,
                                     Step::rewrite_for_depth, Step::flatten,   Step::rebalance,
                                     Step::pack_trees,        Step::offer};

constexpr std::array shrinking = {Step::merge_thoroughly, Step::rewrite_for_size,
                                  Step::rewrite_for_size, Step::offer_as_smallest};
constexpr std::array speculation = {Step::merge_thoroughly, Step::rewrite_for_size,
                                    Step::rewrite_for_size, Step::offer_as_smallest,
                                    Step::speculate};
constexpr std::array chain_script = {Step::shorten_chains, Step::rewrite_for_size,
                                     Step::rewrite_for_depth, Step::offer};
constexpr std::array splitting = {Step::split_wide_cuts, Step::offer};

using enum Division;
using enum Rebuilding;
using How = Restructuring;
constexpr Work us = microseconds;
constexpr Work ms = milliseconds;

// One tactic to a row, which the formatter would spread over a line for each field.
// clang-format off
constexpr Tactic share_enables = {.name = "share", .rebuilding = share, .share = 0.1};
constexpr Tactic decode_bus = {
    .name = "decode", .rebuilding = decode, .restructuring = How::light, .work_per_lut = 20 * us,
    .heat = 40, .room = 8};

constexpr std::array opening = {
    share_enables,
    decode_bus,
    Tactic{.name = "collapse", .rebuilding = collapse, .work_per_lut = 200 * us, .heat = 60,
           .room = 2},
    Tactic{.name = "collapse", .division = by_cones, .size = 48, .rebuilding = collapse,
           .work_per_lut = 60 * us, .heat = 60}};

constexpr std::array wide_opening = {
    share_enables,
    decode_bus,
    Tactic{.name = "collapse", .rebuilding = collapse, .work_per_lut = 200 * us, .heat = 60,
           .room = 4},
    Tactic{.name = "collapse", .division = by_cones, .size = 48, .rebuilding = collapse,
           .work_per_lut = 60 * us, .heat = 60}};

constexpr std::array resuming = {
    Tactic{.name = "remap", .rebuilding = remap, .restructuring = How::thorough,
           .work_per_lut = 300 * us, .heat = 40}};

constexpr std::array long_opening = {
    share_enables,
    Tactic{.name = "collapse", .rebuilding = collapse, .work_per_lut = 300 * us, .heat = 60,
           .room = 30, .node_room = 5},
    Tactic{.name = "collapse", .rebuilding = collapse_outputs,
           .restructuring = How::light, .work_per_lut = 50 * us, .heat = 40, .room = 15},
    Tactic{.name = "remap", .rebuilding = restart, .restructuring = How::thorough,
           .work_per_lut = 30 * us, .heat = 20}};

constexpr std::array site_tactics = {
    Tactic{.name = "rewire", .division = by_nets, .size = 40, .work_per_lut = 80 * us, .heat = 25,
           .share = 6},
    Tactic{.name = "rewire", .division = by_cones, .size = 12, .work_per_lut = 100 * us, .heat = 70,
           .share = 1},
    Tactic{.name = "rewire", .division = by_nets, .size = 120, .work_per_lut = 100 * us, .heat = 50,
           .share = 4},
    Tactic{.name = "rewire", .division = by_nets, .size = 400, .work_per_lut = 100 * us,
           .heat = 70},
    share_enables,
    Tactic{.name = "collapse", .division = by_cones, .size = 24, .rebuilding = collapse,
           .work_per_lut = 100 * us, .heat = 60, .share = 0.5},
    Tactic{.name = "collapse", .division = by_cones, .size = 64, .rebuilding = collapse,
           .work_per_lut = 100 * us, .heat = 60, .share = 0.5, .room = 4},
    Tactic{.name = "collapse", .division = by_nets, .size = 40, .rebuilding = collapse,
           .work_per_lut = 100 * us, .heat = 60, .share = 0.5},
    Tactic{.name = "collapse", .rebuilding = collapse, .work_per_lut = 300 * us, .heat = 60},
    Tactic{.name = "collapse", .rebuilding = collapse_outputs,
           .restructuring = How::light, .work_per_lut = 50 * us, .heat = 40, .room = 15}};

constexpr Tactic hasten = {
    .name = "hasten", .division = by_nets, .size = 400, .work_per_lut = 40 * us, .heat = 30,
    .share = 4};
constexpr Tactic collapse_for_depth = {
    .name = "collapse", .rebuilding = collapse, .work_per_lut = 100 * us, .heat = 50, .share = 0.5};
constexpr Tactic split = {
    .name = "split", .rebuilding = remap, .restructuring = How::for_depth,
    .work_per_lut = 30 * us, .heat = 30, .share = 0.5};

constexpr std::array trade_tactics = {hasten, collapse_for_depth, split};

constexpr std::array depth_tactics = {
    Tactic{.name = "collapse", .rebuilding = collapse, .work_per_lut = 100 * us, .heat = 50,
           .share = 0.5, .room = 30},
    Tactic{.name = "collapse", .rebuilding = collapse_outputs,
           .restructuring = How::source_for_depth, .work_per_lut = 10 * us, .heat = 30,
           .share = 0.5, .room = 30},
    Tactic{.name = "split", .rebuilding = restart, .restructuring = How::source_for_depth,
           .work_per_lut = 10 * us, .heat = 30, .share = 0.1},
    hasten,
    Tactic{.name = "collapse", .division = by_cones, .size = 32, .rebuilding = collapse,
           .work_per_lut = 60 * us, .heat = 50},
    Tactic{.name = "speculate", .rebuilding = restart, .restructuring = How::speculative,
           .work_per_lut = 10 * us, .heat = 30, .share = 0.1},
    Tactic{.name = "collapse", .division = by_cones, .size = 160, .rebuilding = collapse,
           .work_per_lut = 60 * us, .heat = 50, .room = 8},
    split};
// clang-format on

constexpr SearchPreset with_usual_tactics(SearchPreset preset) {
  preset.for_sites = site_tactics;
  preset.for_depth = depth_tactics;
  preset.for_trade = trade_tactics;
  return preset;
}

constexpr Preset fast = {
    .cover = {.delay_cuts = {.ranked_cuts = 4},
              .has_rough_delay_round = true,
              .area_cuts = {.ranked_cuts = 4, .small_cuts = 2},
              .rough_cuts = {.ranked_cuts = 3, .small_cuts = 1},
              .favors_threads = true},
    .free_sweep_gates = 24'000,
    .pairing = {.block_size = 16'384},
    .optimize = {.script = quick_script},
};

constexpr Preset standard = {
    .cover = {.delay_cuts = {.ranked_cuts = 4},
              .area_cuts = {.ranked_cuts = 10, .small_cuts = 4},
              .rough_cuts = {.ranked_cuts = 3, .small_cuts = 1},
              .sweeps = 14,
              .restart_gates = 3000,
              .favors_threads = true},
    .unbalanced_gates = 8000,
    .optimize = {.script = standard_script,
                 .cuts_percent = 75,
                 .depth_price = {.searched_share = 0.88},
                 .search = with_usual_tactics({.opening = opening,
                                               .work_per_lut = 950 * us,
                                               .most_work = 1500 * ms,
                                               .most_work_for_limit = 27'000 * ms,
                                               .most_work_per_lut = 1600 * us,
                                               .work_per_site = 20 * ms,
                                               .work_per_percent = 1000 * ms,
                                               .most_luts_at_once = 8500})},
};

constexpr Preset high = {
    .cover = {.delay_cuts = {.ranked_cuts = 8},
              .area_cuts = {.ranked_cuts = 12, .small_cuts = 10},
              .rough_cuts = {.ranked_cuts = 8, .small_cuts = 4},
              .flow_rounds = 2,
              .flow_repeats = 0,
              .sweeps = 190,
              .restart_gates = 16'000},
    .unbalanced_gates = 20'000,
    .optimize = {.script = thorough_script,
                 .depth_script = depth_script,
                 .sweeps_percent = 30,
                 .draft_sweeps = 6,
                 .lower_effort = Effort::standard,
                 .depth_price = {.buys_levels = true, .least_share = 0.75},
                 .search = with_usual_tactics({.opening = wide_opening,
                                               .resuming = resuming,
                                               .work_per_lut = 4500 * us,
                                               .most_work = 1000 * ms,
                                               .most_work_for_limit = 96'000 * ms,
                                               .most_work_per_lut = 9000 * us,
                                               .work_per_site = 20 * ms,
                                               .work_per_percent = 1000 * ms,
                                               .most_luts_at_once = 30'000})},
};

/// Its own first mapping is a quick one, so that there is a result early.
constexpr Preset maximum = [] {
  Preset preset = standard;
  preset.optimize.lower_effort = Effort::high;
  preset.optimize.depth_price = {.buys_levels = true};
  preset.optimize.search = with_usual_tactics({.opening = long_opening,
                                               .work_per_lut = 200 * ms,
                                               .most_work = 60'000 * ms,
                                               .most_work_for_limit = 60'000 * ms,
                                               .most_work_per_lut = 20 * ms,
                                               .work_per_site = 200 * ms,
                                               .most_luts_at_once = 150'000});
  preset.optimize.search.tasks = 2;
  preset.optimize.search.parts.most_collapse_work = 2500 * ms;
  preset.optimize.search_weight = 38;
  return preset;
}();

constexpr Preset within_search = [] {
  Preset preset = standard;
  preset.cover.restart_gates = 0;
  return preset;
}();

constexpr Preset unchanged = [] {
  Preset preset = within_search;
  preset.cover.sweeps = 6;
  preset.optimize = {};
  return preset;
}();

constexpr Preset after_splitting = [] {
  Preset preset = unchanged;
  preset.cover.delay_cuts.ranked_cuts = preset.cover.area_cuts.ranked_cuts;
  preset.optimize = {.script = splitting, .offers_last_alone = true};
  return preset;
}();

constexpr Preset paper = [] {
  Preset preset = {
      .cover = {.delay_cuts = {.ranked_cuts = 24},
                .area_cuts = {.ranked_cuts = 24},
                .rough_cuts = {.ranked_cuts = 24},
                .flow_repeats = 0,
                .exact_rounds = 5,
                .feeds_back_pairs = true},
      .pairing = {.search = CandidateSearch::shared_inputs, .matching = Matching::greedy},
      .refills_trees = false,
      .optimize = standard.optimize,
  };
  preset.optimize.cuts_percent = 100;
  preset.optimize.search = {};
  return preset;
}();

constexpr RemapPreset splitting_after(std::span<const Step> preparation) {
  return {.preset = after_splitting,
          .preparation = preparation,
          .far_opening = chain_script,
          .depth_loop = splitting,
          .work_per_gate = 2 * us,
          .work_per_mapped_gate = 6 * us};
}

/// In the order of Restructuring.
constexpr std::array remap_presets = {
    RemapPreset{.preset = unchanged, .work_per_mapped_gate = 8 * us},
    RemapPreset{.preset = within_search, .work_per_gate = 1 * us, .work_per_mapped_gate = 14 * us},
    RemapPreset{.preset = high, .work_per_gate = 4 * us, .work_per_mapped_gate = 100 * us},
    splitting_after({}),
    splitting_after(shrinking),
    splitting_after(speculation)};

}  // namespace

const RemapPreset& remap_preset_for(Restructuring how) {
  return remap_presets[static_cast<std::size_t>(how)];
}

const Preset& preset_for(Method method, Effort effort) {
  if (method == Method::paper) return paper;
  if (effort == Effort::standard) return standard;
  if (effort == Effort::max) return maximum;
  return effort == Effort::fast ? fast : high;
}

}  // namespace dualmap

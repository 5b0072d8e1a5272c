// How hard the passes that choose cuts work. flow/presets.cpp has a row of these for each effort.
#pragma once

#include <array>

#include "logic/truth.hpp"
#include "network/aig.hpp"

namespace dualmap {

inline constexpr unsigned max_cuts = 128;

struct MergeLimits {
  unsigned lut_size = truth_variables;
  unsigned ranked_cuts = 8;  ///< The best by the ranking.
  unsigned small_cuts = 0;   ///< The smallest of the rest. At most max_cuts in all.
};

/// How one start of recovery and annealing differs from another.
struct Variation {
  unsigned discount_percent = 0;  ///< See CostModel::cut_prices.
  unsigned heat_percent = 0;
};

struct CoverSettings {
  MergeLimits delay_cuts{};
  /// The max-flow test for early cuts follows a path for this many gates.
  unsigned early_cut_steps = 10;
  /// In a graph of `rough_gates` or more, such a delay round keeps one cut and follows shorter
  /// paths. It takes half the time, and seldom misses a level.
  bool has_rough_delay_round = false;
  unsigned rough_early_cut_steps = 6;
  MergeLimits area_cuts{};
  /// For the area rounds before the last, in a graph of `rough_gates` or more. Such a round only
  /// finds out which gates are shared, and the last one builds its cuts afresh.
  MergeLimits rough_cuts{};
  Node rough_gates = 8000;
  unsigned flow_rounds = 1;
  /// After the last of those, over its cuts: each knows better how many readers a gate will have.
  unsigned flow_repeats = 2;
  unsigned exact_rounds = 1;

  /// How often annealing visits each of `nominal_luts` LUTs. Small circuits cost little and get
  /// more visits; the largest get a fixed share, so that time stays linear.
  unsigned sweeps = 0;
  double nominal_luts = 5000;
  double least_sweep_factor = 0.25;
  double most_sweep_factor = 3;
  /// Recovery and annealing run as often as the gates fit in this number, and the best is kept:
  /// small circuits are quick, and the likeliest to end in a poor local optimum.
  unsigned restart_gates = 0;
  /// No one price list or temperature suits every circuit.
  std::array<Variation, 6> variations = {{{.discount_percent = 100, .heat_percent = 100},
                                          {.discount_percent = 0, .heat_percent = 60},
                                          {.discount_percent = 160, .heat_percent = 80},
                                          {.discount_percent = 40, .heat_percent = 100},
                                          {.discount_percent = 130, .heat_percent = 50},
                                          {.discount_percent = 0, .heat_percent = 100}}};
  Node window_gates = 1U << 15U;
  /// Halves the windows, and takes cone area for exact area on deep graphs too. That costs about
  /// 0.5% of the sites of a large circuit.
  bool favors_threads = false;
  /// Pair after each round, and credit the cuts that keep a pair. That locks in the pairs of an
  /// unfinished cover and costs sites, so only the paper's method does it.
  bool feeds_back_pairs = false;
};

}  // namespace dualmap

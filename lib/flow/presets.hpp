// Every number that decides how hard dualmap works, and the range of each option. Methods and
// efforts are rows of one table; the passes know nothing of either.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "dualmap/params.hpp"
#include "map/anneal/resubstitute_luts.hpp"
#include "match/pairing.hpp"
#include "restructure/optimize.hpp"
#include "search/search.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

template <typename Number>
struct Range {
  Number least;
  Number most;
};

namespace ranges {
inline constexpr Range<unsigned> lut_size{2, largest_lut_size};
inline constexpr Range<unsigned> cuts{1, max_cuts};
inline constexpr Range<unsigned> rounds{0, 100};
inline constexpr Range<unsigned> sweeps{0, 1'000'000};
inline constexpr Range<unsigned> pairing_limit{1, 1U << 16U};
inline constexpr Range<unsigned> threads{1, 1024};
inline constexpr Range<double> relax{0, 10'000};
inline constexpr Range<std::uint64_t> budget{0, 1'000'000'000'000};
inline constexpr Range<double> time_limit{0, 1e9};
// The library takes any finite value of these.
inline constexpr Range<unsigned> depth{0, 1'000'000'000};
inline constexpr Range<double> delay{-1e15, 1e15};
inline constexpr Range<double> weight{0, 1e6};
}  // namespace ranges

/// How one start of recovery and refinement differs from another.
struct Variation {
  unsigned discount_percent;  ///< See CostModel::cut_prices.
  unsigned heat_percent;
};
/// No one price list or temperature suits every circuit.
inline constexpr std::array<Variation, 6> variations = {
    {{100, 100}, {0, 60}, {160, 80}, {40, 100}, {130, 50}, {0, 100}}};

/// A budget of N sweeps means N over this many LUTs. Small circuits cost little and get more; the
/// largest get a fixed share, so that time stays linear.
inline constexpr double nominal_luts = 5000;
inline constexpr Range<double> sweep_factor{0.25, 3};

inline constexpr unsigned most_free_sweeps = 2;

/// For the input's own LUTs, where a missed pair would make the result worse than the input.
inline constexpr PairingParams exact_pairing{
    .bucket_limit = 256, .candidate_limit = 256, .pair_limit = 128};

/// Estimates are rough, the more so for few gates. So the unbalanced graph must look smaller by
/// this share.
[[nodiscard]] inline double unbalanced_margin(Node gates) {
  return std::max(0.015, 1 / std::sqrt(gates + 1.0));
}

/// The usual budget of the search grows so much where the first mappings miss the given limit.
inline constexpr Work budget_factor_for_limit = 8;

/// What a saved level is worth, where restructuring offers one.
struct DepthPrice {
  double least_share = 0.75;     ///< No depth below this share of the plain one is tried.
  double paid_share = 0.8;       ///< Levels saved below this share count for nothing.
  double collapsed_share = 0.5;  ///< The same, once collapsing has remade the network.
  double worth = 0.9;            ///< Percent of the sites, for each percent of the depth.
  unsigned trials = 4;           ///< Depths that are tried.
};
inline constexpr DepthPrice depth_price;

/// What `optimize` adds to a preset.
struct OptimizePreset {
  std::span<const Step> script{};
  /// Gives a second graph, with shallower versions too. They are kept apart because unused choices
  /// crowd out good cuts.
  std::span<const Step> depth_script{};
  /// The most gates that each merging or resubstitution tries to improve.
  Node gate_budget = ~Node{0};
  /// Choices bring a variety of their own, and more gates to enumerate.
  unsigned cuts_percent = 100;

  /// Each proposes cuts over other LUTs, and refines again.
  unsigned resubstitution_rounds = 0;
  /// Most sweeps come after the first proposals, where they have more to choose from.
  unsigned first_sweeps_divisor = 1;
  ProposalParams proposals{};

  /// Whether a saved level may cost more sites than the plain mapping has.
  bool buys_levels = false;
  SearchPreset search{};
};

struct Preset {
  unsigned delay_cuts = 0;
  /// The test for early cuts is exact for levels only, so other delays need a wider search.
  unsigned timed_delay_cuts = 16;
  unsigned cuts = 0;
  unsigned small_cuts = 0;
  unsigned flow_rounds = 1;
  /// After the last of those, over its cuts: each knows better how many readers a gate will have.
  unsigned flow_repeats = 2;
  unsigned exact_rounds = 1;
  unsigned sweeps = 0;
  /// A circuit gets a further sweep each time that its gates fit in this number, up to
  /// most_free_sweeps.
  Node free_sweep_gates = 0;
  /// Recovery and refinement run as often as the gates fit in this number, and the best is kept:
  /// small circuits are quick, and the likeliest to end in a poor local optimum.
  unsigned restart_gates = 0;
  /// Up to this size, and for any input that is mapped already, the graph as it came is tried
  /// beside the balanced one. It seldom wins on other large circuits.
  Node unbalanced_gates = 0;
  Node window_gates = 1U << 15U;
  /// Halves the windows, and takes cone area for exact area on deep graphs too. That costs about
  /// 0.5% of the sites of a large circuit.
  bool favors_threads = false;
  PairingParams pairing{};
  /// Pair after each round, and credit the cuts that keep a pair. That locks in the pairs of an
  /// unfinished cover and costs sites, so only the paper's method does it.
  bool feeds_back_pairs = false;
  bool refills_trees = true;
  OptimizePreset optimize{};
};

/// How the search maps a graph.
struct RemapPreset {
  const Preset& preset;
  std::span<const Step> preparation{};
  /// Then, while levels are still wanted and being saved, `depth_loops` are repeated.
  bool flattens = false;
  Work work_per_gate = 0;  ///< For one step of a script.
  Work work_per_mapped_gate = 0;
};
/// For a graph that is nearly fast enough, and for one that is far too slow.
inline constexpr std::array<std::array<Step, 5>, 2> depth_loops = {
    {{Step::flatten_widely, Step::rewrite_for_depth, Step::rebalance, Step::pack_trees,
      Step::offer},
     {Step::flatten_fully, Step::rewrite_for_size, Step::flatten_fully, Step::rewrite_for_depth,
      Step::offer}}};

[[nodiscard]] const RemapPreset& remap_preset_for(Restructuring how);

[[nodiscard]] const Preset& preset_for(Method method, Effort effort);

}  // namespace dualmap::inline DUALMAP_WIDTH

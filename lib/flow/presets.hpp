// Every number that decides how hard dualmap works, and the range of each option. Methods and
// efforts are rows of one table; the passes know nothing of either.
#pragma once

#include <algorithm>
#include <span>

#include "dualmap/params.hpp"
#include "map/cover_settings.hpp"
#include "match/pairing.hpp"
#include "restructure/optimize.hpp"
#include "search/search.hpp"

namespace dualmap {

template <typename Number>
struct Range {
  Number least;
  Number most;
};

namespace ranges {
inline constexpr Range<unsigned> lut_size{2, max_lut_size};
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

/// For the input's own LUTs, where a missed pair would make the result worse than the input.
inline constexpr PairingParams exact_pairing{
    .bucket_limit = 256, .candidate_limit = 256, .pair_limit = 128};

/// What a saved level is worth, where restructuring offers one. Shares are of the plain depth.
struct DepthPrice {
  bool buys_levels = false;      ///< Whether it may cost more sites than the plain mapping has.
  double worth = 0.6;            ///< Percent of the sites, for each percent of the depth.
  double paid_share = 0.8;       ///< Levels saved below this share count for nothing.
  double collapsed_worth = 0.9;  ///< Both again, once collapsing has remade the network.
  double collapsed_share = 0.5;
  double least_share = 1;       ///< The mapping over choices tries no depth below this share.
  unsigned trials = 4;          ///< Depths that it tries.
  double keeping_up = 1.15;     ///< A graph whose estimate is further behind gets no more.
  double searched_share = 0.8;  ///< The search saves levels down to this share.

  /// On the cost of a network that takes this share.
  [[nodiscard]] double factor(double share, bool has_collapsed = false) const {
    return has_collapsed ? 1 - collapsed_worth * (1 - std::max(share, collapsed_share))
                         : 1 - worth * (1 - std::max(share, paid_share));
  }
};

/// What `optimize` adds to a preset.
struct OptimizePreset {
  std::span<const Step> script{};
  /// Gives a second graph, with shallower versions too. They are kept apart because unused choices
  /// crowd out good cuts.
  std::span<const Step> depth_script{};
  /// Gives the last version as a further graph. Among many choices, its fastest cuts get lost.
  bool offers_last_alone = false;
  /// Choices bring a variety of their own, and more gates to enumerate.
  unsigned cuts_percent = 100;
  unsigned sweeps_percent = 100;
  unsigned draft_sweeps = 0;  ///< See Plan::for_draft. 0 where the plain mapping is quick anyway.
  std::optional<Effort> lower_effort{};  ///< Its result competes, and the search goes on from it.
  std::size_t quick_rival_luts = 400;

  DepthPrice depth_price{};
  SearchPreset search{};
  double search_weight = 3;  ///< Its usual time against that of one mapping, for the progress bar.
};

struct Preset {
  CoverSettings cover{};
  /// The test for early cuts is exact for levels only, so other delays need a wider search.
  unsigned timed_delay_cuts = 16;
  /// A circuit gets a further sweep each time that its gates fit in this number.
  Node free_sweep_gates = 0;
  unsigned most_free_sweeps = 4;
  /// Up to this size, and for any input that is mapped already, the graph as it came is tried
  /// beside the balanced one. It seldom wins on other large circuits.
  Node unbalanced_gates = 0;
  /// Estimates are rough, so that graph must look smaller by this share, or more for few gates.
  double unbalanced_margin = 0.015;
  /// Each further delay round knows better when the outputs of boxes come.
  unsigned box_turns = 4;
  unsigned slack_percent_before_box = 50;
  PairingParams pairing{};
  bool refills_trees = true;
  OptimizePreset optimize{};
};

/// How the search maps a graph.
struct RemapPreset {
  const Preset& preset;
  std::span<const Step> preparation{};
  /// For a graph that may take less than `near_share` of its time.
  std::span<const Step> far_opening{};
  double near_share = 0.6;
  std::span<const Step> depth_loop{};  ///< Then, while levels are still wanted and being saved.
  /// The loop ends after a turn that saves less of the lateness, or at this growth.
  double least_saving = 0.1;
  Node most_growth = 8;
  Work work_per_call = 100 * microseconds;
  Work work_per_gate = 0;  ///< For one step of a script.
  Work work_per_mapped_gate = 0;
};

[[nodiscard]] const RemapPreset& remap_preset_for(Restructuring how);

[[nodiscard]] const Preset& preset_for(Method method, Effort effort);

}  // namespace dualmap

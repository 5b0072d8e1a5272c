#include "map/plan.hpp"

#include <fmt/core.h>

#include <cmath>
#include <string_view>

#include "dualmap/error.hpp"

namespace dualmap {
namespace {

/// Small enough only to break ties, in favour of fewer edges.
constexpr Area input_area = 4;
constexpr unsigned max_rounds = 100;
constexpr unsigned max_search_limit = 1U << 16U;

unsigned settle(std::optional<unsigned>& value, std::string_view name, unsigned preset,
                unsigned least, unsigned most) {
  const unsigned result = value.value_or(preset);
  if (result < least || result > most) {
    throw Error(fmt::format("{} is {}, but must be from {} to {}", name, result, least, most));
  }
  value = result;
  return result;
}

void check_weights(const ScoreWeights& weights) {
  for (const double weight :
       {weights.area, weights.shared, weights.delay, weights.inputs, weights.nodes}) {
    if (!std::isfinite(weight) || weight < 0) {
      throw Error(fmt::format("a score weight is {}, but must be 0 or more", weight));
    }
  }
}

}  // namespace

Plan make_plan(const Architecture& arch, const MapParams& params) {
  Plan plan;
  MapParams& used = plan.params = params;
  const bool paper = params.method == Method::paper;

  const unsigned lut_size = settle(used.lut_size, "lut_size", arch.k_single, 2, arch.k_single);
  const unsigned cuts = settle(used.cuts, "cuts", paper ? 24 : 16, 1, max_cuts);
  settle(used.flow_rounds, "flow_rounds", paper ? 1 : 2, 0, max_rounds);
  settle(used.exact_rounds, "exact_rounds", paper ? 5 : 3, 0, max_rounds);
  plan.delay_cuts = plan.area_cuts = {lut_size, cuts, 0};
  if (params.method == Method::full) plan.area_cuts.small_cuts = std::min(4U, max_cuts - cuts);

  for (unsigned size = 2; size <= max_lut_size; ++size) {
    plan.costs.area[size] = site_area - input_area * static_cast<Area>(max_lut_size - size);
    plan.costs.delay[size] = plan.delays.single[size];
  }

  check_weights(params.weights);
  plan.pairing = {
      .search = paper ? CandidateSearch::shared_inputs : CandidateSearch::fair,
      .matching = paper ? Matching::greedy : Matching::maximum,
      .bucket_limit = settle(used.bucket_limit, "bucket_limit", 16, 1, max_search_limit),
      .candidate_limit = settle(used.candidate_limit, "candidate_limit", 24, 1, max_search_limit),
      .pair_limit = settle(used.pair_limit, "pair_limit", 16, 1, max_search_limit),
      .weights = params.weights};
  plan.pair_each_round = paper || params.method == Method::full;
  plan.pair_at_end = params.method != Method::single;
  return plan;
}

}  // namespace dualmap

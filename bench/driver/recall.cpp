#include "recall.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "match/bucket_search.hpp"
#include "match/fair_search.hpp"
#include "match/maximum_matching.hpp"

namespace dualmap {
namespace {

using Luts = std::vector<std::uint32_t>;

std::size_t count_sites(const Luts& partners) {
  const auto singles = static_cast<std::size_t>(std::ranges::count(partners, no_partner));
  return (partners.size() + singles) / 2;
}

std::vector<Edge> all_legal_pairs(const PairRule& rule, const Luts& members) {
  std::vector<Edge> edges;
  for (std::size_t a = 0; a < members.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (rule.legal(members[a], members[b])) edges.push_back({members[a], members[b]});
    }
  }
  return edges;
}

template <typename Find>
std::size_t count_proposed(const Luts& members, Find find) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> pairs;
  Luts found;
  for (const std::uint32_t lut : members) {
    find(lut, found);
    for (const std::uint32_t other : found) pairs.emplace(std::minmax(lut, other));
  }
  return pairs.size();
}

}  // namespace

std::string measure_recall(const LutNetwork& netlist, const Plan& plan) {
  std::vector<PairableLut> luts;
  Luts members;
  Signal signal = netlist.first_lut_signal();
  for (const Lut& lut : netlist.luts) luts.push_back({.support = lut.inputs, .root = signal++});
  const PairingParams& limits = plan.pairing;
  const PairRule rule(luts, plan.target, limits.weights);
  for (std::uint32_t lut = 0; lut < rule.lut_count(); ++lut) {
    if (rule.outputs(lut) != 0) members.push_back(lut);
  }

  const std::vector<Edge> legal = all_legal_pairs(rule, members);
  Luts best(luts.size(), no_partner);
  MaximumMatcher(best).add_edges(legal);

  BucketSearch buckets(rule, limits.bucket_limit);
  const FairSearch fair(rule, members, limits.bucket_limit, [](auto, auto) { return true; });
  const std::size_t by_buckets = count_proposed(members, [&](std::uint32_t lut, Luts& found) {
    buckets.find(lut, limits.candidate_limit, found);
  });
  const std::size_t by_fair = count_proposed(members, [&](std::uint32_t lut, Luts& found) {
    fair.find(lut, limits.candidate_limit, 0, found);
  });
  const auto sites_with = [&](CandidateSearch search) {
    PairingParams params = limits;
    params.search = search;
    params.matching = Matching::maximum;
    return count_sites(pair_luts(luts, plan.target, params));
  };
  return fmt::format(R"({{"all": {{"pairs": {}, "sites": {}}}, )"
                     R"("buckets": {{"pairs": {}, "sites": {}}}, )"
                     R"("fair": {{"pairs": {}, "sites": {}}}}})",
                     legal.size(), count_sites(best), by_buckets,
                     sites_with(CandidateSearch::shared_inputs), by_fair,
                     sites_with(CandidateSearch::fair));
}

}  // namespace dualmap

// Finds candidates, keeps the best of them as the edges of a sparse graph, and matches in it.
#include "pair/pairing.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "pair/fair_search.hpp"
#include "pair/graph.hpp"
#include "pair/head_search.hpp"
#include "pair/matching.hpp"
#include "pair/pair_rule.hpp"

namespace dualmap {
namespace {

using Luts = std::vector<std::uint32_t>;

class Pairer {
 public:
  Pairer(const PairRule& rule, const PairingParams& params)
      : rule_(rule), params_(params), partners_(rule.lut_count(), no_partner) {}

  void keep_legal_pairs(std::span<const std::uint32_t> kept) {
    assert(kept.empty() || kept.size() == partners_.size());
    for (std::uint32_t lut = 0; lut < kept.size(); ++lut) {
      const std::uint32_t other = kept[lut];
      if (other >= lut || kept[other] != lut || !rule_.legal(lut, other)) continue;
      partners_[lut] = other;
      partners_[other] = lut;
      edges_.push_back({lut, other});
    }
  }

  void pair_bucket_heads() {
    HeadSearch search(rule_, params_.bucket_limit);
    for (std::uint32_t lut = 0; lut < rule_.lut_count(); ++lut) {
      search.find(lut, params_.candidate_limit, found_);
      add_best_edges(lut);
    }
    match();
  }

  // A few edges for each LUT settle most of a maximum matching. Later rounds search in full, but
  // only from the LUTs at which a new edge could still gain a pair.
  void pair_fairly() {
    constexpr unsigned first_limit = 3;
    constexpr unsigned max_rounds = 5;
    constexpr std::size_t luts_per_worthwhile_pair = 2000;

    Luts seekers;
    for (std::uint32_t lut = 0; lut < rule_.lut_count(); ++lut) {
      if (rule_.outputs(lut) != 0) seekers.push_back(lut);
    }
    const FairSearch search(rule_, seekers, params_.bucket_limit);
    const bool in_rounds = params_.matching == Matching::maximum;
    std::vector<bool> complete(rule_.lut_count());
    std::size_t pairs = 0;
    for (unsigned round = 0; round < max_rounds && !seekers.empty(); ++round) {
      unsigned limit = params_.candidate_limit;
      if (in_rounds && round == 0) limit = std::min(limit, first_limit);
      for (const std::uint32_t lut : seekers) {
        complete[lut] = search.find(lut, limit, round, found_);
        add_best_edges(lut);
      }
      seekers = match();
      std::erase_if(seekers,
                    [&](std::uint32_t lut) { return complete[lut] || rule_.outputs(lut) == 0; });
      const std::size_t before = std::exchange(pairs, pair_count());
      if (round > 0 && (pairs - before) * luts_per_worthwhile_pair <= rule_.lut_count()) break;
    }
  }

  Luts take_partners() { return std::move(partners_); }

 private:
  // Turns the candidates in found_ into edges. Scores matter only if some must be dropped.
  void add_best_edges(std::uint32_t lut) {
    if (found_.size() > params_.pair_limit) {
      ranking_.clear();
      for (const std::uint32_t other : found_)
        ranking_.emplace_back(-rule_.score(lut, other), other);
      std::sort(ranking_.begin(), ranking_.end());
      found_.resize(params_.pair_limit);
      for (std::size_t i = 0; i < found_.size(); ++i) found_[i] = ranking_[i].second;
    }
    for (const std::uint32_t other : found_) edges_.push_back({lut, other});
  }

  // Returns the LUTs at which further edges could add pairs.
  Luts match() {
    if (params_.matching == Matching::maximum) {
      return match_maximum(Graph(rule_.lut_count(), edges_), partners_);
    }
    std::vector<ScoredEdge> scored;
    scored.reserve(edges_.size());
    for (const Edge& edge : edges_) scored.push_back({rule_.score(edge.a, edge.b), edge});
    edges_.clear();
    match_greedily(std::move(scored), partners_);
    Luts single;
    for (std::uint32_t lut = 0; lut < rule_.lut_count(); ++lut) {
      if (partners_[lut] == no_partner) single.push_back(lut);
    }
    return single;
  }

  [[nodiscard]] std::size_t pair_count() const {
    const auto singles = std::count(partners_.begin(), partners_.end(), no_partner);
    return (partners_.size() - static_cast<std::size_t>(singles)) / 2;
  }

  const PairRule& rule_;
  const PairingParams& params_;
  Luts partners_;
  std::vector<Edge> edges_;
  Luts found_;
  std::vector<std::pair<double, std::uint32_t>> ranking_;
};

}  // namespace

std::vector<std::uint32_t> pair_luts(std::span<const PairableLut> luts, const Architecture& arch,
                                     const DelayModel& delays, const PairingParams& params,
                                     std::span<const std::uint32_t> kept) {
  const PairRule rule(luts, arch, delays, params.weights);
  Pairer pairer(rule, params);
  pairer.keep_legal_pairs(kept);
  if (params.search == CandidateSearch::bucket_heads) {
    pairer.pair_bucket_heads();
  } else {
    pairer.pair_fairly();
  }
  return pairer.take_partners();
}

}  // namespace dualmap

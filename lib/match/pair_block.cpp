// Finds candidates, keeps the best of them as the edges of a sparse graph, and matches in it.
// The pairs that it never sees cost almost no site.
#include "match/pair_block.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "match/bucket_search.hpp"
#include "match/fair_search.hpp"
#include "match/graph.hpp"
#include "match/greedy_matching.hpp"
#include "match/maximum_matching.hpp"
#include "match/pair_rule.hpp"

namespace dualmap {
namespace {

using Luts = std::vector<std::uint32_t>;

/// Adds pairs to `partners`.
class Pairer {
 public:
  Pairer(const PairRule& rule, const PairingParams& params, Luts& partners)
      : rule_(rule), params_(params), partners_(partners) {
    if (params.matching == Matching::maximum) matcher_.emplace(partners);
  }

  void pair_within_buckets() {
    BucketSearch search(rule_, params_.bucket_limit);
    for (std::uint32_t lut = 0; lut < rule_.lut_count(); ++lut) {
      search.find(lut, params_.candidate_limit, found_);
      add_best_edges(lut, params_.pair_limit);
    }
    match();
  }

  // A few edges for each LUT settle most of a matching. So the limits are spent over several
  // rounds, each on just the LUTs and edges that could still gain a pair.
  void pair_fairly() {
    constexpr unsigned max_rounds = 8;
    constexpr std::size_t luts_per_worthwhile_pair = 1500;
    const unsigned portion = (params_.candidate_limit + max_rounds - 1) / max_rounds;
    const unsigned first_portion = portion - portion / 3;  // Every LUT pays for this one.

    proposed_.resize(rule_.lut_count());
    const FairSearch search = search_among(open_luts([](std::uint32_t) { return true; }));
    std::size_t pairs = 0;
    for (unsigned round = 0; round < max_rounds; ++round) {
      search_from(seekers(round), search, round == 0 ? first_portion : portion, round);
      match();
      const std::size_t before = std::exchange(pairs, pair_count());
      if (round > 0 && (pairs - before) * luts_per_worthwhile_pair <= rule_.lut_count()) break;
    }
    // Buckets of the leftovers alone are short, and show the pairs that were lost in the crowd.
    const Luts leftovers = open_luts([&](std::uint32_t lut) { return is_free(lut); });
    if (leftovers.size() < 2) return;
    search_from(leftovers, search_among(leftovers), portion, 0);
    match();
  }

 private:
  static constexpr unsigned finished = ~0U;

  [[nodiscard]] bool is_free(std::uint32_t lut) const { return partners_[lut] == no_partner; }

  /// The fair search proposes only legal pairs, so both limits count the same.
  [[nodiscard]] unsigned edge_limit() const {
    return std::min(params_.candidate_limit, params_.pair_limit);
  }

  // The chosen ones of the LUTs that may have partners left to find.
  template <typename Predicate>
  [[nodiscard]] Luts open_luts(Predicate chosen) const {
    Luts luts;
    for (std::uint32_t lut = 0; lut < rule_.lut_count(); ++lut) {
      if (rule_.outputs(lut) != 0 && proposed_[lut] < edge_limit() && chosen(lut))
        luts.push_back(lut);
    }
    return luts;
  }

  // The LUTs at which a new edge could gain a pair. Those that stand in for one free LUT can gain
  // only one between them, so a sample of a large such family is enough.
  [[nodiscard]] Luts seekers(unsigned round) const {
    if (!matcher_) return open_luts([&](std::uint32_t lut) { return is_free(lut); });
    constexpr std::uint32_t sample_size = 32;
    Luts luts = open_luts([&](std::uint32_t lut) { return matcher_->may_be_free(lut); });
    std::vector<std::uint32_t> family_sizes(rule_.lut_count());
    for (const std::uint32_t lut : luts) ++family_sizes[matcher_->free_root(lut)];
    std::erase_if(luts, [&](std::uint32_t lut) {
      const std::uint64_t draw = std::uint32_t{lut * 0x9E3779B1U + round * 0x6A09E667U};
      return !is_free(lut) && draw * family_sizes[matcher_->free_root(lut)] >> 32U >= sample_size;
    });
    return luts;
  }

  [[nodiscard]] FairSearch search_among(const Luts& members) {
    return {rule_, members, params_.bucket_limit, [this](std::uint32_t lut, std::uint32_t other) {
              return matcher_ ? matcher_->could_help(lut, other) : is_free(other);
            }};
  }

  void search_from(const Luts& seekers, const FairSearch& search, unsigned portion,
                   unsigned round) {
    for (const std::uint32_t lut : seekers) {
      unsigned& proposed = proposed_[lut];
      const bool complete =
          search.find(lut, std::min(portion, edge_limit() - proposed), round, found_);
      for (const std::uint32_t other : found_) edges_.push_back({lut, other});
      proposed = complete ? finished : proposed + static_cast<unsigned>(found_.size());
    }
  }

  // Turns the candidates in found_ into edges. Scores matter only if some must be dropped.
  void add_best_edges(std::uint32_t lut, unsigned limit) {
    if (found_.size() > limit) {
      ranking_.clear();
      for (const std::uint32_t other : found_) {
        ranking_.emplace_back(-rule_.score(lut, other), other);
      }
      std::sort(ranking_.begin(), ranking_.end());
      found_.resize(limit);
      for (std::size_t i = 0; i < limit; ++i) found_[i] = ranking_[i].second;
    }
    for (const std::uint32_t other : found_) edges_.push_back({lut, other});
  }

  void match() {
    if (matcher_) {
      matcher_->add_edges(edges_);
    } else {
      std::vector<ScoredEdge> scored;
      scored.reserve(edges_.size());
      for (const Edge& edge : edges_) scored.push_back({rule_.score(edge.a, edge.b), edge});
      match_greedily(std::move(scored), partners_);
    }
    edges_.clear();
  }

  [[nodiscard]] std::size_t pair_count() const {
    const auto singles = std::count(partners_.begin(), partners_.end(), no_partner);
    return (partners_.size() - static_cast<std::size_t>(singles)) / 2;
  }

  const PairRule& rule_;
  const PairingParams& params_;
  Luts& partners_;
  std::optional<MaximumMatcher> matcher_;  ///< Unset for greedy matching.
  std::vector<unsigned> proposed_;         ///< Edges that each LUT has added so far, or `finished`.
  std::vector<Edge> edges_;                ///< Not yet matched in.
  Luts found_;
  std::vector<std::pair<double, std::uint32_t>> ranking_;
};

}  // namespace

void pair_block(const PairRule& rule, const PairingParams& params, Luts& partners) {
  Pairer pairer(rule, params, partners);
  if (params.search == CandidateSearch::shared_inputs) {
    pairer.pair_within_buckets();
  } else {
    pairer.pair_fairly();
  }
}

}  // namespace dualmap

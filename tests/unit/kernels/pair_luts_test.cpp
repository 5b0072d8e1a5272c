#include <algorithm>
#include <random>
#include <set>
#include <vector>

#include "catch.hpp"
#include "match/bucket_search.hpp"
#include "match/maximum_matching.hpp"
#include "match/pair_rule.hpp"
#include "match/pairing.hpp"
#include "target/site_rule.hpp"

using namespace dualmap;

namespace {

using Luts = std::vector<PairableLut>;
using Indices = std::vector<std::uint32_t>;
using Inputs = std::set<std::uint32_t>;

constexpr std::uint32_t first_root = 1000;

PairingParams published() {
  PairingParams params;
  params.search = CandidateSearch::shared_inputs;
  params.matching = Matching::greedy;
  return params;
}

Architecture tuple(unsigned k_out, unsigned k_union, unsigned s_min, unsigned s_max) {
  return {"test", "", 6, k_out, k_union, s_min, s_max};
}

Luts make_luts(const std::vector<Inputs>& supports) {
  Luts luts(supports.size());
  for (std::uint32_t i = 0; i < luts.size(); ++i) {
    std::copy(supports[i].begin(), supports[i].end(), luts[i].support.ids.begin());
    luts[i].root = first_root + i;
  }
  return luts;
}

// A mix of high-fanout nets, rarer ones, and the outputs of recent LUTs.
Luts random_luts(std::mt19937& random, std::uint32_t count) {
  const auto below = [&](std::uint32_t bound) {
    return static_cast<std::uint32_t>(random() % bound);
  };
  std::vector<Inputs> supports(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    for (const unsigned size = 1 + std::max(below(6), below(6)); supports[i].size() < size;) {
      const bool reads_lut = i > 8 && below(4) == 0;
      supports[i].insert(reads_lut ? first_root + i - 1 - below(8) : 1 + below(2U << below(7)));
    }
  }
  Luts luts = make_luts(supports);
  for (PairableLut& lut : luts) lut.required = 1 + static_cast<Time>(below(4));
  return luts;
}

DelayModel slow_second_output() {
  DelayModel delays;
  delays.paired[1].fill(2);
  return delays;
}

// Under slow_second_output(), for inputs that arrive at 0 and required times from 1.
bool may_pair(const PairableLut& a, const PairableLut& b, const Architecture& arch) {
  return SiteRule(arch).fits(a.root, a.support, b.root, b.support) &&
         std::max(a.required, b.required) >= 2;
}

std::size_t pair_count(const Indices& partners) {
  const auto singles = std::count(partners.begin(), partners.end(), no_partner);
  return (partners.size() - static_cast<std::size_t>(singles)) / 2;
}

bool all_legal(const Indices& partners, const Luts& luts, const Architecture& arch) {
  for (std::uint32_t a = 0; a < luts.size(); ++a) {
    const std::uint32_t b = partners.at(a);
    if (b == no_partner) continue;
    if (b == a || partners.at(b) != a || !may_pair(luts[a], luts[b], arch)) return false;
  }
  return true;
}

std::size_t most_pairs(const Luts& luts, const Architecture& arch) {
  std::vector<Edge> edges;
  for (std::uint32_t a = 0; a < luts.size(); ++a) {
    for (std::uint32_t b = 0; b < a; ++b) {
      if (may_pair(luts[a], luts[b], arch)) edges.push_back({a, b});
    }
  }
  Indices partners(luts.size(), no_partner);
  MaximumMatcher(partners).add_edges(edges);
  return pair_count(partners);
}

std::vector<Architecture> architectures() {
  return {tuple(5, 5, 0, 5), tuple(6, 6, 0, 6), tuple(5, 6, 0, 5), tuple(5, 8, 0, 5),
          tuple(6, 8, 2, 4), tuple(5, 6, 1, 2), tuple(4, 8, 0, 0)};
}

}  // namespace

TEST_CASE("the published search proposes the LUTs that share an input", "[pair]") {
  // The buckets of the paper's example: A to E meet in inputs 1 to 4, and F stands apart.
  const Luts luts = make_luts({{1, 2, 3, 4}, {2, 3}, {1, 4}, {3, 5}, {4, 5}, {6}});
  const Architecture arch;
  const DelayModel delays;
  const ScoreWeights weights;
  const PairRule rule(luts, Target(arch, delays), weights);
  const auto candidates = [&](unsigned bucket_limit, unsigned candidate_limit) {
    Indices found;
    BucketSearch(rule, bucket_limit).find(0, candidate_limit, found);
    return found;
  };
  CHECK(candidates(16, 24) == Indices{2, 1, 3, 4});
  CHECK(candidates(1, 24) == Indices{2, 1});
  CHECK(candidates(16, 3) == Indices{2, 1, 3});
  CHECK(pair_luts(luts, Target(arch, delays), published()) ==
        Indices{1, 0, 4, no_partner, 2, no_partner});
  CHECK(pair_count(pair_luts(luts, Target(arch, delays), {})) == 3);
}

TEST_CASE("the score has five terms", "[pair]") {
  Luts luts = make_luts({{1, 2, 3}, {2, 3, 4, 5}});
  luts[0].cone = 0b0111;
  luts[1].cone = 0b1100;
  const Architecture arch;
  const DelayModel delays = slow_second_output();
  const ScoreWeights weights{.area = 10000, .shared = 1000, .delay = 100, .inputs = 10, .nodes = 1};
  CHECK(PairRule(luts, Target(arch, delays), weights).score(0, 1) == 10000 + 2000 - 100 - 50 - 4);
  luts[1].input_arrival = 1;  // The early LUT now hides the slow output.
  CHECK(PairRule(luts, Target(arch, delays), weights).score(0, 1) == 10000 + 2000 - 50 - 4);
}

TEST_CASE("a pair must fit, be independent, and be on time", "[pair]") {
  const PairingParams params = GENERATE(PairingParams{}, published());
  const auto pairs = [&](const Luts& luts, const Architecture& arch = {}) {
    return pair_count(pair_luts(luts, Target(arch, slow_second_output()), params)) == 1;
  };
  CHECK_FALSE(pairs({}));
  CHECK(pairs(make_luts({{1, 2, 3}, {3, 4, 5}})));
  CHECK_FALSE(pairs(make_luts({{1, 2, 3}, {3, 4, 5, 6}})));
  CHECK_FALSE(pairs(make_luts({{1, 2, 3, 4, 5, 6}, {1, 2}}), tuple(5, 6, 0, 5)));
  CHECK_FALSE(pairs(make_luts({{1, 2}, {2, 3}}), tuple(5, 5, 2, 5)));
  CHECK_FALSE(pairs(make_luts({{1, 2}, {1, 2}}), tuple(5, 5, 0, 1)));
  CHECK_FALSE(pairs(make_luts({{1, 2}, {1, first_root}})));

  // Each output is timed on its own inputs, so a late partner does no harm.
  Luts luts = make_luts({{1, 2}, {2, 3}});
  luts[0].required = 1;
  luts[1].input_arrival = 7;
  luts[1].required = 9;
  CHECK(pairs(luts));
  luts[1].required = 8;
  CHECK_FALSE(pairs(luts));
  luts[0].required = 2;
  CHECK(pairs(luts));
}

TEST_CASE("both searches pair all of a long bucket, and only the fair one disjoint LUTs",
          "[pair]") {
  std::vector<Inputs> disjoint;
  std::vector<Inputs> one_net;
  for (std::uint32_t i = 0; i < 100; ++i) {
    disjoint.push_back({5 * i + 1, 5 * i + 2});
    disjoint.push_back({5 * i + 3, 5 * i + 4, 5 * i + 5});
    one_net.push_back({1, 2 * i + 2, 2 * i + 3});
  }
  CHECK(pair_count(pair_luts(make_luts(disjoint), Target(), published())) == 0);
  CHECK(pair_count(pair_luts(make_luts(disjoint), Target(), {})) == 100);
  CHECK(pair_count(pair_luts(make_luts(one_net), Target(), published())) == 50);
  CHECK(pair_count(pair_luts(make_luts(one_net), Target(), {})) == 50);
}

TEST_CASE("pairing in blocks is legal, nearly as good, and loses no kept pair", "[pair]") {
  std::mt19937 random(7);
  PairingParams in_blocks;
  in_blocks.block_size = 150;
  for (const Architecture& arch : architectures()) {
    const Luts luts = random_luts(random, 600);
    const Indices whole = pair_luts(luts, Target(arch, slow_second_output()), {});
    const Indices blocks = pair_luts(luts, Target(arch, slow_second_output()), in_blocks);
    const Indices again = pair_luts(luts, Target(arch, slow_second_output()), in_blocks, whole);
    CHECK(all_legal(blocks, luts, arch));
    CHECK(all_legal(again, luts, arch));
    CHECK(pair_count(blocks) * 3 >= pair_count(whole) * 2);
    CHECK(pair_count(again) >= pair_count(whole));
  }
}

TEST_CASE("each limit acts", "[pair]") {
  std::mt19937 random(1);
  const Luts luts = random_luts(random, 600);
  PairingParams params = GENERATE(PairingParams{}, published());
  const auto limit = GENERATE(&PairingParams::bucket_limit, &PairingParams::candidate_limit,
                              &PairingParams::pair_limit);
  const std::size_t usual = pair_count(pair_luts(luts, Target(tuple(6, 6, 0, 6), {}), params));
  params.*limit = 1;
  CHECK(pair_count(pair_luts(luts, Target(tuple(6, 6, 0, 6), {}), params)) < usual);
}

TEST_CASE("kept pairs stay only while they are legal", "[pair]") {
  const Luts luts = make_luts({{1, 2}, {3, 4}, {5, 6, 7}, {8, 9, 10}});
  CHECK(pair_luts(luts, Target(), published(), Indices{1, 0, 3, 2}) ==
        Indices{1, 0, no_partner, no_partner});
  CHECK(pair_count(pair_luts(luts, Target(), {}, Indices{1, 0, 3, 2})) == 2);
}

TEST_CASE("every method gives legal, repeatable pairs and builds on kept ones", "[pair]") {
  const DelayModel delays = slow_second_output();
  std::mt19937 random(2);
  for (const Architecture& arch : architectures()) {
    const Luts luts = random_luts(random, 300);
    const Indices kept = pair_luts(luts, Target(arch, delays), {});
    for (const auto search : {CandidateSearch::shared_inputs, CandidateSearch::fair}) {
      for (const auto matching : {Matching::greedy, Matching::maximum}) {
        PairingParams params;
        params.search = search;
        params.matching = matching;
        const Indices fresh = pair_luts(luts, Target(arch, delays), params);
        CHECK(all_legal(fresh, luts, arch));
        CHECK(fresh == pair_luts(luts, Target(arch, delays), params));
        const Indices resumed = pair_luts(luts, Target(arch, delays), params, kept);
        CHECK(all_legal(resumed, luts, arch));
        CHECK(pair_count(resumed) >= pair_count(kept));
      }
    }
  }
}

TEST_CASE("the default comes close to a maximum matching over all legal pairs", "[pair]") {
  std::mt19937 random(3);
  for (const Architecture& arch : architectures()) {
    CAPTURE(arch.k_out, arch.k_union, arch.s_min, arch.s_max);
    for (const std::uint32_t count : {12U, 60U, 800U}) {
      const Luts luts = random_luts(random, count);
      const std::size_t pairs = pair_count(pair_luts(luts, Target(arch, slow_second_output()), {}));
      CHECK(pairs + count / 400 >= most_pairs(luts, arch));
    }
  }
}

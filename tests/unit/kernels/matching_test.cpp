#include <algorithm>
#include <bit>
#include <random>
#include <vector>

#include "catch.hpp"
#include "match/greedy_matching.hpp"
#include "match/maximum_matching.hpp"

using namespace dualmap;

namespace {

using Partners = std::vector<std::uint32_t>;

std::uint32_t below(std::mt19937& random, std::uint32_t bound) {
  return static_cast<std::uint32_t>(random() % bound);
}

std::vector<Edge> random_edges(std::mt19937& random, std::uint32_t vertices, std::uint32_t count) {
  std::vector<Edge> edges;
  while (edges.size() < count) {
    const Edge edge{below(random, vertices), below(random, vertices)};
    if (edge.a != edge.b) edges.push_back(edge);
  }
  return edges;
}

// The size of a maximum matching within each subset of the vertices.
std::vector<unsigned> brute_force(std::uint32_t vertices, const std::vector<Edge>& edges) {
  std::vector<unsigned> adjacent(vertices);
  for (const auto [a, b] : edges) {
    adjacent[a] |= 1U << b;
    adjacent[b] |= 1U << a;
  }
  std::vector<unsigned> best(1U << vertices);
  for (unsigned set = 1; set < best.size(); ++set) {
    const unsigned rest = set & (set - 1);
    best[set] = best[rest];
    const auto lowest = static_cast<unsigned>(std::countr_zero(set));
    for (unsigned mates = adjacent[lowest] & rest; mates != 0; mates &= mates - 1) {
      best[set] = std::max(best[set], 1 + best[rest & ~(mates & -mates)]);
    }
  }
  return best;
}

// Fails unless the pairs are mutual and are edges.
unsigned checked_pair_count(const Partners& partners, const std::vector<Edge>& edges) {
  std::vector<bool> backed(partners.size());
  for (const auto [a, b] : edges) {
    if (partners[a] == b && partners[b] == a) backed[a] = backed[b] = true;
  }
  const auto matched = std::count(backed.begin(), backed.end(), true);
  REQUIRE(matched + std::count(partners.begin(), partners.end(), no_partner) ==
          std::ssize(partners));
  return static_cast<unsigned>(matched / 2);
}

}  // namespace

TEST_CASE("maximum matching agrees with brute force after every batch", "[matching]") {
  for (unsigned seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const std::uint32_t vertices = 2 + below(random, 11);
    Partners partners(vertices, no_partner);
    std::vector<Edge> edges;
    for (const Edge edge : random_edges(random, vertices, below(random, vertices))) {
      if (partners[edge.a] != no_partner || partners[edge.b] != no_partner) continue;
      partners[edge.a] = edge.b;
      partners[edge.b] = edge.a;
      edges.push_back(edge);
    }
    const Partners start = partners;
    MaximumMatcher matcher(partners);
    for (unsigned batches = 1 + below(random, 3); batches > 0; --batches) {
      const auto batch = random_edges(random, vertices, below(random, vertices + 3));
      edges.insert(edges.end(), batch.begin(), batch.end());
      matcher.add_edges(batch);
      const auto best = brute_force(vertices, edges);
      REQUIRE(checked_pair_count(partners, edges) == best.back());
      for (std::uint32_t v = 0; v < vertices; ++v) {
        REQUIRE(matcher.may_be_free(v) == (best[best.size() - 1 - (1U << v)] == best.back()));
        REQUIRE((start[v] == no_partner || partners[v] != no_partner));
      }
    }
  }
}

TEST_CASE("maximum matching finds a perfect matching hidden in a large graph", "[matching]") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const std::uint32_t vertices = 2 * (10 + below(random, 500));
    std::vector<Edge> edges =
        random_edges(random, vertices, vertices / 2 + below(random, vertices));
    Partners partners(vertices, no_partner);
    MaximumMatcher matcher(partners);
    matcher.add_edges(edges);
    std::vector<Edge> hidden;
    for (std::uint32_t v = 0; v < vertices; v += 2) hidden.push_back({v, v + 1});
    matcher.add_edges(hidden);
    edges.insert(edges.end(), hidden.begin(), hidden.end());
    REQUIRE(checked_pair_count(partners, edges) == vertices / 2);
  }
}

TEST_CASE("maximum matching flips a very long path", "[matching]") {
  constexpr std::uint32_t vertices = 200'000;
  Partners partners(vertices, no_partner);
  for (std::uint32_t v = 1; v + 1 < vertices; v += 2) {
    partners[v] = v + 1;
    partners[v + 1] = v;
  }
  std::vector<Edge> edges;
  for (std::uint32_t v = 0; v < vertices; v += 2) edges.push_back({v, v + 1});
  MaximumMatcher(partners).add_edges(edges);
  CHECK(checked_pair_count(partners, edges) == vertices / 2);
}

TEST_CASE("greedy matching takes the best edge even at the cost of a pair", "[matching]") {
  Partners partners(4, no_partner);
  match_greedily({{1, {0, 1}}, {2, {2, 1}}, {1, {2, 3}}}, partners);
  CHECK(partners == Partners{no_partner, 2, 1, no_partner});
}

TEST_CASE("greedy matching breaks ties by index and leaves existing pairs", "[matching]") {
  Partners partners{no_partner, no_partner, no_partner, 4, 3};
  match_greedily({{1, {1, 2}}, {1, {2, 0}}, {9, {0, 3}}}, partners);
  CHECK(partners == Partners{2, no_partner, 0, 4, 3});
}

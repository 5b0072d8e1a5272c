// Matchings in plain graphs. `partners` holds each vertex's partner or no_partner. Both functions
// extend the matching that it holds, whose pairs need not be edges; no matched vertex is set free.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "network/netlist.hpp"
#include "pair/graph.hpp"

namespace dualmap {

struct ScoredEdge {
  double score = 0;
  Edge edge;
};

/// Takes the edges that are the best of both their ends, then the rest by descending score. Of
/// equal scores, the edge with the lower vertices is the better.
void match_greedily(std::vector<ScoredEdge> edges, std::span<std::uint32_t> partners);

/// Grows the matching to the largest possible. Returns, ascending, the vertices that some maximum
/// matching leaves free: further edges can only help if one of them touches such a vertex.
std::vector<std::uint32_t> match_maximum(const Graph& graph, std::span<std::uint32_t> partners);

}  // namespace dualmap

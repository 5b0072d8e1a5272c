// The published matching: by score, with no second thoughts.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "match/graph.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

struct ScoredEdge {
  double score = 0;
  Edge edge;
};

/// Takes the edges that are the best of both their ends, then the rest by descending score. Of
/// equal scores, the edge with the lower vertices is the better. `partners` holds each vertex's
/// partner or no_partner, and the pairs already in it stay.
void match_greedily(std::vector<ScoredEdge> edges, std::span<std::uint32_t> partners);

}  // namespace dualmap

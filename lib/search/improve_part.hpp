#pragma once

#include "search/tactic.hpp"

namespace dualmap {

struct PartResult {
  LutNetwork network;
  Merit merit;
  Work work = 0;
  /// For a trail: the mapping of the whole graph, if the network was rewired from one.
  std::optional<Remapped> remapped{};
};

/// Applies a tactic to one part. The result is no worse than the part, and the same on any threads.
[[nodiscard]] PartResult improve_part(const TimedNetwork& part, const Tactic& tactic, double factor,
                                      std::uint64_t seed, const SearchContext& context,
                                      unsigned threads);

/// A guess at what that will take.
[[nodiscard]] Work expected_work(const Tactic& tactic, double factor, std::size_t luts,
                                 const SearchContext& context);

/// Seats the LUTs, checks the pairs and adds what it can.
void pair_again(TimedNetwork& logic, const SearchContext& context);

}  // namespace dualmap

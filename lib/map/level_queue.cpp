#include "map/level_queue.hpp"

#include <algorithm>
#include <numeric>
#include <thread>

namespace dualmap {

LevelQueue::LevelQueue(const SubjectGraph& graph)
    : entries_(graph.num_nodes() - graph.first_gate + 1), done_(entries_.size()) {
  const std::vector<std::uint32_t> levels = graph.count_levels();
  std::vector<std::uint32_t> starts(std::ranges::max(levels) + 2);
  starts[0] = 1;
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) ++starts[levels[node] + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> places(graph.num_nodes());
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    const Gate& gate = graph.gates[node];
    places[node] = starts[levels[node]]++;
    entries_[places[node]] = {node, {places[node_of(gate.a)], places[node_of(gate.b)]}};
  }
  done_[0] = true;
}

LevelQueue::Run LevelQueue::take() {
  constexpr std::uint32_t most_in_view = 64;
  constexpr unsigned spins_before_yield = 2000;
  const auto is_ready = [&](std::uint32_t place) {
    return place < entries_.size() &&
           std::ranges::all_of(entries_[place].fanin_places, [&](std::uint32_t fanin) {
             return done_[fanin].load(std::memory_order_acquire);
           });
  };
  for (unsigned spins = 0;; ++spins) {
    std::uint32_t begin = next_.load(std::memory_order_relaxed);
    if (begin >= entries_.size()) return {};
    std::uint32_t ready = 0;
    while (ready < most_in_view && is_ready(begin + ready)) ++ready;
    // Half is left for another thread.
    const std::uint32_t end = begin + (ready + 1) / 2;
    if (ready > 0 && next_.compare_exchange_weak(begin, end, std::memory_order_relaxed))
      return {begin, end};
    if (spins > spins_before_yield) std::this_thread::yield();
  }
}

}  // namespace dualmap

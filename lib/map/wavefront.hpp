// Visits every gate after its fanins, on several threads.
//
// Threads take runs of consecutive gates, which mostly read one another, and put off the few whose
// fanins another thread has yet to finish. A visit that depends only on the gate's fanin cone gives
// the same result in any such order.
#pragma once

#include <atomic>
#include <cstdint>
#include <thread>
#include <vector>

#include "network/subject_graph.hpp"

namespace dualmap {

struct Parallelism {
  unsigned threads = 1;    ///< That a walk over the graph can keep busy.
  bool by_levels = false;  ///< It takes a LevelQueue.
};
[[nodiscard]] Parallelism measure_parallelism(const SubjectGraph& graph);

class Wavefront {
 public:
  explicit Wavefront(const SubjectGraph& graph)
      : graph_(graph), done_(graph.num_nodes()), next_(graph.first_gate) {}

  /// Each thread calls this once.
  template <typename Visit>
  void join(Visit visit) {
    try {
      work(visit);
    } catch (...) {
      failed_ = true;
      throw;
    }
  }

 private:
  static constexpr Node run_length = 1024;
  static constexpr std::size_t max_waiting = std::size_t{8} * run_length;

  [[nodiscard]] bool is_done(Literal literal) const {
    const Node node = node_of(literal);
    return !graph_.is_gate(node) || done_[node].load(std::memory_order_acquire);
  }

  // The earliest unfinished gate is always ready, and its thread keeps trying it: no deadlock.
  template <typename Visit>
  void work(Visit& visit) {
    std::vector<Node> waiting;
    for (bool has_more = true; (has_more || !waiting.empty()) && !failed_;) {
      if (has_more && waiting.size() < max_waiting) {
        const Node first = next_.fetch_add(run_length, std::memory_order_relaxed);
        const Node end = std::min(first + run_length, graph_.num_nodes());
        has_more = end < graph_.num_nodes();
        for (Node node = first; node < end; ++node) waiting.push_back(node);
      }
      const std::size_t visited = std::erase_if(waiting, [&](Node node) {
        if (!is_done(graph_.gates[node].a) || !is_done(graph_.gates[node].b)) return false;
        visit(node);
        done_[node].store(true, std::memory_order_release);
        return true;
      });
      if (visited == 0) std::this_thread::yield();
    }
  }

  const SubjectGraph& graph_;
  std::vector<std::atomic<bool>> done_;
  std::atomic<Node> next_;
  std::atomic<bool> failed_ = false;
};

}  // namespace dualmap

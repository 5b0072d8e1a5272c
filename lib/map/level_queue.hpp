// Visits every gate after its fanins, on threads, in a graph too narrow for a Wavefront.
//
// Threads take a few gates at a time in the order of their levels, and only gates that are ready.
// So a thread that loses its core while it waits holds up no other.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <vector>

#include "network/subject_graph.hpp"

namespace dualmap {

class LevelQueue {
 public:
  explicit LevelQueue(const SubjectGraph& graph);

  /// Each thread calls this once.
  template <typename Visit>
  void join(Visit visit) {
    try {
      for (Run run = take(); run.begin < run.end; run = take()) {
        for (std::uint32_t place = run.begin; place < run.end; ++place) {
          visit(entries_[place].gate);
          done_[place].store(true, std::memory_order_release);
        }
      }
    } catch (...) {
      next_ = static_cast<std::uint32_t>(entries_.size());
      throw;
    }
  }

 private:
  /// Place 0 stands for the inputs.
  struct Entry {
    Node gate = 0;
    std::array<std::uint32_t, 2> fanin_places{};
  };
  struct Run {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  /// Waits for a gate. Empty when none is left.
  Run take();

  std::vector<Entry> entries_;
  std::vector<std::atomic<bool>> done_;
  alignas(64) std::atomic<std::uint32_t> next_ = 1;
};

}  // namespace dualmap

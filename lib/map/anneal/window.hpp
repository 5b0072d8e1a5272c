// A run of consecutive gates, copied out of the cover as a problem of its own.
//
// Windows are what makes annealing scale: each fits the cache, has 16-bit ids, and is independent
// of the others, because the nodes that windows share stay in the cover at agreed times.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "map/anneal/lanes.hpp"
#include "map/cover/cover.hpp"
#include "map/cuts/cut_store.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// 0 is no node, the window's gates follow in order, then the outside nodes that they may read.
using LocalId = std::uint16_t;

struct NodeRange {
  Node begin = 0;
  Node end = 0;
};

/// What the windows of one pass agree on.
struct Borders {
  /// Splits the gates into windows of at most `max_gates`. Needs current arrival and
  /// required times.
  Borders(const Cover& cover, Node max_gates);

  std::vector<NodeRange> windows;
  /// For each node, when it must be ready for readers outside its window, else `unconstrained`.
  std::vector<Time> due;
  std::vector<bool> shared;  ///< Later windows may read it, from its due time on.
};

class Window {
 public:
  /// A gate's cuts, as masks over its leaves. Both lists may be read past their ends, by lanes.
  struct Options {
    std::span<const LocalId> leaves;
    std::span<const LeafMask> masks;
  };
  /// Stands for the cut that a gate came with, which its options may lack.
  static constexpr unsigned original_cut = 127;

  Window(const Cover& cover, const CutStore& store, const Borders& borders, NodeRange range);

  [[nodiscard]] unsigned num_gates() const { return range_.end - range_.begin; }
  [[nodiscard]] unsigned num_ids() const { return static_cast<unsigned>(due_.size()); }
  [[nodiscard]] Node node(unsigned gate) const { return range_.begin + gate - 1; }
  /// For an outside node, its arrival.
  [[nodiscard]] Time due(unsigned id) const { return due_[id]; }

  /// By id, with `data` as an id too. Empty where the graph has none.
  [[nodiscard]] std::span<const GateSeat> seats() const { return seats_; }

  [[nodiscard]] Options options(unsigned gate) const {
    const Start& start = starts_[gate];
    const Start& end = starts_[gate + 1];
    return {{leaves_.data() + start.leaf, leaves_.data() + end.leaf},
            {masks_.data() + start.cut, masks_.data() + end.cut}};
  }

  void prefetch(unsigned gate) const {
    const Options all = options(gate);
    prefetch_list(all.leaves);
    prefetch_list(all.masks);
  }
  /// Its place among the options of all gates.
  [[nodiscard]] std::size_t first_option(unsigned gate) const { return starts_[gate].cut; }

  struct InitialLut {
    LocalId gate;
    std::uint8_t cut;
    std::array<LocalId, cut_width> leaves;
  };
  [[nodiscard]] const std::vector<InitialLut>& initial_luts() const { return initial_luts_; }

  /// One of a gate's options, over the cover's nodes.
  [[nodiscard]] Cut cut(unsigned gate, unsigned index) const;

 private:
  struct Start {
    std::uint32_t leaf = 0;
    std::uint32_t cut = 0;
  };

  template <typename ToLocal>
  void add_options(const CutSetView& set, ToLocal to_local);

  [[nodiscard]] std::uint8_t find_option(unsigned gate,
                                         const std::array<LocalId, cut_width>& leaves) const;

  NodeRange range_;
  std::vector<Node> outside_;  // By id, less the number of gates.
  std::vector<Time> due_;
  std::vector<GateSeat> seats_;
  std::vector<Start> starts_;
  std::vector<LocalId> leaves_;
  std::vector<LeafMask> masks_;
  std::vector<CutTruth> truths_;
  std::vector<InitialLut> initial_luts_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH

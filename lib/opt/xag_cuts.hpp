#pragma once

#include <vector>

#include "cut/cut_merger.hpp"
#include "cut/cut_store.hpp"
#include "opt/xag.hpp"

namespace dualmap {

/// The cuts of a growing graph, enumerated as far as they are asked for.
class XagCuts {
 public:
  /// With `earliest_first`, the cuts kept are those with the lowest leaves, else the smallest.
  XagCuts(const Xag& xag, const MergeLimits& limits, bool earliest_first)
      : xag_(xag),
        merger_(limits, {}, true),
        earliest_first_(earliest_first),
        next_(xag.first_gate()) {}

  [[nodiscard]] CutSetView of(Node node) {
    if (leaf_costs_.size() <= node) {
      leaf_costs_.resize(std::size_t{node} * 2);
      store_.grow(2 * node);
    }
    for (; next_ <= node; ++next_) {
      const Gate& gate = xag_.gate(next_);
      const Time level = earliest_first_ ? static_cast<Time>(xag_.level(next_)) : 0;
      merger_.merge({gate, store_[node_of(gate.a)], store_[node_of(gate.b)],
                     Ranking(Ranking::never, level), leaf_costs_.data()},
                    set_);
      store_.save(next_, set_);
      leaf_costs_[next_].arrival = level;
    }
    return store_[node];
  }

 private:
  const Xag& xag_;
  CutMerger merger_;
  bool earliest_first_;
  Node next_;
  CutStore store_{0};
  CutSet set_;
  std::vector<LeafCost> leaf_costs_;
};

}  // namespace dualmap

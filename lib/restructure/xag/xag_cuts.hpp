#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "map/cuts/cut_merger.hpp"
#include "map/cuts/cut_store.hpp"
#include "restructure/xag/xag.hpp"

namespace dualmap {

/// Which cuts are kept.
enum class CutOrder : std::uint8_t { smallest, lowest_leaves, fewest_luts_deep };

/// The cuts of a growing graph, enumerated as far as they are asked for.
class XagCuts {
 public:
  XagCuts(const Xag& xag, const MergeLimits& limits, CutOrder order, bool vector_instructions)
      : xag_(xag),
        merger_(limits, {}, vector_instructions),
        order_(order),
        next_(xag.first_gate()) {}

  [[nodiscard]] CutSetView of(Node node) {
    if (leaf_costs_.size() <= node) {
      leaf_costs_.resize(std::size_t{node} * 2);
      store_.grow(2 * node);
    }
    for (; next_ <= node; ++next_) {
      const Gate& gate = xag_.gate(next_);
      const Time typical = std::max(arrival(node_of(gate.a)), arrival(node_of(gate.b)));
      merger_.merge({gate, store_[node_of(gate.a)], store_[node_of(gate.b)],
                     Ranking(Ranking::never, typical), leaf_costs_.data()},
                    set_);
      store_.save(next_, set_);
      leaf_costs_[next_].arrival = arrival_of_next();
    }
    return store_[node];
  }

  /// The depth in LUTs, where that is the order, of a node up to the last one asked for.
  [[nodiscard]] Time arrival(Node node) const { return leaf_costs_[node].arrival; }

 private:
  [[nodiscard]] Time arrival_of_next() const {
    if (order_ == CutOrder::smallest) return 0;
    if (order_ == CutOrder::lowest_leaves) return static_cast<Time>(xag_.level(next_));
    Time latest = 0;
    for (const Node leaf : set_.view().cut(0).inputs.ids) latest = std::max(latest, arrival(leaf));
    return latest + 1;
  }

  const Xag& xag_;
  CutMerger merger_;
  CutOrder order_;
  Node next_;
  CutStore store_{0};
  CutSet set_;
  std::vector<LeafCost> leaf_costs_;
};

}  // namespace dualmap

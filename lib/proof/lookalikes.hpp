// The lookalikes of a miter. Their patterns also watch the sinks for a difference.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/bits.hpp"
#include "proof/miter.hpp"
#include "sat/lookalikes.hpp"

namespace dualmap {

/// Values of the inputs on which the two sides of a sink differ.
using Counterexample = std::vector<bool>;

/// See PlainView.
struct MiterView {
  const Miter& miter;
  std::optional<Counterexample> found{};

  [[nodiscard]] Node num_nodes() const { return miter.num_nodes(); }
  [[nodiscard]] Node first_gate() const { return miter.first_and(); }
  [[nodiscard]] Gate gate(Node node) const {
    return {miter.graph().fanin0(node), miter.graph().fanin1(node)};
  }
  [[nodiscard]] Gate merged_gate(Node node) const {
    const auto [a, b] = miter.fanins(node);
    return {a, b};
  }
  [[nodiscard]] bool is_listed(Node node) const {
    return miter.role(node) != MiterRole::result_inner;
  }

  bool inspect(std::span<const std::uint64_t> values) {
    for (const auto& [sink, design, result] : miter.open_sinks()) {
      const std::uint64_t differing = negate_if(values[node_of(design)] ^ values[node_of(result)],
                                                is_inverted(design ^ result));
      if (differing == 0 || found) continue;
      found.emplace();
      for (Node input = 1; input < first_gate(); ++input)
        found->push_back((values[input] >> lowest_bit(differing) & 1U) != 0);
    }
    return !found;
  }
};

class Lookalikes : public BasicLookalikes<MiterView> {
 public:
  explicit Lookalikes(const Miter& miter) : BasicLookalikes({miter}) {}

  /// Set once any pattern has shown a sink to differ.
  [[nodiscard]] const std::optional<Counterexample>& counterexample() const { return view().found; }
};

}  // namespace dualmap

// Draws the shapes that rewiring tries for a pivot. A shape near the present one is far likelier to
// work than a random one, so each kind of move disturbs the present inputs a little.
#pragma once

#include <optional>

#include "rewire/synthesis.hpp"

namespace dualmap {

enum class MoveKind : std::uint8_t {
  swap_inputs,  ///< Drops an input or more, and finds what must take their place.
  regroup,      ///< Shares the inputs anew between the pivot and a LUT below it.
  lift,         ///< See lift.hpp.
};

class Proposer {
 public:
  Proposer(const LiveNetwork& network, Patterns& patterns, const Pivot& pivot, const SiteRule& rule,
           unsigned lut_size, Random& random);

  [[nodiscard]] std::optional<Shape> propose(MoveKind kind, Time deadline);

 private:
  /// A chart has room for two LUTs of six inputs.
  [[nodiscard]] unsigned regrouped_size() const { return std::min(lut_size_, truth_variables); }
  std::optional<Shape> swap_inputs();
  std::optional<Shape> regroup();

  SignalList open_inputs(SignalList& free);
  bool divide_leaves(Shape& shape, SignalList inner, const SignalList& leaves);
  bool replace_bound_signals(Shape& shape, const SignalList& leaves);
  [[nodiscard]] bool may_be_bound(Signal id) const {
    return network_.arrival(id) + 2 * network_.delay(2) <= deadline_;
  }

  /// Completes the free signals of a shape with no new LUT.
  std::optional<Shape> extend(SignalList signals, unsigned size);
  [[nodiscard]] bool is_too_late(Signal input) const {
    return network_.arrival(input) + network_.delay(2) > deadline_;
  }
  /// The ones that are too late come first, and then mostly those that few others read.
  [[nodiscard]] SignalList shuffled_inputs(Signal id);
  void order_for_dropping(SignalList& signals);

  const LiveNetwork& network_;
  const Pivot& pivot_;
  unsigned lut_size_;
  unsigned paired_size_ = 0;
  Random& random_;
  SupportFinder finder_;
  BitSet divisors_;
  Time deadline_ = 0;
};

}  // namespace dualmap

// The flip-flops of a slice share one clock, one enable and one reset: their control set.
//
// So two LUTs of a site can both keep their flip-flops only if those have the same set, and the
// flip-flops through which signals leave the slice of a carry cell must all have one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

class ControlSets {
 public:
  ControlSets() = default;
  explicit ControlSets(const Circuit& circuit);

  /// Whether they differ at all.
  [[nodiscard]] bool matter() const { return sizes_.size() > 2; }
  /// no_control_set unless the sink is a flip-flop's data.
  [[nodiscard]] ControlSet of_sink(std::uint32_t sink) const { return by_sink_[sink]; }
  /// The set that most of the flip-flops on the outputs of a carry cell have, by one of its S pins.
  [[nodiscard]] ControlSet of_carry_cell(std::uint32_t select_sink) const;

  /// Gives each LUT of a seated network the set of the flip-flop that would stand beside it. A
  /// carry cell with no flip-flop of its own stays open to any.
  void mark(LutNetwork& network) const;
  /// Gives each open cell the set that keeps most of its pairs. Says whether any pair no longer
  /// fits.
  bool close_carry_cells(LutNetwork& network) const;

  /// No placement of these sites, the carry cells and the flip-flops takes fewer.
  [[nodiscard]] std::size_t count_least_slices(std::size_t sites) const;

 private:
  struct CarryCell {
    std::vector<std::uint32_t> selects;  // Sinks.
    ControlSet set = no_control_set;
  };

  std::vector<ControlSet> by_sink_;
  std::vector<std::size_t> sizes_ = {0};  // By set.
  std::vector<CarryCell> cells_;
  std::vector<std::uint32_t> cell_of_sink_;
};

}  // namespace dualmap

// Changes a LutNetwork in place, and takes changes back.
//
// A pass tries a change, reads what the network then costs, and keeps or undoes it. So signals keep
// their numbers while the editor lives: a LUT that nothing reads stays as a dead entry, and new
// ones come last, in no order. finish() restores the network's invariant. Fanouts live here rather
// than in the network, because most holders of a network only read it.
#pragma once

#include <cstdint>
#include <vector>

#include "network/lut_network.hpp"

namespace dualmap {

class NetworkEditor {
 public:
  explicit NetworkEditor(LutNetwork& network);

  [[nodiscard]] const LutNetwork& network() const { return network_; }
  /// Of the live LUTs.
  [[nodiscard]] SiteCount count() const { return count_; }
  [[nodiscard]] bool is_live(Signal lut) const { return network_.lut(lut).inputs.ids[0] != 0; }
  /// LUT pins and sinks.
  [[nodiscard]] std::uint32_t num_readers(Signal signal) const { return nets_[signal].num_readers; }
  [[nodiscard]] bool drives_sink(Signal signal) const { return nets_[signal].drives_sink; }

  /// Calls `visit` with each LUT that reads the signal, in no order. It must not edit.
  template <typename Visit>
  void for_each_reader(Signal signal, Visit visit) const {
    for (Pin pin = nets_[signal].first_pin; pin != no_pin; pin = links_[pin].next) {
      visit(network_.first_lut_signal() + pin / max_lut_size);
    }
  }

  /// Something must read it before finish().
  Signal add_lut(const LutFunction& function);
  /// The new inputs must not depend on the LUT. It loses its partner and keeps its name and role.
  /// LUTs that only its old function needed die.
  void set_function(Signal lut, const LutFunction& function);
  /// For two single LUTs that the caller has found to fit.
  void pair(Signal first_output, Signal second_output);
  void unpair(Signal lut);

  /// Both cover all changes since the last call of either.
  void keep();
  void undo();

  /// Drops the dead LUTs and sorts the others, moving as few as it can.
  void finish() &&;

 private:
  /// A LUT's index times max_lut_size, plus the pin's place.
  using Pin = std::uint32_t;
  static constexpr Pin no_pin = ~Pin{0};

  struct Net {
    Pin first_pin = no_pin;
    std::uint32_t num_readers = 0;
    bool drives_sink = false;
  };
  struct Link {
    Pin previous = no_pin;
    Pin next = no_pin;
  };
  struct Change {
    std::uint32_t index = 0;
    Lut before;
  };

  [[nodiscard]] std::uint32_t index_of(Signal lut) const {
    return lut - network_.first_lut_signal();
  }
  void change(std::uint32_t index, const Lut& lut);
  void attach(std::uint32_t index);
  void detach(std::uint32_t index);

  LutNetwork& network_;
  std::vector<Net> nets_;
  std::vector<Link> links_;  // The pins that read one signal form a list.
  SiteCount count_;
  std::vector<Change> journal_;
  std::size_t num_kept_luts_;
  bool is_changed_ = false;
};

}  // namespace dualmap

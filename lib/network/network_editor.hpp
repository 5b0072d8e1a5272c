// Changes a LutNetwork, and takes changes back.
//
// A pass tries a change, reads what the network then costs, and keeps or undoes it. So signals keep
// their numbers while the editor lives: a LUT that nothing reads stays as a dead place, which may
// be used again, and the LUTs are in no order. Most changes are undone, so the editor only counts
// readers; IncrementalTimer lists those of the changes that were kept.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "network/lut_network.hpp"

namespace dualmap {

class NetworkEditor {
 public:
  /// All that a LUT's price depends on.
  struct Net {
    std::uint32_t refs = 0;  ///< The pins and sinks that read a LUT.
    Signal partner = 0;
    std::uint8_t size = 0;
    std::uint8_t shared = 0;  ///< The inputs that its partner has too.
    bool is_second = false;   ///< On the second output of its site.
    bool is_live = false;
    bool drives_sink = false;
    /// Readers can absorb a wire or an inverter, but a sink cannot. A seat takes even a buffer.
    bool takes_lut = false;
    bool is_changed = false;
  };
  struct Change {
    Signal lut = 0;
    Net before;
  };

  /// A LUT without inputs is a dead place.
  explicit NetworkEditor(LutNetwork network);

  /// Its partners are stale until the end: see Net.
  [[nodiscard]] const LutNetwork& network() const { return network_; }
  [[nodiscard]] const Net& operator[](Signal signal) const { return nets_[signal]; }
  [[nodiscard]] const Lut& lut(Signal signal) const { return network_.lut(signal); }
  [[nodiscard]] SiteCount count() const;
  /// Each LUT that has changed since the last call of keep or undo, once.
  [[nodiscard]] std::span<const Change> changes() const { return changes_; }

  /// A new place, which even undo leaves dead. Something must read it before the next keep.
  Signal add_lut(const LutFunction& function);
  /// The new inputs must not depend on the LUT. It keeps its name, role and partner, which may no
  /// longer fit. LUTs that only its old function needed die.
  void set_function(Signal signal, const LutFunction& function);
  /// For two LUTs that the caller has found to fit. Their former partners become single.
  void pair(Signal first_output, Signal second_output);
  void unpair(Signal signal);
  /// Cannot be undone.
  void forget_function(Signal lut) {
    at(lut).name = no_name;
    at(lut).origin = no_origin;
  }

  void keep();
  void undo();

  /// With the dead places, and in no order: for sort_network or simplify_network.
  [[nodiscard]] LutNetwork release() &&;

  /// Asserts that the nets and the count agree with the LUTs. Does nothing in a release build.
  void check_invariants() const;

 private:
  Lut& at(Signal lut) { return network_.luts[lut - network_.first_lut_signal()]; }
  Net& edit(Signal signal);
  void describe(Signal signal, Net& net) const;

  LutNetwork network_;
  std::vector<Net> nets_;
  SiteCount kept_count_;
  std::vector<Change> changes_;
  std::vector<std::pair<Signal, LutFunction>> old_functions_;
  std::vector<Signal> dying_;
};

}  // namespace dualmap

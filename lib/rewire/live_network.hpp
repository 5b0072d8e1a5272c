// The shared editor and timer, with the pairs that rewiring makes and the energy that it anneals.
// The network has a fixed number of places, so that a set of signals is a short row of bits.
//
// A change is first tried: that updates functions, references and partners, and can be undone
// cheaply. Only `keep` brings the readers and the times up to date.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "network/network_editor.hpp"
#include "target/seat_rules.hpp"
#include "target/target.hpp"
#include "timing/incremental_timer.hpp"

namespace dualmap {

class LiveNetwork {
 public:
  LiveNetwork(const TimedNetwork& given, const Target& target);

  /// A multiple of 64.
  [[nodiscard]] Signal capacity() const { return editor_.network().num_signals(); }
  [[nodiscard]] Signal first_lut() const { return editor_.network().first_lut_signal(); }
  [[nodiscard]] bool is_lut(Signal id) const { return id >= first_lut(); }
  [[nodiscard]] const NetworkEditor::Net& operator[](Signal id) const { return editor_[id]; }
  [[nodiscard]] const LutFunction& function(Signal lut) const { return editor_.lut(lut); }
  [[nodiscard]] const Support& inputs(Signal lut) const { return editor_.lut(lut).inputs; }
  [[nodiscard]] std::span<const Signal> readers(Signal id) const { return timer_.readers(id); }
  /// Sources and LUTs, as of the last `keep`.
  [[nodiscard]] const BitSet& live() const { return live_; }
  /// Whether it is narrow enough to pair, and has no partner.
  [[nodiscard]] bool is_single(Signal id) const {
    return editor_[id].takes_lut && editor_[id].partner == 0 && rule_.may_pair(editor_[id].size);
  }

  /// Every LUT takes time, so arrivals are a topological order.
  [[nodiscard]] Time arrival(Signal id) const { return timer_.arrival(id); }
  [[nodiscard]] Time required(Signal lut) const { return timer_.required(lut); }
  [[nodiscard]] Time delay(unsigned size) const { return delays_.single[size]; }
  [[nodiscard]] Time arrival_of(const Support& inputs) const {
    return timer_.input_arrival(inputs) + delay(inputs.size());
  }
  [[nodiscard]] std::int64_t lateness() const { return timer_.lateness(); }

  /// Of the change that is being tried.
  [[nodiscard]] Area energy_change() const;
  [[nodiscard]] SiteCount count() const { return editor_.count(); }
  [[nodiscard]] Work work() const { return work_ + timer_.work(); }

  /// Unused places, of which there are `num_spares`.
  [[nodiscard]] Signal spare(unsigned index) const { return spares_[spares_.size() - 1 - index]; }
  [[nodiscard]] std::size_t num_spares() const { return spares_.size(); }

  /// For a live LUT, or a spare that a later call will read. Splits a pair that no longer fits.
  void set_function(Signal lut, const LutFunction& function);
  /// Takes both from their partners. Fails, changing nothing, if they do not fit.
  bool pair(Signal lut, Signal other);
  /// Finds partners for the single LUTs that the change has touched.
  void pair_touched(std::uint32_t random);
  /// It no longer computes the net that it was named for, nor its origin.
  void forget_function(Signal lut) { editor_.forget_function(lut); }

  /// Whether its seat, if it has one, has room for a LUT of these inputs.
  [[nodiscard]] bool has_room_for(Signal lut, const Support& inputs) const;
  /// No LUT may read it.
  [[nodiscard]] bool is_private(Signal id) const {
    return !seats_.empty() && seats_[id].is_private;
  }

  void undo();
  void keep();

  /// Copies the network, without the change that is being tried.
  void save(std::optional<NetworkEditor>& copy);

 private:
  [[nodiscard]] auto seat_rules() const {
    return SeatRules(seats_, [this](Signal lut) { return editor_[lut].refs == 1; });
  }
  [[nodiscard]] bool is_in_time(Signal lut, unsigned output) const;
  [[nodiscard]] std::optional<unsigned> output_beside(Signal lut, Signal other) const;
  [[nodiscard]] Time delay_of(Signal lut) const;
  [[nodiscard]] Area energy_of(const NetworkEditor::Net& net) const;
  void check_pair(Signal lut);
  void find_partner(Signal lut, std::uint32_t random);
  void take_in(Signal lut);
  void take_in_changes();

  const SiteRule& rule_;
  LutEnergies energies_;
  Area shared_input_reward_;
  DelayModel delays_;
  bool pairs_are_slower_;
  std::vector<GateSeat> seats_;  // By signal, or empty.
  NetworkEditor editor_;
  IncrementalTimer timer_;
  // All as of the last `keep`.
  std::vector<Signal> spares_;
  BitSet live_;
  BitSet singles_;
  std::vector<std::uint64_t> signatures_;
  Work work_ = 0;
};

}  // namespace dualmap

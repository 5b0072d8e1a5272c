// A window's cover and pairs, changed in transactions that can be rolled back.
//
// Timing is one label for each node in the cover: a LUT's label is at least its leaves' labels plus
// its delay, and no label is later than the node is due. Any such labelling proves the deadline, so
// a move is checked against its neighbours alone.
#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "map/anneal/local_lut.hpp"
#include "map/anneal/window.hpp"
#include "target/seat_rules.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

class WindowCover {
 public:
  /// The label of a gate outside the cover.
  static constexpr Time absent = std::numeric_limits<Time>::max();

  struct Edit {
    LocalLut before;
    Time time_before;
    LocalId gate;
  };

  WindowCover(const Window& window, const Target& target);

  [[nodiscard]] const std::vector<LocalLut>& luts() const { return luts_; }
  [[nodiscard]] const LocalLut& lut(unsigned id) const { return luts_[id]; }
  [[nodiscard]] Time time(unsigned id) const { return times_[id]; }
  [[nodiscard]] std::uint32_t refs(unsigned id) const { return refs_[id]; }
  [[nodiscard]] Time delay(unsigned size) const { return delays_.single[size]; }
  [[nodiscard]] bool pairs_are_slower() const { return pairs_are_slower_; }
  [[nodiscard]] Area energy(const LocalLut& lut) const {
    return energies_[lut.partner != 0][lut.size];
  }
  /// The wider a single LUT, the more energy it loses in a pair.
  [[nodiscard]] Area most_pairing_gain(unsigned size, unsigned widest) const {
    return energies_[0][size] - energies_[1][size] + energies_[0][widest] - energies_[1][widest] +
           shared_input_reward_ * static_cast<Area>(size);
  }
  [[nodiscard]] Time input_time(const LocalLut& lut) const {
    return latest_input(lut.leaves, times_);
  }

  [[nodiscard]] bool has_seats() const { return !seats_.empty(); }
  [[nodiscard]] auto seat_rules() const {
    return SeatRules(seats_, [this](unsigned gate) { return refs_[gate] == pinned_refs; });
  }

  /// The inputs that a pair shares, where the target rewards them.
  [[nodiscard]] unsigned count_rewarded(LocalId a, LocalId b) const {
    return shared_input_reward_ == 0 ? 0 : Overlap(a, luts_[a]).count_shared(luts_[b]);
  }

  /// Moves every label as late as it can go, and lists the gates in the cover, in order.
  void relax_times(std::vector<LocalId>& gates);
  /// Moves one label as early as it can go, which leaves the slack to the gate's readers. With
  /// `keep_room`, a single LUT keeps what it would need as half of a pair.
  void tighten_time(unsigned gate, bool keep_room) {
    const LocalLut& lut = luts_[gate];
    const Time span =
        keep_room ? std::max(delays_.paired[0][lut.size], delays_.paired[1][lut.size]) : delay(lut);
    times_[gate] = std::min(times_[gate], input_time(lut) + span);
  }

  /// Brings a gate into the cover. Its leaves must be there, early enough for `due`.
  void add(LocalId gate, const LocalLut& lut, Time due) {
    assert(input_time(lut) + delay(lut.size) <= due);
    edit(gate, lut);
    times_[gate] = due;
    tighten_time(gate, pairs_are_slower_);
    reference(lut);
  }

  /// Gives an unpaired gate another cut, over leaves in the cover, and drops what only it read.
  void recut(LocalId gate, const LocalLut& lut) {
    assert(luts_[gate].partner == 0 && input_time(lut) + delay(lut.size) <= times_[gate]);
    std::size_t released = released_.size();
    released_.push_back(luts_[gate]);
    edit(gate, lut);
    reference(lut);
    for (; released < released_.size(); ++released) {
      for (const LocalId leaf : LocalLut(released_[released]).leaves) {
        if (--refs_[leaf] == 0) remove(leaf);
      }
    }
  }

  /// Fails, changing nothing, if their roles clash or the labels leave no room for the delays of a
  /// shared site.
  bool pair(LocalId a, LocalId b) {
    assert(a != b && luts_[a].partner == 0 && luts_[b].partner == 0);
    const auto output = seat_rules().output_beside(a, b, [&](unsigned gate, unsigned site_output) {
      return !pairs_are_slower_ || is_in_time(gate, site_output);
    });
    // The labels count both LUTs of a bound pair as on a first output.
    const bool is_bound_pair = seat_rules().are_bound(a, b);
    if (!output || (is_bound_pair && !(is_in_time(a, 0) && is_in_time(b, 0)))) return false;
    energy_change_ -= sharing_reward(a, b);
    set_partner(a, b);
    set_partner(b, a);
    luts_[a].site_output = *output == 1 && !is_bound_pair;
    luts_[b].site_output = *output == 0 && !is_bound_pair;
    return true;
  }
  void unpair(LocalId gate) {
    if (luts_[gate].partner == 0) return;
    energy_change_ += sharing_reward(gate, luts_[gate].partner);
    set_partner(luts_[gate].partner, 0);
    set_partner(gate, 0);
  }

  /// Of the open transaction. A gate may be listed more than once.
  [[nodiscard]] const std::vector<Edit>& edits() const { return edits_; }
  [[nodiscard]] Area energy_change() const { return energy_change_; }

  void commit() {
    edits_.clear();
    referenced_.clear();
    released_.clear();
    energy_change_ = 0;
  }

  void roll_back() {
    for (const LocalLut& lut : referenced_) {
      for (const LocalId leaf : lut.leaves) --refs_[leaf];
    }
    for (const LocalLut& lut : released_) {
      for (const LocalId leaf : lut.leaves) ++refs_[leaf];
    }
    for (auto edit = edits_.rbegin(); edit != edits_.rend(); ++edit) {
      luts_[edit->gate] = edit->before;
      times_[edit->gate] = edit->time_before;
    }
    commit();
  }

 private:
  [[nodiscard]] Time delay(const LocalLut& lut) const {
    return (lut.partner == 0 ? delays_.single : delays_.paired[lut.site_output])[lut.size];
  }
  [[nodiscard]] Area sharing_reward(LocalId a, LocalId b) const {
    return shared_input_reward_ * static_cast<Area>(count_rewarded(a, b));
  }
  [[nodiscard]] bool is_in_time(unsigned gate, unsigned site_output) const {
    return input_time(luts_[gate]) + delays_.paired[site_output][luts_[gate].size] <= times_[gate];
  }

  void edit(LocalId gate, const LocalLut& lut) {
    edits_.push_back({luts_[gate], times_[gate], gate});
    energy_change_ += energy(lut) - energy(luts_[gate]);
    luts_[gate] = lut;
  }

  void set_partner(LocalId gate, LocalId partner) {
    edits_.push_back({luts_[gate], times_[gate], gate});
    const unsigned size = luts_[gate].size;
    energy_change_ += energies_[partner != 0][size] - energy(luts_[gate]);
    luts_[gate].partner = partner;
  }

  void reference(const LocalLut& lut) {
    referenced_.push_back(lut);
    for (const LocalId leaf : lut.leaves) ++refs_[leaf];
  }

  void remove(LocalId gate) {
    if (const LocalId partner = luts_[gate].partner; partner != 0) {
      energy_change_ += sharing_reward(gate, partner);
      set_partner(partner, 0);
    }
    released_.push_back(luts_[gate]);
    edit(gate, {});
    times_[gate] = absent;
  }

  const Window& window_;
  std::span<const GateSeat> seats_;
  DelayModel delays_;  // With none for wires.
  bool pairs_are_slower_;
  LutEnergies energies_;
  Area shared_input_reward_;
  std::vector<LocalLut> luts_;
  std::vector<Time> times_;
  std::vector<std::uint32_t> refs_;
  std::vector<Edit> edits_;
  std::vector<LocalLut> referenced_;
  std::vector<LocalLut> released_;
  Area energy_change_ = 0;
};

}  // namespace dualmap::inline DUALMAP_WIDTH

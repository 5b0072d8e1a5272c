// The network as rewiring changes it: a packed copy whose cells reuse a fixed number of places, so
// that a set of cells is a short row of bits.
//
// A change is first tried: that updates functions, references, partners and the energy, and can be
// undone cheaply. Only `keep` brings the readers and the times up to date.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/bit_set.hpp"
#include "base/work.hpp"
#include "target/target.hpp"
#include "timing/timed_network.hpp"

namespace dualmap {

/// 0 is no cell. The inputs follow, then the LUTs in no order.
using CellId = std::uint32_t;

struct Cell {
  LutFunction function;
  std::uint64_t signature = 0;  ///< Of its inputs.
  CellId partner = 0;
  std::uint32_t refs = 0;  ///< Readers, and one if it drives sinks. A LUT with none is dead.
  std::uint8_t size = 0;
  bool is_live = false;
  bool drives_sink = false;
  LutRole role = LutRole::any_output;  ///< As its sink asks.
  bool is_second = false;              ///< On the second output of its site, and slower for it.
};

class LiveNetwork {
 public:
  LiveNetwork(const TimedNetwork& given, const Target& target);

  [[nodiscard]] CellId capacity() const { return static_cast<CellId>(cells_.size()); }
  [[nodiscard]] CellId first_lut() const { return first_lut_; }
  [[nodiscard]] bool is_lut(CellId id) const { return id >= first_lut_; }
  [[nodiscard]] const Cell& operator[](CellId id) const { return cells_[id]; }
  [[nodiscard]] const Support& inputs(CellId id) const { return cells_[id].function.inputs; }
  [[nodiscard]] std::span<const CellId> readers(CellId id) const { return readers_[id]; }
  /// Inputs and LUTs, as of the last `keep`.
  [[nodiscard]] const BitSet& live() const { return live_; }
  /// Whether it is narrow enough to pair, and has no partner.
  [[nodiscard]] bool is_single(CellId id) const { return singles_.contains(id); }

  /// Every LUT takes time, so arrivals are a topological order.
  [[nodiscard]] Time arrival(CellId id) const { return arrivals_[id]; }
  [[nodiscard]] Time required(CellId id) const { return required_[id]; }
  [[nodiscard]] Time delay(unsigned size) const { return delays_[size]; }
  [[nodiscard]] Time arrival_of(const Support& inputs) const;
  /// Summed over the cells that drive sinks.
  [[nodiscard]] std::int64_t lateness() const { return lateness_; }

  [[nodiscard]] Area energy() const { return totals_.energy; }
  [[nodiscard]] const SiteCount& count() const { return totals_.count; }
  [[nodiscard]] Work work() const { return work_; }

  /// Unused places, of which there are `num_spares`.
  [[nodiscard]] CellId spare(unsigned index) const { return spares_[spares_.size() - 1 - index]; }
  [[nodiscard]] std::size_t num_spares() const { return spares_.size(); }

  /// For a live LUT, or a spare that a later call will read. Splits a pair that no longer fits.
  void set_function(CellId id, const LutFunction& function);
  /// Takes `other` from its partner, if it has one.
  void pair(CellId id, CellId other);
  [[nodiscard]] bool fits(CellId a, CellId b) const;
  /// Whether its seat, if it has one, has room for a LUT of these inputs.
  [[nodiscard]] bool has_room_for(CellId id, const Support& inputs) const;
  /// No LUT may read it.
  [[nodiscard]] bool is_private(CellId id) const {
    return !seats_.empty() && seats_[id].is_private;
  }
  /// Finds partners for the single LUTs that the change has touched.
  void pair_touched(std::uint32_t random);

  void undo();
  void keep();

  /// It no longer computes the net that it was named for.
  void drop_name(CellId id) { names_[id] = no_name; }

  /// With wires and constants as LUTs.
  struct Snapshot {
    std::vector<Cell> cells;
    std::vector<Time> arrivals;
    std::vector<NameId> names;
  };
  /// Leaves out the change that is being tried.
  void save(Snapshot& snapshot);
  [[nodiscard]] LutNetwork to_network(const Snapshot& snapshot) const;

 private:
  struct Totals {
    SiteCount count;
    Area energy = 0;
  };
  struct Change {
    CellId id = 0;
    Cell before;
  };

  struct Seat {
    CellId data = 0;
    bool is_private = false;
  };

  void take_seats(const TimedNetwork& given);
  [[nodiscard]] bool are_bound(CellId a, CellId b) const;
  [[nodiscard]] LutRole role(CellId id) const;
  [[nodiscard]] bool may_take(CellId id, unsigned output) const;
  [[nodiscard]] Time delay_of(const Cell& cell) const;
  void update_times();

  template <typename Edit>
  void edit(CellId id, Edit apply);
  void account(const Cell& cell, int sign);
  void index(CellId id);
  void join(CellId a, CellId b, bool a_is_second, bool b_is_second);
  void unpair(CellId id);
  void release(const Support& inputs);
  void find_partner(CellId id, std::uint32_t random);
  void relink(const Change& change);
  void update_arrivals();
  void update_required_times();
  [[nodiscard]] Time lateness_of(CellId id) const;

  const SiteRule& rule_;
  LutEnergies energies_;
  DelayModel::BySize delays_;
  std::array<DelayModel::BySize, 2> paired_delays_;
  bool pairs_are_slower_;
  std::vector<Seat> seats_;  // By cell, or empty.
  CellId first_lut_;
  std::vector<Signal> sinks_;  // Constants as in a network; otherwise a cell plus one.
  std::vector<Cell> cells_;
  std::vector<std::vector<CellId>> readers_;
  std::vector<Time> arrivals_;
  std::vector<Time> required_;
  std::vector<Time> due_;
  std::vector<NameId> names_;
  std::vector<CellId> spares_;
  BitSet live_;
  BitSet singles_;
  BitSet is_journaled_;
  std::vector<Change> journal_;
  Totals totals_;
  Totals kept_totals_;
  std::int64_t lateness_ = 0;
  std::vector<CellId> dying_;
  std::vector<CellId> stale_arrivals_;
  std::vector<CellId> stale_required_;
  BitSet is_queued_;
  Work work_ = 0;
};

}  // namespace dualmap

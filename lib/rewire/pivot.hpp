// What a move needs to know about the LUT that it changes: on which patterns its value matters, and
// which signals it may read.
#pragma once

#include <span>
#include <vector>

#include "rewire/patterns.hpp"

namespace dualmap {

class Pivot {
 public:
  /// A LUT that the pivot reaches, and that may change with it unless it is observed.
  struct Follower {
    Signal id = 0;
    bool is_observed = false;
  };
  static constexpr unsigned max_followers = 64;

  Pivot(const LiveNetwork& network, Patterns& patterns);

  /// `reach` bounds the signals nearby that it may read; with 0 it may read any.
  void select(Signal id, unsigned num_followers, unsigned reach);
  /// After the patterns have changed.
  void update_care();

  [[nodiscard]] Signal id() const { return id_; }
  /// In topological order. Empty if the pivot itself is observed.
  [[nodiscard]] std::span<const Follower> followers() const { return followers_; }
  [[nodiscard]] Demand demand() const { return {patterns_.of(id_), care_.data()}; }
  /// The latest that it may arrive. One that is late already must get no later.
  [[nodiscard]] Time deadline() const { return deadline_; }
  [[nodiscard]] bool is_late() const { return network_.arrival(id_) > network_.required(id_); }
  /// The signals that it can read without a loop, and that come by `time`.
  void list_divisors(Time time, BitSet& divisors) const;

 private:
  void find_followers(unsigned limit);
  void find_neighbours(unsigned reach);
  void exclude_dependants();

  const LiveNetwork& network_;
  Patterns& patterns_;
  Signal id_ = 0;
  Time deadline_ = 0;
  std::vector<Follower> followers_;
  std::vector<std::uint8_t> slots_;  // By signal: its place in `flipped_`, or 0.
  std::vector<Word> flipped_;
  std::vector<Word> care_;
  BitSet readable_;
  BitSet is_visited_;
  std::vector<Signal> queue_;
};

}  // namespace dualmap

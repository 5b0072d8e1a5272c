// Holds the best netlist so far, and alone knows what "best" means under the goal.
//
// Annealing gives no guarantee that more choices or more slack end better. So every route hands its
// result here, the plain mapping at the least depth first, and "never worse than without that
// option" holds by construction.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "flow/plan.hpp"
#include "flow/recorder.hpp"
#include "network/lut_network.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

struct Candidate {
  Candidate(LutNetwork mapped, std::vector<LateSink> late_sinks, const Plan& plan);

  /// For a network that no route has timed. Its free sinks may take until `free_due`.
  [[nodiscard]] static Candidate finish(LutNetwork network, Time free_due, const Plan& plan,
                                        Recorder& recorder);

  LutNetwork network;
  std::vector<LateSink> late;
  double cost = 0;
  double delay = 0;       ///< The latest arrival.
  double free_delay = 0;  ///< The same among the sinks that have no required time.
};

class Keeper {
 public:
  explicit Keeper(const Plan& plan) : plan_(plan) {}

  /// Of equals, the later wins.
  void offer(Candidate candidate);
  /// Another mapping that restructures nothing, right after the first. It must be better to win.
  /// If it is faster, it sets the standard in place of the first.
  void offer_plain(Candidate candidate);
  /// False where a network with so many LUTs and this delay is sure to lose.
  [[nodiscard]] bool may_take(std::size_t luts, double free_delay) const;
  /// A delay that some route could reach, for the message if the limit is not met.
  void note_delay(double delay);

  /// Allows later candidates no more delay than those so far have needed, where the goal leaves
  /// that open. Returns the time that free sinks may take, if there is such a bound.
  std::optional<double> hold_delay();
  /// That of the first candidate.
  [[nodiscard]] double plain_delay() const { return plain_delay_.value_or(0); }

  /// Under the goal of the least depth. Less is better.
  [[nodiscard]] double score(double cost, double free_delay) const;
  [[nodiscard]] bool meets_limit() const { return best_.has_value(); }
  /// The best so far or, while none meets the limit, the fastest.
  [[nodiscard]] const Candidate& leader() const { return best_ ? *best_ : nearest_.value(); }

  /// Throws Error if no candidate met the depth or delay that was asked for.
  [[nodiscard]] Candidate take() &&;

 private:
  void set_standard(const Candidate& plain);
  [[nodiscard]] bool is_within(double delay, std::optional<double> limit) const;
  [[nodiscard]] bool is_no_worse(const Candidate& candidate, const Candidate& best) const;

  const Plan& plan_;
  std::optional<Candidate> best_;
  std::optional<Candidate> nearest_;
  std::optional<double> plain_delay_;
  double plain_cost_ = 0;
  std::optional<double> free_limit_;
  double least_delay_ = std::numeric_limits<double>::infinity();
};

}  // namespace dualmap::inline DUALMAP_WIDTH

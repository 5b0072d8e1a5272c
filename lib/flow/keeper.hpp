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
#include "network/lut_network.hpp"

namespace dualmap {

struct Candidate {
  Candidate(LutNetwork mapped, std::vector<LateSink> late_sinks, const Plan& plan);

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
  /// A delay that some route could reach, for the message if the limit is not met.
  void note_delay(double delay);

  /// Allows later candidates no more delay than those so far have needed, where the goal leaves
  /// that open. Returns the time that free sinks may take, if there is such a bound.
  std::optional<double> hold_delay();
  /// That of the first candidate.
  [[nodiscard]] double plain_delay() const { return plain_delay_.value_or(0); }

  /// Throws Error if no candidate met the depth or delay that was asked for.
  [[nodiscard]] Candidate take() &&;

 private:
  [[nodiscard]] bool is_within(double delay, std::optional<double> limit) const;
  [[nodiscard]] bool is_no_worse(const Candidate& candidate, const Candidate& best) const;

  const Plan& plan_;
  std::optional<Candidate> best_;
  std::optional<double> plain_delay_;
  std::optional<double> free_limit_;
  double least_delay_ = std::numeric_limits<double>::infinity();
};

}  // namespace dualmap

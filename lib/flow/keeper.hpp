// Holds the best netlist so far, and alone knows what "best" means.
//
// Annealing gives no guarantee that more choices or more slack end better. So every route hands its
// result here, the plain mapping at the least depth first, and "never worse than without that
// option" holds by construction. For the same reason, a looser goal also keeps the best netlist
// for the least depth: the search must go on from that one just as it would without the goal.
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <tuple>
#include <vector>

#include "flow/plan.hpp"
#include "map/recorder.hpp"
#include "network/trail.hpp"

namespace dualmap {

struct Candidate {
  Candidate(LutNetwork mapped, std::vector<LateSink> late_sinks, const Plan& plan);

  /// For a network that no route has timed. Its free sinks may take until `free_due`.
  [[nodiscard]] static Candidate finish(LutNetwork network, Time free_due, const Plan& plan,
                                        Recorder& recorder);

  LutNetwork network;
  Trail trail;
  std::vector<LateSink> late;
  double cost = 0;
  double delay = 0;       ///< The latest arrival.
  double free_delay = 0;  ///< The same among the sinks that have no required time.
  /// The input's own LUTs. They lose a tie, and if they are faster than the first candidate, they
  /// set the standard in its place.
  bool is_given = false;
  /// What a later search takes over from those that led to it.
  std::size_t luts_before_search = 0;
  bool has_collapsed = false;
  bool is_from_lower_effort = false;
};

class Keeper {
 public:
  explicit Keeper(const Plan& plan) : plan_(plan) {}

  /// One for the least depth competes under the looser goal too. Of equals, the later wins.
  void offer(Candidate candidate, Aim aim);
  /// False where a network with so many LUTs and this delay is sure to lose.
  [[nodiscard]] bool may_take(std::size_t luts, double free_delay) const;
  /// A delay that some route could reach, for the message if the limit is not met.
  void note_delay(double delay);

  /// Allows later candidates no more delay than the leader has needed, where the looser goal leaves
  /// that open. Returns the time that free sinks may take, if there is such a bound.
  std::optional<double> hold_delay();
  /// That of the first candidate.
  [[nodiscard]] double plain_delay() const { return plain_delay_; }

  /// For the least depth. Less is better.
  [[nodiscard]] double score(double cost, double free_delay) const;
  /// The best so far or, while none meets the limit, the fastest.
  [[nodiscard]] const Candidate& leader(Aim aim) const { return *leaders_[aim]; }
  [[nodiscard]] bool meets_limit(Aim aim) const;

  /// Throws Error if no candidate met the depth or delay that was asked for.
  [[nodiscard]] Candidate take() &&;

 private:
  /// Less is better.
  using Rank = std::tuple<double, std::size_t, bool, double, double>;
  [[nodiscard]] Rank rank(const Candidate& candidate, Aim aim) const;
  void set_standard(const Candidate& plain);
  [[nodiscard]] bool is_within(double delay, std::optional<double> limit) const;

  const Plan& plan_;
  ByAim<std::shared_ptr<Candidate>> leaders_;
  ByAim<std::optional<double>> free_limits_;
  double plain_delay_ = 0;
  double plain_cost_ = 0;
  double least_delay_ = std::numeric_limits<double>::infinity();
};

}  // namespace dualmap

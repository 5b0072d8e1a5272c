// A graph after its delay round, from which a route goes on to a network.
//
// A cover knows neither route-throughs nor the paths through boxes, but its network does. So among
// such boxes, the times of a draft of the network are carried back to the cover.
#pragma once

#include <memory>
#include <vector>

#include "flow/deadlines.hpp"
#include "flow/subject.hpp"
#include "map/cut_mapper.hpp"

namespace dualmap {

/// The plan must outlive it.
class Start {
 public:
  Start(Subject subject, const Plan& plan, Recorder& recorder);
  /// The copy shares the graph, and the last one frees it.
  [[nodiscard]] Start copy() const { return {*plan_, subject_, mapper_->clone(), least_}; }

  [[nodiscard]] const LeastTimes& least() const { return least_; }
  [[nodiscard]] const Derivation& derivation() const { return subject_->derivation; }
  /// By a quick recovery.
  [[nodiscard]] double estimate_area(const std::vector<Time>& deadlines) const;
  /// Runs the passes of the cover and of the network. Frees the graph between them.
  [[nodiscard]] LutNetwork complete(const std::vector<Time>& deadlines, Recorder& recorder) &&;

 private:
  Start(const Plan& plan, std::shared_ptr<const Subject> subject, std::unique_ptr<CutMapper> mapper,
        LeastTimes least);

  [[nodiscard]] LutNetwork draft_network() const;
  /// Returns the arrival of each sink.
  std::vector<Time> map_for_delay(Recorder& recorder);
  [[nodiscard]] Schedule schedule_for(const std::vector<Time>& deadlines) const;

  const Plan* plan_;
  std::shared_ptr<const Subject> subject_;
  std::unique_ptr<CutMapper> mapper_;
  LeastTimes least_;
};

}  // namespace dualmap

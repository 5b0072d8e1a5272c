// Takes a graph to LUTs. The delay round runs once; recovery and annealing then run on a copy of
// the mapper for each set of deadlines.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "map/cover_settings.hpp"
#include "map/recorder.hpp"
#include "match/pairing.hpp"
#include "network/subject_graph.hpp"
#include "timing/timed_network.hpp"

namespace dualmap {

struct CoverJob {
  CoverSettings settings;
  Target target;
  Target annealed_target;  ///< The same, or one without pairs.
  PairingParams pairing;
  std::uint64_t seed = 0;
  unsigned threads = 1;
  bool vector_instructions = true;
  StopTest should_stop;  ///< The passes then end early, with a cover that is right but large.
};

class CutMapper {
 public:
  virtual ~CutMapper() = default;
  [[nodiscard]] virtual std::unique_ptr<CutMapper> clone() const = 0;

  /// Makes every gate as early as it can be.
  virtual void map_for_delay(std::span<const Time> source_arrivals) = 0;
  [[nodiscard]] virtual std::vector<Time> sink_arrivals() const = 0;
  /// The present cover, as it stands.
  [[nodiscard]] virtual LutNetwork draft_network() const = 0;
  virtual void report_round(std::string_view name, Recorder& recorder) const = 0;

  /// Without arrivals, the sources come as before. No sink is due before the cover delivers it.
  virtual void set_schedule(const Schedule& schedule) = 0;
  /// A quick recovery, to compare schedules by. Returns the cover's price. It takes one
  /// thread, so that several can run side by side.
  [[nodiscard]] virtual double estimate_area() && = 0;
  /// `inner_nets` are over the graph's literals. The pairs are still to be checked.
  [[nodiscard]] virtual LutNetwork save_sites(std::span<const InnerNet> inner_nets,
                                              Recorder& recorder) && = 0;

 protected:
  CutMapper() = default;
  CutMapper(const CutMapper&) = default;
  CutMapper& operator=(const CutMapper&) = default;
};

inline namespace narrow {
std::unique_ptr<CutMapper> make_mapper_of_width(const SubjectGraph& graph, const CoverJob& job);
}
inline namespace wide {
std::unique_ptr<CutMapper> make_mapper_of_width(const SubjectGraph& graph, const CoverJob& job);
}

/// The graph must outlive it.
[[nodiscard]] inline std::unique_ptr<CutMapper> make_cut_mapper(const SubjectGraph& graph,
                                                                const CoverJob& job) {
  return job.settings.area_cuts.lut_size <= truth_variables
             ? narrow::make_mapper_of_width(graph, job)
             : wide::make_mapper_of_width(graph, job);
}

}  // namespace dualmap

#include "flow/remap.hpp"

#include <algorithm>
#include <utility>

#include "flow/among_boxes.hpp"
#include "flow/cover_passes.hpp"
#include "flow/deadlines.hpp"
#include "flow/network_passes.hpp"
#include "flow/subject.hpp"
#include "map/build_network.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// A graph is nearly fast enough if it may take this share of its time.
constexpr double near_share = 0.6;
/// Flattening ends after a turn that saves less of the lateness, or at this growth.
constexpr double least_saving = 0.1;
constexpr Node most_growth = 8;
constexpr Work work_per_call = 100 * microseconds;

/// Unwinds the passes, which know nothing of a search, from their reports of progress.
struct Abandoned {};

class Remap {
 public:
  Remap(const Plan& plan, const RemapPreset& row, WorkMeter& meter)
      : plan_(plan), row_(row), meter_(meter), recorder_(unused_stats_, observer_) {
    observer_.progress = [this](double) { charge(0); };
  }

  LutNetwork run() {
    Subjects subjects =
        prepare_subjects(plan_, {}, [this](Restructurer& graph, std::span<const Step> script) {
          run_script(graph, row_.preparation);
          if (row_.flattens) flatten_as_needed(graph);
          run_script(graph, script);
        });
    // The last graph has the shallow versions too, which crowd out good cuts.
    const Plan plan = plan_.over_choices();
    const Subject* subject =
        subjects.with_choices.empty() ? &subjects.plain : &subjects.with_choices.front();
    if (subjects.with_choices.size() > 1 && measure(subject->graph).lateness > 0)
      subject = &subjects.with_choices.back();
    charge(work_per_call + row_.work_per_mapped_gate * subject->graph.num_nodes());

    Cover cover = find_fastest_cover(subject->graph, plan, recorder_);
    const std::vector<Time> deadlines = find_least_times(cover, plan).deadlines();
    set_deadlines(cover, deadlines, plan);
    save_sites(cover, plan, recorder_);
    LutNetwork network = build_network(cover, subject->inner_nets);
    finish_network(network, deadlines, plan, recorder_);
    return network;
  }

 private:
  void charge(Work work) {
    meter_.charge(work);
    if (meter_.is_stopped()) throw Abandoned{};
  }

  void run_script(Restructurer& graph, std::span<const Step> script) {
    for (const Step& step : script) {
      charge(row_.work_per_gate * graph.graph().num_nodes());
      graph.run({&step, 1});
    }
  }

  struct Speed {
    double lateness = 0;  ///< In ticks, summed over the sinks.
    bool is_far_off = false;
  };

  Speed measure(const SubjectGraph& graph) {
    charge(row_.work_per_gate * graph.num_nodes());
    const LeastTimes least(find_fastest_cover(graph, plan_, recorder_), plan_.scale);
    Speed speed;
    for (const LateSink& late : least.late()) {
      const double arrival = plan_.scale.due_ticks(late.arrival);
      const double due = plan_.scale.given_due[late.sink];
      speed.lateness += arrival - due;
      speed.is_far_off = speed.is_far_off || due < near_share * arrival;
    }
    return speed;
  }

  void flatten_as_needed(Restructurer& graph) {
    const Node most_nodes = most_growth * graph.graph().num_nodes();
    Speed speed = measure(graph.graph());
    while (speed.lateness > 0 && graph.graph().num_nodes() < most_nodes) {
      run_script(graph, depth_loops[speed.is_far_off ? 1 : 0]);
      const double before = std::exchange(speed, measure(graph.graph())).lateness;
      if (speed.lateness > (1 - least_saving) * before) break;
    }
  }

  const Plan& plan_;
  const RemapPreset& row_;
  WorkMeter& meter_;
  MapStats unused_stats_;
  Observer observer_;
  Recorder recorder_;
};

}  // namespace

Remapper make_remapper(const Plan& plan) {
  return [&plan](LogicGraph graph, const Schedule& schedule, Restructuring how, std::uint64_t seed,
                 WorkMeter& meter) -> std::optional<LutNetwork> {
    Circuit part;
    part.aig = std::move(graph.aig);
    part.inner_nets = std::move(graph.named_nets);
    const RemapPreset& row = remap_preset_for(how);
    try {
      return Remap(plan.for_part(part, schedule, row.preset, seed), row, meter).run();
    } catch (const Abandoned&) {
      return {};
    }
  };
}

}  // namespace dualmap::inline DUALMAP_WIDTH

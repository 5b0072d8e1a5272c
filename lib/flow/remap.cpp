#include "flow/remap.hpp"

#include <algorithm>
#include <utility>

#include "flow/start.hpp"

namespace dualmap {
namespace {

class Remap {
 public:
  Remap(const Plan& plan, const RemapPreset& row, WorkMeter& meter)
      : plan_(plan), row_(row), meter_(meter), recorder_(unused_stats_, silent_) {}

  std::optional<Remapped> run() {
    std::vector<Subject> graphs = prepare_graphs();
    if (meter_.is_stopped()) return {};
    // The last graph may be faster, but takes more sites.
    Subject* subject = &graphs.front();
    const double lateness = graphs.size() > 1 ? measure(subject->graph).lateness : 0;
    if (lateness > 0 && measure(graphs.back().graph).lateness < lateness) subject = &graphs.back();
    meter_.charge(row_.work_per_call + row_.work_per_mapped_gate * subject->graph.num_nodes());

    const Plan plan = plan_.over_choices();
    Start start(std::move(*subject), plan, recorder_);
    const std::vector<Time> deadlines = start.least().deadlines();
    Remapped result{.network = {}, .derivation = start.derivation()};
    result.network = std::move(start).complete(deadlines, recorder_);
    if (meter_.is_stopped()) return {};
    return result;
  }

 private:
  std::vector<Subject> prepare_graphs() {
    Version plain = plain_version(plan_);
    if (!plan_.params.optimize) return {plain_subject(std::move(plain), plan_)};
    return subjects_with_choices(plain, plan_, {},
                                 [this](Restructurer& graph, std::span<const Step> script) {
                                   run_script(graph, row_.preparation);
                                   if (!row_.depth_loop.empty()) split_as_needed(graph);
                                   run_script(graph, script);
                                 });
  }

  void run_script(Restructurer& graph, std::span<const Step> script) {
    for (const Step& step : script) {
      meter_.charge(row_.work_per_gate * graph.graph().num_nodes());
      if (!meter_.is_stopped()) graph.run({&step, 1});
    }
  }

  struct Speed {
    double lateness = 0;  ///< In ticks, summed over the sinks.
    bool is_far_off = false;
  };

  Speed measure(const SubjectGraph& graph) {
    meter_.charge(row_.work_per_gate * graph.num_nodes());
    const std::unique_ptr<CutMapper> mapper = make_cut_mapper(graph, plan_.cover_job());
    mapper->map_for_delay(plan_.scale.input_arrivals);
    const LeastTimes least(mapper->sink_arrivals(), plan_.scale);
    Speed speed;
    for (const LateSink& late : least.late()) {
      const double arrival = plan_.scale.due_ticks(late.arrival);
      const double due = plan_.scale.given_due[late.sink];
      speed.lateness += arrival - due;
      speed.is_far_off = speed.is_far_off || due < row_.near_share * arrival;
    }
    return speed;
  }

  void split_as_needed(Restructurer& graph) {
    const Node most_nodes = row_.most_growth * graph.graph().num_nodes();
    Speed speed = measure(graph.graph());
    if (speed.is_far_off && !row_.far_opening.empty()) {
      run_script(graph, row_.far_opening);
      speed = measure(graph.graph());
    }
    while (speed.lateness > 0 && graph.graph().num_nodes() < most_nodes) {
      run_script(graph, row_.depth_loop);
      if (meter_.is_stopped()) return;
      const double before = std::exchange(speed, measure(graph.graph())).lateness;
      if (speed.lateness > (1 - row_.least_saving) * before) break;
    }
  }

  const Plan& plan_;
  const RemapPreset& row_;
  WorkMeter& meter_;
  MapStats unused_stats_;
  Observer silent_;
  Recorder recorder_;
};

}  // namespace

Remapper make_remapper(const Plan& plan) {
  return [&plan](LogicGraph graph, const Schedule& schedule, Restructuring how, std::uint64_t seed,
                 unsigned threads, WorkMeter& meter) {
    Circuit part;
    part.aig = std::move(graph.aig);
    part.inner_nets = std::move(graph.named_nets);
    const RemapPreset& row = remap_preset_for(how);
    Plan own = plan.for_part(part, schedule, row.preset, seed).on_threads(threads);
    own.should_stop = [&meter] { return meter.is_stopped(); };
    return Remap(own, row, meter).run();
  };
}

}  // namespace dualmap

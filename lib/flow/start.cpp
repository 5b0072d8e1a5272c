#include "flow/start.hpp"

#include <algorithm>
#include <utility>

#include "flow/network_passes.hpp"
#include "timing/box_timing.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {

Start::Start(Subject subject, const Plan& plan, Recorder& recorder)
    : plan_(&plan),
      subject_(std::make_shared<const Subject>(std::move(subject))),
      mapper_(make_cut_mapper(subject_->graph, plan.cover_job())),
      least_(map_for_delay(recorder), plan.scale) {
  const bool misses_limit = plan.limit && plan.scale.due_ticks(*plan.limit) < least_.latest();
  if (!plan.cover.has_rough_delay_round || (!misses_limit && least_.late().empty())) return;
  // Haste must not make a run fail.
  CoverJob careful = plan.cover_job();
  careful.settings.has_rough_delay_round = false;
  mapper_ = make_cut_mapper(subject_->graph, careful);
  least_ = LeastTimes(map_for_delay(recorder), plan.scale);
}

Start::Start(const Plan& plan, std::shared_ptr<const Subject> subject,
             std::unique_ptr<CutMapper> mapper, LeastTimes least)
    : plan_(&plan),
      subject_(std::move(subject)),
      mapper_(std::move(mapper)),
      least_(std::move(least)) {}

LutNetwork Start::draft_network() const {
  LutNetwork network = mapper_->draft_network();
  fit_among_boxes(network, *plan_);
  return network;
}

std::vector<Time> Start::map_for_delay(Recorder& recorder) {
  const TimeScale& scale = plan_->scale;
  std::vector<Time> arrivals = scale.input_arrivals;
  mapper_->map_for_delay(arrivals);
  for (unsigned turn = 0; turn < plan_->preset.box_turns && !scale.arcs.empty(); ++turn) {
    const std::vector<Time> times = unpaired_arrivals(draft_network(), scale);
    const auto at_sources = std::span(times).subspan(first_source_signal, arrivals.size());
    if (std::ranges::equal(at_sources, arrivals)) break;
    std::ranges::copy(at_sources, arrivals.begin());
    mapper_->map_for_delay(arrivals);
  }
  recorder.end_phase("delay");
  mapper_->report_round("delay", recorder);
  if (!plan_->is_among_boxes()) return mapper_->sink_arrivals();
  const LutNetwork network = draft_network();
  return at_sinks(network, unpaired_arrivals(network, scale));
}

Schedule Start::schedule_for(const std::vector<Time>& deadlines) const {
  if (!plan_->is_among_boxes()) return {{}, deadlines};
  return cut_at_boxes(draft_network(), plan_->scale, deadlines,
                      plan_->preset.slack_percent_before_box);
}

double Start::estimate_area(const std::vector<Time>& deadlines) const {
  const std::unique_ptr<CutMapper> trial = mapper_->clone();
  trial->set_schedule(schedule_for(deadlines));
  return std::move(*trial).estimate_area();
}

LutNetwork Start::complete(const std::vector<Time>& deadlines, Recorder& recorder) && {
  mapper_->set_schedule(schedule_for(deadlines));
  LutNetwork network = std::move(*mapper_).save_sites(subject_->inner_nets, recorder);
  mapper_.reset();
  subject_.reset();
  recorder.end_phase("netlist");
  finish_network(network, deadlines, *plan_, recorder);
  return network;
}

}  // namespace dualmap

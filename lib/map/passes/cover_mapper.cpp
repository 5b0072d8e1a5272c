// CutMapper, for one width of cuts.
#include <algorithm>
#include <utility>

#include "map/cover/build_network.hpp"
#include "map/passes/cover_passes.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

class CoverMapper final : public CutMapper {
 public:
  CoverMapper(const SubjectGraph& graph, CoverJob job) : job_(std::move(job)), cover_(graph, {}) {}

  [[nodiscard]] std::unique_ptr<CutMapper> clone() const override {
    return std::make_unique<CoverMapper>(*this);
  }

  void map_for_delay(std::span<const Time> source_arrivals) override {
    set_arrivals(source_arrivals);
    run_delay_round(cover_, job_);
  }

  [[nodiscard]] std::vector<Time> sink_arrivals() const override {
    std::vector<Time> arrivals;
    arrivals.reserve(cover_.graph.outputs.size());
    for (const Literal sink : cover_.graph.outputs) arrivals.push_back(arrival_at(sink));
    return arrivals;
  }

  [[nodiscard]] LutNetwork draft_network() const override { return build_network(cover_, {}); }

  void report_round(std::string_view name, Recorder& recorder) const override {
    recorder.end_round(name, cover_.count(), cover_.depth());
  }

  void set_schedule(const Schedule& schedule) override {
    set_arrivals(schedule.arrivals);
    if (!schedule.arrivals.empty()) cover_.update_arrival_times();
    cover_.deadlines = schedule.deadlines;
    // Equal LUTs merge in the network, which can make it faster than its cover.
    for (std::size_t sink = 0; sink < cover_.deadlines.size(); ++sink) {
      const Time arrival = cover_.leaf_costs[node_of(cover_.graph.outputs[sink])].arrival;
      cover_.deadlines[sink] = std::max(cover_.deadlines[sink], arrival);
    }
  }

  [[nodiscard]] double estimate_area() && override {
    job_.threads = 1;
    return run_quick_recovery(cover_, job_);
  }

  [[nodiscard]] LutNetwork save_sites(std::span<const InnerNet> inner_nets, Recorder& recorder) &&
      override {
    run_saving_passes(cover_, job_, recorder);
    return build_network(std::move(cover_), inner_nets);
  }

 private:
  void set_arrivals(std::span<const Time> arrivals) {
    for (std::size_t i = 0; i < arrivals.size(); ++i)
      cover_.leaf_costs[i + 1].arrival = arrivals[i];
  }

  /// An inverted source is a wire to the cover, yet takes a LUT.
  [[nodiscard]] Time arrival_at(Literal sink) const {
    while (cover_.graph.is_gate(node_of(sink)) && cover_.cuts[node_of(sink)].is_wire()) {
      const Cut& wire = cover_.cuts[node_of(sink)];
      sink = literal_of(wire.inputs.ids[0], is_inverted(sink) != value_at(wire.truth, 0));
    }
    const Node node = node_of(sink);
    const bool needs_inverter = node != 0 && !cover_.graph.is_gate(node) && is_inverted(sink);
    return cover_.leaf_costs[node].arrival + (needs_inverter ? job_.target.delays.single[1] : 0);
  }

  CoverJob job_;
  Cover cover_;
};

}  // namespace

std::unique_ptr<CutMapper> make_mapper_of_width(const SubjectGraph& graph, const CoverJob& job) {
  return std::make_unique<CoverMapper>(graph, job);
}

}  // namespace dualmap::inline DUALMAP_WIDTH

#include "datapath/words/forecasts.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "network/xilinx_boxes.hpp"
#include "timing/box_timing.hpp"

namespace dualmap {
namespace {

/// A function of the leaves of both, if they are few enough.
std::optional<Forecast> join_forecasts(const Forecast& a, const Forecast& b, unsigned most_leaves) {
  if (a.leaves.size() + b.leaves.size() - a.leaves.count_shared(b.leaves) > most_leaves) return {};
  Forecast both{.ready = std::max(a.ready, b.ready), .is_function = true};
  std::ranges::set_union(a.leaves, b.leaves, both.leaves.ids.begin());
  return both;
}

}  // namespace

Forecasts::Forecasts(const WordNetwork& network, const Survey& survey, const Architecture& arch,
                     const SiteModel& model)
    : aig_(network.aig),
      survey_(survey),
      model_(model),
      nets_(survey.nodes),
      is_registered_(survey.nodes) {
  const Circuit& design = *network.design;
  const std::vector<double> launches = launch_times(design, arch);
  for (Node node = 1; node < aig_.first_and(); ++node)
    nets_[node] = {.leaves = {{node}}, .ready = node <= launches.size() ? launches[node - 1] : 0};
  const auto note_flip_flop = [&](std::uint32_t sink) {
    is_registered_[node_of(aig_.outputs()[sink])] = true;
  };
  for (const Latch& latch : design.latches) note_flip_flop(latch.data_sink);
  for (const XilinxBox& box : list_xilinx_boxes(design)) {
    const std::optional<std::uint32_t> data = box.sink("D", 0);
    if (box.kind == CellKind::flip_flop && data) note_flip_flop(*data);
  }
}

double Forecasts::time(Literal net) const {
  const Forecast& own = nets_[node_of(net)];
  return own.ready + (own.is_function ? model_.lut_delay : 0);
}

Forecast Forecasts::as_input(Literal net, bool may_open) const {
  const Node node = node_of(net);
  if (!nets_[node].is_function || (may_open && survey_.readers[node] <= 1)) return nets_[node];
  return {.leaves = {{node}}, .ready = time(net)};
}

void Forecasts::add_gate(Node node) {
  if (!aig_.is_and(node)) return;
  std::optional<Forecast> best;
  for (const unsigned opened : {0U, 1U, 2U, 3U}) {
    const std::optional<Forecast> joined =
        join_forecasts(as_input(aig_.fanin0(node), (opened & 1U) != 0),
                       as_input(aig_.fanin1(node), (opened & 2U) != 0), model_.lut_inputs);
    const auto rank = [](const Forecast& one) { return std::pair(one.ready, one.leaves.size()); };
    if (joined && (!best || rank(*joined) < rank(*best))) best = joined;
  }
  nets_[node] = best.value_or(Forecast{});
}

double Forecasts::time_of_position(const Bus& operands, double carry) const {
  double time = carry + model_.delays.carry_through / carry_cell_bits;
  for (const Literal net : operands) {
    if (node_of(net) != 0)
      time =
          std::max(time, as_input(net, true).ready + model_.lut_delay + model_.delays.carry_enter);
  }
  return time;
}

void Forecasts::add_full_adder(const Block& adder) {
  // The latest input is the carry, as a rule.
  Bus operands = adder.inputs;
  std::ranges::sort(operands, {}, [&](Literal net) { return time(net); });
  const bool has_carry = !operands.empty() && !aig_.is_and(node_of(operands.back()));
  const double carry = has_carry ? time(operands.back()) : 0;
  operands.resize(operands.size() - std::size_t{has_carry});
  for (const Literal output : adder.outputs) set_time(output, time_of_position(operands, carry));
}

Forecast Forecasts::of_product(Literal a, Literal b) const {
  if (b == literal_true) return as_input(a, true);
  return join_forecasts(as_input(a, false), as_input(b, false), 2).value_or(Forecast{});
}

}  // namespace dualmap

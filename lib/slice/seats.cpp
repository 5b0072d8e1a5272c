#include "slice/seats.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "network/sort_network.hpp"
#include "slice/sink_uses.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

class LutSeater {
 public:
  LutSeater(LutNetwork& network, std::span<const SinkUse> uses, const SiteRule& rule)
      : network_(network), uses_(uses), rule_(rule), readers_(network.count_readers()) {}

  void run(bool binds) {
    for (Lut& lut : network_.luts) lut.role = LutRole::any_output;
    // Copies change who reads what, so all come before the rules that count readers.
    for_each_seat([&](std::uint32_t sink) { provide_lut(sink); });
    for_each_seat([&](std::uint32_t sink) { fit_private_seat(sink); });
    for (std::uint32_t sink = 0; sink < uses_.size(); ++sink) {
      if (uses_[sink].role == LutRole::registered && is_alone(sink))
        at(network_.sinks[sink]).role = LutRole::registered;
    }
    if (binds) for_each_seat([&](std::uint32_t sink) { bind(sink); });
  }

 private:
  template <typename Visit>
  void for_each_seat(Visit visit) const {
    for (std::uint32_t sink = 0; sink < uses_.size(); ++sink) {
      if (is_seated(uses_[sink].role)) visit(sink);
    }
  }

  Lut& at(Signal signal) { return network_.luts[signal - network_.first_lut_signal()]; }

  /// Whether a LUT drives this sink and nothing else.
  [[nodiscard]] bool is_alone(std::uint32_t sink) const {
    return sink != no_sink && network_.is_lut(network_.sinks[sink]) &&
           readers_[network_.sinks[sink]] == 1;
  }

  void add_driver(std::uint32_t sink, const LutFunction& function) {
    --readers_[std::exchange(network_.sinks[sink], network_.num_signals())];
    for (const Signal input : function.inputs) ++readers_[input];
    readers_.push_back(1);
    network_.luts.emplace_back(function).role = uses_[sink].role;
  }
  void add_route_through(std::uint32_t sink) {
    add_driver(sink, {{{network_.sinks[sink]}}, variable_truth[0]});
  }

  /// A copy costs a site as a route-through does, but no time.
  void provide_lut(std::uint32_t sink) {
    const Signal driver = network_.sinks[sink];
    const SinkUse& use = uses_[sink];
    if (driver < first_source_signal || use.is_served) return;
    if (!network_.is_lut(driver)) return add_route_through(sink);
    if (is_seated(at(driver).role) || (use.is_private && !is_alone(sink))) {
      if (use.is_private && !fits_private_seat(sink)) return add_route_through(sink);
      return add_driver(sink, Lut(at(driver)));
    }
    at(driver).role = use.role;
  }

  [[nodiscard]] bool fits_beside_data(std::uint32_t sink) const {
    if (!is_alone(uses_[sink].data_sink)) return false;
    const Signal select = network_.sinks[sink];
    const Signal data = network_.sinks[uses_[sink].data_sink];
    return rule_.fits(select, network_.lut(select).inputs, data, network_.lut(data).inputs);
  }

  [[nodiscard]] bool fits_private_seat(std::uint32_t sink) const {
    const Support& inputs = network_.lut(network_.sinks[sink]).inputs;
    const std::uint32_t data_sink = uses_[sink].data_sink;
    const Signal data = data_sink == no_sink ? 0 : network_.sinks[data_sink];
    const bool needs_pin =
        uses_[sink].has_unseen_data || (data >= first_source_signal && !inputs.contains(data));
    return inputs.size() <= rule_.private_seat_inputs(needs_pin) || fits_beside_data(sink);
  }

  void unpair(Lut& lut) {
    const std::uint32_t former = std::exchange(lut.partner, no_partner);
    if (former != no_partner) network_.luts[former].partner = no_partner;
  }

  void fit_private_seat(std::uint32_t sink) {
    if (!uses_[sink].is_private) return;
    if (!network_.is_lut(network_.sinks[sink])) {
      // The placer may move the data LUT into this site.
      if (!is_alone(uses_[sink].data_sink)) return;
      Lut& data = at(network_.sinks[uses_[sink].data_sink]);
      if (!rule_.may_pair(data.inputs.size())) return;
      unpair(data);
      data.role = LutRole::bound_data;
    } else if (!fits_private_seat(sink)) {
      at(network_.sinks[sink]).role = LutRole::any_output;
      add_route_through(sink);
    }
  }

  void bind(std::uint32_t sink) {
    if (!network_.is_lut(network_.sinks[sink]) || !fits_beside_data(sink)) return;
    const Signal first = network_.first_lut_signal();
    const auto join = [&](Signal own, Signal other, LutRole role) {
      Lut& lut = at(own);
      lut.partner = other - first;
      lut.role = role;
      lut.site_output = role == LutRole::bound_data ? 1 : 0;
    };
    const Signal select = network_.sinks[sink];
    const Signal data = network_.sinks[uses_[sink].data_sink];
    unpair(at(select));
    unpair(at(data));
    join(select, data, LutRole::bound_select);
    join(data, select, LutRole::bound_data);
  }

  LutNetwork& network_;
  std::span<const SinkUse> uses_;
  const SiteRule& rule_;
  std::vector<std::uint32_t> readers_;
};

/// A change of the logic may have made one needless, and the placer would then seat its input.
void remove_private_route_throughs(LutNetwork& network, std::span<const SinkUse> uses) {
  bool has_removed = false;
  for (std::size_t sink = 0; sink < uses.size(); ++sink) {
    Signal& driver = network.sinks[sink];
    if (!uses[sink].is_private || !network.is_lut(driver)) continue;
    const Lut& lut = network.lut(driver);
    if (!lut.is_buffer()) continue;
    if (lut.partner != no_partner) network.luts[lut.partner].partner = no_partner;
    driver = lut.inputs.ids[0];
    has_removed = true;
  }
  if (has_removed) network = sort_network(network);
}

/// The copy is never a choice, so that it has a cut of two inputs.
Literal copy_gate(SubjectGraph& graph, Literal literal) {
  while (graph.gates[node_of(literal)].kind == GateKind::choice) {
    const Literal member = graph.gates[node_of(literal)].a;
    literal = invert_if(member, is_inverted(literal));
    if (!graph.is_gate(node_of(literal))) return literal;
  }
  graph.gates.push_back(Gate(graph.gates[node_of(literal)]));
  graph.seats.emplace_back();
  if (!graph.expected_readers.empty()) graph.expected_readers.push_back(1);
  return literal_of(graph.num_nodes() - 1, is_inverted(literal));
}

}  // namespace

void seat_luts(LutNetwork& network, std::span<const SinkUse> uses, const SiteRule& rule,
               bool binds) {
  if (uses.empty()) return;
  remove_private_route_throughs(network, uses);
  LutSeater(network, uses, rule).run(binds);
}

std::size_t count_route_throughs(const Circuit& circuit, const LutNetwork& network,
                                 std::span<const SinkUse> uses) {
  if (uses.empty()) return 0;
  // Mapping may have shown that a pin is wired to a box that can take its seat after all.
  SeatTakers takers(circuit);
  const auto is_taken = [&](Signal signal, const SinkUse& use) {
    return !network.is_lut(signal) && takers.take(signal - first_source_signal, use);
  };
  for (std::size_t sink = 0; sink < uses.size(); ++sink) {
    if (uses[sink].is_served) is_taken(network.sinks[sink], uses[sink]);
  }
  std::size_t count = 0;
  for (std::size_t sink = 0; sink < uses.size(); ++sink) {
    if (!is_seated(uses[sink].role) || !network.is_lut(network.sinks[sink])) continue;
    const Lut& lut = network.lut(network.sinks[sink]);
    count += std::size_t{lut.is_lone_buffer() && !is_taken(lut.inputs.ids[0], uses[sink])};
  }
  for (std::size_t sink = 0; sink < uses.size(); ++sink) {
    if (!uses[sink].seats_constants || network.sinks[sink] >= first_source_signal) continue;
    const Signal data = uses[sink].data_sink == no_sink ? 0 : network.sinks[uses[sink].data_sink];
    count += std::size_t{!network.is_lut(data) || network.lut(data).role != LutRole::bound_data};
  }
  return count;
}

void seat_gates(SubjectGraph& graph, std::span<const SinkUse> uses, const SiteRule& rule) {
  if (uses.empty()) return;
  graph.seats.assign(graph.num_nodes(), {});
  std::vector<std::uint32_t> sinks(graph.num_nodes());
  for (const Literal output : graph.outputs) ++sinks[node_of(output)];
  const std::vector<std::uint32_t> readers = graph.count_readers();
  const auto is_only_sink = [&](Node node) {
    return graph.is_gate(node) && node < sinks.size() && sinks[node] == 1;
  };
  for (std::size_t sink = 0; sink < uses.size(); ++sink) {
    const SinkUse& use = uses[sink];
    Literal& output = graph.outputs[sink];
    Node node = node_of(output);
    if (!graph.is_gate(node)) continue;
    if (!is_seated(use.role)) {
      if (is_only_sink(node)) graph.seats[node].role = use.role;
      continue;
    }
    const bool is_plain =
        is_only_sink(node) && readers[node] == 0 && graph.gates[node].kind != GateKind::choice;
    if (is_seated(graph.seats[node].role) || (use.is_private && !is_plain)) {
      output = copy_gate(graph, output);
      node = node_of(output);
      if (!graph.is_gate(node)) continue;
    }
    GateSeat& seat = graph.seats[node];
    seat.role = use.role;
    const Literal data_pin =
        use.data_sink == no_sink ? literal_false : graph.outputs[use.data_sink];
    const Node data = node_of(data_pin);
    if (is_only_sink(data)) seat.data = data;
    if (!use.is_private) continue;
    // Every cut of a gate has the sources that the gate reads.
    const Gate& gate = graph.gates[node];
    const bool has_pin = !graph.is_gate(data) && !is_inverted(data_pin) &&
                         (data == node_of(gate.a) || data == node_of(gate.b));
    seat.most_inputs = static_cast<std::uint8_t>(
        rule.private_seat_inputs(use.has_unseen_data || (data != 0 && !has_pin)));
  }
}

}  // namespace dualmap::inline DUALMAP_WIDTH

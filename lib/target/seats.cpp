#include "target/seats.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "network/sort_network.hpp"

namespace dualmap {
namespace {

class LutSeater {
 public:
  LutSeater(LutNetwork& network, std::span<const SinkUse> uses, const SiteRule& rule)
      : network_(network), uses_(uses), rule_(rule), readers_(network.count_readers()) {}

  void run(bool binds) {
    for (Lut& lut : network_.luts) lut.role = LutRole::any_output;
    // Copies change who reads what, so all come before the rules that count readers.
    for_each_seat([&](std::uint32_t sink) { provide_lut(sink); });
    for_each_seat([&](std::uint32_t sink) { provide_data_lut(sink); });
    for_each_seat([&](std::uint32_t sink) { fit_private_seat(sink); });
    for_each_seat([&](std::uint32_t sink) { keep_passed_lut_single(sink); });
    for (std::uint32_t sink = 0; sink < uses_.size(); ++sink) {
      if (uses_[sink].role == LutRole::registered && is_alone(sink))
        at(network_.sinks[sink]).role = LutRole::registered;
    }
    for_each_seat([&](std::uint32_t sink) {
      if (binds || is_full(sink)) bind(sink);
    });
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

  [[nodiscard]] Signal data_of(std::uint32_t sink) const {
    return uses_[sink].data_sink == no_sink ? 0 : network_.sinks[uses_[sink].data_sink];
  }

  [[nodiscard]] bool fits_data_lut(std::uint32_t sink) const {
    const Signal select = network_.sinks[sink];
    const Signal data = data_of(sink);
    return network_.is_lut(data) &&
           rule_.fits(select, network_.lut(select).inputs, data, network_.lut(data).inputs);
  }

  /// Whether the LUT on a private seat leaves no pin for the placer's route-through of the data.
  [[nodiscard]] bool is_full(std::uint32_t sink) const {
    const Signal select = network_.sinks[sink];
    return uses_[sink].is_private && network_.is_lut(select) &&
           network_.lut(select).inputs.size() > rule_.private_seat_inputs(true);
  }

  [[nodiscard]] bool fits_private_seat(std::uint32_t sink) const {
    return !is_full(sink) || fits_data_lut(sink) ||
           rule_.fits_private_seat(network_.lut(network_.sinks[sink]).inputs, data_of(sink));
  }

  /// The placer counts a pin for its own route-through even if the select LUT reads that net. So a
  /// full select LUT gets a data LUT beside it: a copy or a buffer, which takes no site.
  void provide_data_lut(std::uint32_t sink) {
    if (!is_full(sink) || !fits_private_seat(sink)) return;
    const std::uint32_t data_sink = uses_[sink].data_sink;
    if (!fits_data_lut(sink)) return add_route_through(data_sink);
    if (!is_alone(data_sink)) add_driver(data_sink, Lut(at(data_of(sink))));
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
      Lut& data = at(data_of(sink));
      if (data.inputs.size() > rule_.private_seat_inputs(!uses_[sink].is_served)) return;
      unpair(data);
      data.role = LutRole::bound_data;
    } else if (!fits_private_seat(sink)) {
      at(network_.sinks[sink]).role = LutRole::any_output;
      add_route_through(sink);
    }
  }

  /// If a LUT among the boxes drives the data, the placer may seat the select LUT after all.
  void keep_passed_lut_single(std::uint32_t sink) {
    const Signal data = data_of(sink);
    if (!uses_[sink].is_private || !network_.is_lut(network_.sinks[sink]) ||
        data < first_source_signal || network_.is_lut(data))
      return;
    const Lut& select = at(network_.sinks[sink]);
    const Signal passed = select.inputs.ids[0];
    if (!select.is_buffer() || !network_.is_lut(passed) || readers_[passed] != 1) return;
    unpair(at(passed));
    at(passed).role = LutRole::whole_site;
  }

  void bind(std::uint32_t sink) {
    if (!network_.is_lut(network_.sinks[sink]) || !is_alone(uses_[sink].data_sink) ||
        !fits_data_lut(sink))
      return;
    const Signal first = network_.first_lut_signal();
    const auto join = [&](Signal own, Signal other, LutRole role) {
      Lut& lut = at(own);
      lut.partner = other - first;
      lut.role = role;
      lut.site_output = role == LutRole::bound_data ? 1 : 0;
    };
    const Signal select = network_.sinks[sink];
    const Signal data = data_of(sink);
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
  const auto remove_at = [&](std::size_t sink) {
    Signal& driver = network.sinks[sink];
    if (!network.is_lut(driver) || !network.lut(driver).is_buffer()) return;
    const Lut& lut = network.lut(driver);
    if (lut.partner != no_partner) network.luts[lut.partner].partner = no_partner;
    driver = lut.inputs.ids[0];
    has_removed = true;
  };
  for (std::size_t sink = 0; sink < uses.size(); ++sink) {
    if (!uses[sink].is_private) continue;
    remove_at(sink);
    if (uses[sink].data_sink != no_sink) remove_at(uses[sink].data_sink);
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

/// A pin without a LUT gets a route-through, which needs an input of the site too.
SeatFilling fill_private_seat(const SiteRule& rule, const std::optional<Support>& select,
                              const std::optional<Support>& data) {
  const auto leaves_pin = [&](const std::optional<Support>& lut) {
    return lut && lut->size() <= rule.private_seat_inputs(true);
  };
  if (select && data && rule.sizes_fit(select->size(), data->size(), select->count_shared(*data)))
    return {true, true};
  return {leaves_pin(select), !select && leaves_pin(data)};
}

void seat_luts(LutNetwork& network, std::span<const SinkUse> uses, const SiteRule& rule,
               bool binds) {
  if (uses.empty()) return;
  remove_private_route_throughs(network, uses);
  LutSeater(network, uses, rule).run(binds);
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
    seat.is_private = use.is_private;
    if (!use.is_private) continue;
    // Every cut of a gate has the sources that the gate reads.
    const Gate& gate = graph.gates[node];
    const bool has_pin = !graph.is_gate(data) && !is_inverted(data_pin) &&
                         (data == node_of(gate.a) || data == node_of(gate.b));
    seat.most_inputs = static_cast<std::uint8_t>(rule.private_seat_inputs(!has_pin));
  }
}

}  // namespace dualmap

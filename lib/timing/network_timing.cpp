#include "timing/network_timing.hpp"

#include <algorithm>
#include <limits>

#include "network/by_lut_size.hpp"
#include "timing/box_timing.hpp"
#include "timing/pin_timing.hpp"
#include "timing/propagate.hpp"

namespace dualmap {
namespace {

constexpr double never = -std::numeric_limits<double>::infinity();

/// For each arc, the first LUT that may depend on it.
std::vector<Signal> place_arcs(const LutNetwork& network) {
  std::vector<Signal> places;
  places.reserve(network.arcs.size());
  Signal place = network.first_lut_signal();
  for (const BoxArc& arc : network.arcs) {
    place = std::max(place, network.sinks[arc.sink] + 1);
    places.push_back(place);
  }
  return places;
}

template <typename Value, typename LutDelay>
auto describe_luts(const LutNetwork& network, LutDelay lut_delay) {
  return [&network, lut_delay](std::size_t index) {
    const auto signal = static_cast<Signal>(index);
    return TimedLut<Signal, Value>{signal, &network.lut(signal).inputs.ids, lut_delay(signal)};
  };
}

/// `times` has the sources' own arrivals.
template <typename Value, typename LutDelay, typename ArcDelay>
void walk_forwards(const LutNetwork& network, std::vector<Value>& times, LutDelay lut_delay,
                   ArcDelay arc_delay) {
  const auto lut_at = describe_luts<Value>(network, lut_delay);
  const std::vector<Signal> places = place_arcs(network);
  Signal done = network.first_lut_signal();
  for (std::size_t i = 0; i < places.size(); done = places[i++]) {
    propagate_arrivals(done, places[i], times, lut_at);
    const BoxArc& arc = network.arcs[i];
    Value& output = times[first_source_signal + arc.source];
    output = std::max(output, times[network.sinks[arc.sink]] + arc_delay(arc));
  }
  propagate_arrivals(done, network.num_signals(), times, lut_at);
}

/// From the arrival of its latest input.
double delay_in_units(const Lut& lut, const std::vector<double>& times, const Architecture& arch) {
  if (lut.is_data_buffer()) return 0;
  if (lut.is_buffer())
    return arch.slice && arch.slice->delays ? arch.delay[0] + arch.pin_delay[0] : 0;
  const unsigned size = lut.inputs.size();
  const bool is_slower = lut.partner != no_partner && !is_bound(lut.role);
  const double delay =
      is_slower ? paired_delay(arch, lut.site_output, size) : single_delay(arch, size);
  if (!has_pin_delays(arch)) return delay;
  double at_pins = never;
  for (unsigned index = 0; index < lut.inputs.size(); ++index) {
    at_pins = std::max(at_pins, times[lut.inputs.ids[index]] + pin_delay_of(lut, index, arch));
  }
  return delay + at_pins - latest_input(lut.inputs.ids, times);
}

/// `prepare` sees each LUT once its inputs have their times.
template <typename Prepare>
std::vector<double> time_in_units(const Circuit& circuit, const LutNetwork& network,
                                  const Architecture& arch, Prepare prepare) {
  std::vector<double> times(network.num_signals());
  std::ranges::copy(launch_times(circuit, arch),
                    std::fill_n(times.begin(), first_source_signal, never));
  const auto lut_delay = [&](Signal signal) {
    prepare(signal, times);
    return delay_in_units(network.lut(signal), times, arch);
  };
  walk_forwards(network, times, lut_delay, [](const BoxArc& arc) { return arc.delay; });
  return times;
}

}  // namespace

std::vector<Time> arrival_ticks(const LutNetwork& network, const TimeScale& scale,
                                const DelayChoice& delay) {
  std::vector<Time> times(network.num_signals());
  std::ranges::copy(scale.input_arrivals, times.begin() + first_source_signal);
  walk_forwards(
      network, times,
      [&](Signal lut) { return delay(lut, latest_input(network.lut(lut).inputs.ids, times)); },
      [&](const BoxArc& arc) { return scale.delay_ticks(arc.delay); });
  return times;
}

std::vector<Time> unpaired_arrivals(const LutNetwork& network, const TimeScale& scale) {
  return arrival_ticks(network, scale,
                       [&](Signal lut, Time) { return scale.delays.alone(network.lut(lut)); });
}

std::vector<Time> at_sinks(const LutNetwork& network, const std::vector<Time>& times) {
  std::vector<Time> result;
  result.reserve(network.sinks.size());
  for (const Signal driver : network.sinks) result.push_back(times[driver]);
  return result;
}

std::vector<Time> required_ticks(const LutNetwork& network, const TimeScale& scale,
                                 const DelayModel& delays, std::span<const Time> deadlines) {
  std::vector<Time> times(network.num_signals(), unconstrained);
  const auto require = [&](std::size_t sink, Time time) {
    times[network.sinks[sink]] = std::min(times[network.sinks[sink]], time);
  };
  for (std::size_t sink = 0; sink < deadlines.size(); ++sink) require(sink, deadlines[sink]);
  const auto lut_at =
      describe_luts<Time>(network, [&](Signal lut) { return delays.of(network.lut(lut)); });
  const std::vector<Signal> places = place_arcs(network);
  Signal done = network.num_signals();
  for (std::size_t i = places.size(); i-- > 0; done = places[i]) {
    propagate_required(places[i], done, times, lut_at);
    const BoxArc& arc = network.arcs[i];
    require(arc.sink, times[first_source_signal + arc.source] - scale.delay_ticks(arc.delay));
  }
  propagate_required(network.first_lut_signal(), done, times, lut_at);
  return times;
}

std::uint32_t count_depth(const LutNetwork& network) {
  std::vector<std::uint32_t> levels(network.num_signals());
  propagate_arrivals(network.first_lut_signal(), network.num_signals(), levels,
                     describe_luts<std::uint32_t>(network, [&](Signal lut) {
                       return unsigned{!network.lut(lut).is_buffer()};
                     }));
  return std::ranges::max(levels);
}

std::vector<double> arrival_times(const Circuit& circuit, const LutNetwork& network,
                                  const Architecture& arch) {
  return time_in_units(circuit, network, arch, [](Signal, const std::vector<double>&) {});
}

void order_pins(const Circuit& circuit, LutNetwork& network, const Architecture& arch) {
  time_in_units(circuit, network, arch, [&](Signal lut, const std::vector<double>& times) {
    take_fast_pins(network.luts[lut - network.first_lut_signal()], times);
  });
}

double latest_arrival(const LutNetwork& network, const std::vector<double>& arrivals) {
  double latest = never;
  for (const Signal driver : network.sinks) latest = std::max(latest, arrivals[driver]);
  return latest == never ? 0 : latest;
}

}  // namespace dualmap

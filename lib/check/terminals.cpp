#include "check/terminals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <tuple>

#include "io/text/text_decoding.hpp"

namespace dualmap {
namespace {

using Names = std::vector<std::string_view>;
using Indices = std::vector<std::uint32_t>;

std::string_view noun(Part part) {
  constexpr std::array<std::string_view, 4> nouns = {"input", "output", "latch", "box"};
  return nouns[static_cast<std::size_t>(part)];
}

std::string_view source_name(const Circuit& circuit, std::uint32_t source) {
  return circuit.names[circuit.source_names[source]];
}

/// The first in the alphabet of the nets that it drives, else its .cname, else its model's name.
std::string_view box_name(const Circuit& circuit, const Box& box) {
  Names driven;
  for (const BoxPin& pin : box.pins) {
    if (pin.is_output) driven.push_back(source_name(circuit, pin.terminal));
  }
  if (!driven.empty()) return *std::min_element(driven.begin(), driven.end());
  for (const BoxAnnotation& note : box.annotations) {
    if (note.kind == BoxAnnotation::Kind::cname) return note.value;
  }
  return circuit.box_models[box.model].name;
}

Names names_of(const Circuit& circuit, Part part) {
  Names names;
  switch (part) {
    case Part::input:
      for (const NameId id : std::span(circuit.source_names).first(circuit.num_primary_inputs)) {
        names.push_back(circuit.names[id]);
      }
      break;
    case Part::output:
      for (const NameId id : circuit.output_names) names.push_back(circuit.names[id]);
      break;
    case Part::latch:
      for (const Latch& latch : circuit.latches)
        names.push_back(source_name(circuit, latch.source));
      break;
    case Part::box:
      for (const Box& box : circuit.boxes) names.push_back(box_name(circuit, box));
      break;
  }
  return names;
}

/// Whether they are like those that AIGER ports without symbols get: i0, o0, b0, c0, ...
bool are_default_names(const Names& names) {
  return std::all_of(names.begin(), names.end(), [](std::string_view name) {
    return name.size() > 1 && name.find_first_of("iobc") == 0 &&
           std::all_of(name.begin() + 1, name.end(), is_digit);
  });
}

Indices first_indices(std::size_t count) {
  Indices indices(count);
  std::iota(indices.begin(), indices.end(), 0U);
  return indices;
}

Indices alphabetical_order(const Names& names) {
  Indices order = first_indices(names.size());
  std::sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::tie(names[a], a) < std::tie(names[b], b);
  });
  return order;
}

std::string_view port_name(const Circuit& circuit, const Box& box, const BoxPin& pin) {
  const BoxModel& model = circuit.box_models[box.model];
  return (pin.is_output ? model.outputs : model.inputs)[pin.port];
}

/// Port, whether it is an output, and terminal; sorted by port.
auto sorted_pins(const Circuit& circuit, const Box& box) {
  std::vector<std::tuple<std::string_view, bool, std::uint32_t>> pins;
  pins.reserve(box.pins.size());
  for (const BoxPin& pin : box.pins) {
    pins.emplace_back(port_name(circuit, box, pin), pin.is_output, pin.terminal);
  }
  std::sort(pins.begin(), pins.end());
  return pins;
}

auto sorted_parameters(const Box& box) {
  std::vector<std::pair<std::string_view, std::string_view>> parameters;
  for (const BoxAnnotation& note : box.annotations) {
    if (note.kind == BoxAnnotation::Kind::param) parameters.emplace_back(note.key, note.value);
  }
  std::sort(parameters.begin(), parameters.end());
  return parameters;
}

class TerminalMatcher {
 public:
  TerminalMatcher(const Circuit& design, const Circuit& result, const PartLines& lines,
                  const Diagnostics& diagnostics)
      : design_(design), result_(result), lines_(lines), diagnostics_(diagnostics) {}

  TerminalMap match(PortMatch ports) && {
    const bool unnamed = ports == PortMatch::automatic &&
                         are_default_names(names_of(design_, Part::input)) &&
                         are_default_names(names_of(design_, Part::output));
    const auto match_ports = [&](Part part) {
      return ports == PortMatch::position ? match_by_position(part) : match_parts(part, unnamed);
    };
    map_.sources = match_ports(Part::input);
    map_.sinks = match_ports(Part::output);
    map_.sources.resize(design_.aig.num_inputs());
    map_.sinks.resize(design_.aig.outputs().size());
    // Tools may rename the nets that latches and boxes drive.
    const Indices latches = match_parts(Part::latch, true);
    for (std::size_t i = 0; i < latches.size(); ++i) match_latch(design_.latches[i], latches[i]);
    const Indices boxes = match_parts(Part::box, true);
    for (std::size_t i = 0; i < boxes.size(); ++i) match_box(design_.boxes[i], boxes[i]);
    return std::move(map_);
  }

 private:
  [[noreturn]] void fail(Part part, std::uint32_t index, std::string_view cause) const {
    diagnostics_.fail(
        lines_.at(part, index),
        fmt::format("{} {} {}", noun(part), quote(names_of(result_, part)[index]), cause));
  }

  /// The result's index for each of the design's: by name if all names agree.
  [[nodiscard]] Indices match_parts(Part part, bool else_by_position) const {
    const Names wanted = names_of(design_, part);
    const Names found = names_of(result_, part);
    const Indices a = alphabetical_order(wanted);
    const Indices b = alphabetical_order(found);
    Indices matches(wanted.size());
    std::size_t i = 0;
    for (; i < a.size() && i < b.size() && wanted[a[i]] == found[b[i]]; ++i) matches[a[i]] = b[i];
    if (i == a.size() && i == b.size()) return matches;
    if (else_by_position) return match_by_position(part);
    const bool counts_agree = design_.num_primary_inputs == result_.num_primary_inputs &&
                              design_.output_names.size() == result_.output_names.size();
    const std::string_view advice =
        counts_agree ? "; if the ports were only renamed, use --ports position" : "";
    if (i == a.size() || (i < b.size() && found[b[i]] < wanted[a[i]])) {
      fail(part, b[i], fmt::format("is not in the source{}", advice));
    }
    diagnostics_.fail(
        0, fmt::format("the source's {} {} is missing{}", noun(part), quote(wanted[a[i]]), advice));
  }

  [[nodiscard]] Indices match_by_position(Part part) const {
    Indices matches = first_indices(names_of(design_, part).size());
    if (const std::size_t found = names_of(result_, part).size(); found != matches.size()) {
      diagnostics_.fail(0, fmt::format("the {} count is {}, but the source's is {}", noun(part),
                                       found, matches.size()));
    }
    return matches;
  }

  void match_latch(const Latch& wanted, std::uint32_t index) {
    const Latch& found = result_.latches[index];
    if (wanted.type != found.type ||
        wanted.control_sink.has_value() != found.control_sink.has_value()) {
      fail(Part::latch, index, "differs from the source in its type or control");
    }
    if (wanted.is_data_open != found.is_data_open ||
        wanted.is_control_open != found.is_control_open) {
      fail(Part::latch, index, "differs from the source in its open pins ('unconn')");
    }
    constexpr std::uint8_t undefined = 2;  // Tools do not keep "don't care" and "unknown" apart.
    if (std::min(wanted.initial, undefined) != std::min(found.initial, undefined)) {
      fail(Part::latch, index, "differs from the source in its initial value");
    }
    map_.sources[wanted.source] = found.source;
    map_.sinks[wanted.data_sink] = found.data_sink;
    if (wanted.control_sink && found.control_sink) {
      map_.sinks[*wanted.control_sink] = *found.control_sink;
    }
  }

  void match_box(const Box& wanted, std::uint32_t index) {
    const Box& found = result_.boxes[index];
    if (design_.box_models[wanted.model].name != result_.box_models[found.model].name) {
      fail(Part::box, index, "differs from the source in its model");
    }
    if (sorted_parameters(wanted) != sorted_parameters(found)) {
      fail(Part::box, index, "differs from the source in its parameters");
    }
    const auto a = sorted_pins(design_, wanted);
    const auto b = sorted_pins(result_, found);
    const auto same_port = [](const auto& x, const auto& y) {
      return std::get<0>(x) == std::get<0>(y) && std::get<1>(x) == std::get<1>(y);
    };
    if (!std::equal(a.begin(), a.end(), b.begin(), b.end(), same_port)) {
      const bool has_open = !wanted.open_inputs.empty() || !found.open_inputs.empty();
      fail(Part::box, index,
           fmt::format("differs from the source in its connected pins{}",
                       has_open ? "; one on 'unconn' is open" : ""));
    }
    for (std::size_t i = 0; i < a.size(); ++i) {
      const auto& [port, is_output, terminal] = a[i];
      (is_output ? map_.sources : map_.sinks)[terminal] = std::get<2>(b[i]);
    }
  }

  const Circuit& design_;
  const Circuit& result_;
  const PartLines& lines_;
  const Diagnostics& diagnostics_;
  TerminalMap map_;
};

}  // namespace

TerminalMap same_terminals(const Aig& design) {
  return {first_indices(design.num_inputs()), first_indices(design.outputs().size())};
}

TerminalMap match_terminals(const Circuit& design, const Circuit& result, PortMatch ports,
                            const PartLines& lines, const Diagnostics& diagnostics) {
  return TerminalMatcher(design, result, lines, diagnostics).match(ports);
}

SinkPlace locate_sink(const Circuit& circuit, std::uint32_t sink) {
  for (std::size_t index = 0; index < circuit.latches.size(); ++index) {
    const Latch& latch = circuit.latches[index];
    if (latch.data_sink != sink && latch.control_sink != sink) continue;
    return {Part::latch, index,
            fmt::format("the {} of latch {}", latch.data_sink == sink ? "input" : "control",
                        quote(source_name(circuit, latch.source)))};
  }
  for (std::size_t index = 0; index < circuit.boxes.size(); ++index) {
    const Box& box = circuit.boxes[index];
    for (const BoxPin& pin : box.pins) {
      if (pin.is_output || pin.terminal != sink) continue;
      return {Part::box, index,
              fmt::format("pin {} of box {}", quote(port_name(circuit, box, pin)),
                          quote(box_name(circuit, box)))};
    }
  }
  return {Part::output, sink, "output " + quote(circuit.names[circuit.output_names[sink]])};
}

}  // namespace dualmap

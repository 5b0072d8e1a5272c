#include "io/blif/timing.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/parse_number.hpp"
#include "io/text/port_times.hpp"
#include "io/text/text_spaces.hpp"

namespace dualmap {
namespace {

std::optional<double> parse_time(std::string_view word, std::uint32_t line,
                                 const Diagnostics& diagnostics) {
  const bool has_plus = word.starts_with('+') && !word.starts_with("+-");
  const std::optional<double> time = parse_real(word.substr(has_plus ? 1 : 0));
  if (!time)
    diagnostics.fail(
        line, "the time " + quote(word) + " is not a finite number" + invisible_space_hint(word));
  return unless_infinite(*time);
}

/// One for each port, or none if the model gives no times. `kind` is "input" or "output".
PortTimes times_by_port(const BlifPortTimes& times, std::span<const NameId> ports,
                        const NameTable& names, const std::string& kind,
                        const Diagnostics& diagnostics) {
  if (times.by_net.empty() && !times.fallback) return {};
  std::unordered_map<std::string_view, std::optional<double>> by_name;
  for (const NameId port : ports) by_name.emplace(names[port], times.fallback);
  WarningSeries strays(diagnostics);
  for (const auto& [net, time, line] : times.by_net) {
    if (const auto port = by_name.find(net); port != by_name.end()) {
      port->second = time;
    } else {
      strays.warn(line, quote(net) + " is no primary " + kind + ", so its time is ignored");
    }
  }
  strays.finish(kind + " times are ignored");
  PortTimes by_port;
  by_port.reserve(ports.size());
  for (const NameId port : ports) by_port.push_back(by_name[names[port]]);
  return by_port;
}

}  // namespace

bool parse_port_time(const BlifLexer& lexer, BlifModel& model, const Diagnostics& diagnostics) {
  const std::vector<std::string_view>& words = lexer.words();
  const std::string_view directive = words[0];
  const bool is_arrival = directive == ".input_arrival" || directive == ".default_input_arrival";
  if (!is_arrival && directive != ".output_required" && directive != ".default_output_required") {
    return false;
  }
  const bool is_default = directive.starts_with(".default");
  const std::size_t first = is_default ? 1 : 2;
  const bool has_event =
      words.size() == first + 4 && (words[first + 2] == "a" || words[first + 2] == "b");
  if (words.size() != first + 2 && !has_event) {
    diagnostics.fail(lexer.line(), std::string(directive) +
                                       (is_default ? " takes RISE FALL" : " takes NET RISE FALL") +
                                       lexer.invisible_space_hint());
  }
  const auto rise = parse_time(words[first], lexer.line(), diagnostics);
  const auto fall = parse_time(words[first + 1], lexer.line(), diagnostics);
  std::optional<double> time = rise ? rise : fall;
  if (rise && fall) time = is_arrival ? std::max(*rise, *fall) : std::min(*rise, *fall);
  BlifPortTimes& times = is_arrival ? model.arrivals : model.required;
  if (has_event) {
    diagnostics.warn(lexer.line(), "a time relative to a clock event is ignored");
  } else if (is_default) {
    times.fallback = time;
  } else {
    times.by_net.push_back({to_blif_word(words[1]), time, lexer.line()});
  }
  return true;
}

void apply_port_times(const BlifModel& top, Circuit& circuit, const Diagnostics& diagnostics) {
  const auto inputs = std::span(circuit.source_names).first(circuit.num_primary_inputs);
  const PortTimes arrivals =
      times_by_port(top.arrivals, inputs, circuit.names, "input", diagnostics);
  set_port_times(
      circuit, arrivals,
      times_by_port(top.required, circuit.output_names, circuit.names, "output", diagnostics));
}

}  // namespace dualmap

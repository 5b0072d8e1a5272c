// Extension `i` has an arrival time for each input, and `o` a required time for each output. Either
// may go on with one for each latch.
#include "io/aiger/timing.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/aiger/extensions.hpp"
#include "io/text/port_times.hpp"

namespace dualmap {
namespace {

enum class TimeKind : char { arrival = 'i', required = 'o' };

std::optional<double> meaning_of(float time, TimeKind kind) {
  // ABC writes -1 for no required time, and reads any negative one so.
  if (kind == TimeKind::required && time < 0) return std::nullopt;
  return unless_infinite(time);
}

PortTimes read_times(std::string_view comment, TimeKind kind, std::size_t ports,
                     std::size_t latches, const Diagnostics& diagnostics) {
  const auto extension = find_aiger_extension(comment, static_cast<char>(kind));
  if (!extension) return {};
  const bool is_arrival = kind == TimeKind::arrival;
  const auto ignore = [&](std::string_view cause) {
    diagnostics.warn(
        0, fmt::format("the {} times in extension '{}' are ignored{}",
                       is_arrival ? "arrival" : "required", static_cast<char>(kind), cause));
    return PortTimes{};
  };
  if (!extension->is_whole()) return ignore(": the file ends before the last");
  const std::size_t count = extension->num_words();
  if (count * AigerExtension::word_size != extension->declared_size ||
      (count != ports && count != ports + latches)) {
    return ignore(fmt::format(": {} bytes do not fit {} {} and {} latches",
                              extension->declared_size, ports, is_arrival ? "inputs" : "outputs",
                              latches));
  }
  PortTimes times;
  bool has_latch_time = false;
  for (std::size_t i = 0; i < count; ++i) {
    if (std::isnan(extension->real(i))) return ignore(": one is not a number");
    const std::optional<double> time = meaning_of(extension->real(i), kind);
    if (i < ports) {
      times.push_back(time);
    } else if (time && (!is_arrival || *time != 0)) {
      has_latch_time = true;
    }
  }
  if (has_latch_time) ignore(" for latches; only those of ports count");
  return times;
}

}  // namespace

void read_aiger_times(std::string_view comment, Circuit& circuit, const Diagnostics& diagnostics) {
  const std::size_t latches = circuit.latches.size();
  const PortTimes arrivals =
      read_times(comment, TimeKind::arrival, circuit.num_primary_inputs, latches, diagnostics);
  set_port_times(
      circuit, arrivals,
      read_times(comment, TimeKind::required, circuit.output_names.size(), latches, diagnostics));
}

}  // namespace dualmap

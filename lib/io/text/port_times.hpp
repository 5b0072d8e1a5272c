// What the times of ports mean in every input format.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "network/circuit.hpp"

namespace dualmap {

/// Empty, or one for each port.
using PortTimes = std::vector<std::optional<double>>;

/// For a port without a time ABC writes its infinity, 1e9, with either sign.
[[nodiscard]] inline std::optional<double> unless_infinite(double time) {
  constexpr double abc_infinity = 1e9;
  return std::abs(time) < abc_infinity ? std::optional(time) : std::nullopt;
}

/// Times that say nothing, such as a default arrival of 0, leave the circuit without any.
inline void set_port_times(Circuit& circuit, const PortTimes& arrivals, PortTimes required) {
  if (std::ranges::any_of(arrivals, [](const auto& time) { return time.value_or(0) != 0; })) {
    for (const auto& time : arrivals) circuit.input_arrivals.push_back(time.value_or(0));
  }
  if (std::ranges::any_of(required, [](const auto& time) { return time.has_value(); })) {
    circuit.output_required = std::move(required);
  }
}

}  // namespace dualmap

#include "target/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "dualmap/error.hpp"
#include "network/by_lut_size.hpp"

namespace dualmap {
namespace {

std::optional<ArchitectureFault> find_tuple_fault(const Architecture& arch) {
  struct Rule {
    std::string_view field;
    unsigned value;
    unsigned least;
    unsigned most;
    std::string_view reason;
  };
  // Each rule's bounds use only fields that an earlier rule has passed.
  const std::array<Rule, 5> rules = {{
      {"k_single", arch.k_single, 2, max_lut_size, "the supported LUT sizes"},
      {"k_out", arch.k_out, 1, arch.k_single, "at most k_single"},
      {"k_union", arch.k_union, arch.k_out, 2 * arch.k_single, "k_out to twice k_single"},
      {"s_max", arch.s_max, 0, arch.k_single, "at most k_single"},
      {"s_min", arch.s_min, 0, std::min(arch.s_max, arch.k_out), "at most s_max and k_out"},
  }};
  for (const auto& [field, value, least, most, reason] : rules) {
    if (value >= least && value <= most) continue;
    return ArchitectureFault{field, fmt::format("{} is {}, but must be {} to {} ({})", field, value,
                                                least, most, reason)};
  }
  return std::nullopt;
}

bool is_positive(double value) { return std::isfinite(value) && value > 0; }

std::optional<ArchitectureFault> find_negative(std::string_view field, double value) {
  if (value == 0 || is_positive(value)) return std::nullopt;
  return ArchitectureFault{field,
                           fmt::format("{} is {}, but must be finite and 0 or more", field, value)};
}

std::optional<ArchitectureFault> find_delay_fault(const Architecture& arch, std::string_view field,
                                                  const DelayTable& delays) {
  const DelayTable single = single_delays(arch);
  for (unsigned index = 0; index < arch.k_single; ++index) {
    const auto fault = [&](const std::string& demand) {
      return ArchitectureFault{field, fmt::format("{} is {} for LUTs of size {}, but must be {}",
                                                  field, delays[index], index + 1, demand)};
    };
    if (!is_positive(delays[index])) return fault("finite and positive");
    if (index > 0 && delays[index] < delays[index - 1]) {
      return fault(fmt::format("at least {} (that of size {})", delays[index - 1], index));
    }
    if (delays[index] < single[index]) {
      return fault(fmt::format("at least {} (the delay of a single LUT)", single[index]));
    }
  }
  return std::nullopt;
}

std::optional<ArchitectureFault> find_cost_fault(const Architecture& arch) {
  const auto fault = [](std::string_view field, double cost, const std::string& demand) {
    return ArchitectureFault{field, fmt::format("{} is {}, but must be {}", field, cost, demand)};
  };
  if (!is_positive(arch.single_cost)) {
    return fault("single_cost", arch.single_cost, "finite and positive");
  }
  if (!is_positive(arch.dual_cost) || arch.dual_cost < arch.single_cost) {
    return fault("dual_cost", arch.dual_cost,
                 fmt::format("finite and at least {} (single_cost)", arch.single_cost));
  }
  if (!(arch.pin_cost >= 0 && arch.pin_cost <= arch.single_cost)) {
    return fault("pin_cost", arch.pin_cost,
                 fmt::format("from 0 to {} (single_cost)", arch.single_cost));
  }
  if (!(arch.pair_trust > 0 && arch.pair_trust <= 1)) {
    return fault("pair_trust", arch.pair_trust, "above 0 and at most 1");
  }
  return std::nullopt;
}

std::optional<ArchitectureFault> find_pin_fault(const Architecture& arch) {
  double least = 0;
  for (unsigned pin = 0; pin < arch.k_single; least = arch.pin_delay[pin++]) {
    if (std::isfinite(arch.pin_delay[pin]) && arch.pin_delay[pin] >= least) continue;
    return ArchitectureFault{"pin_delay",
                             fmt::format("pin_delay is {} for pin {}, but must be finite and at "
                                         "least {}: the fastest pin comes first",
                                         arch.pin_delay[pin], pin + 1, least)};
  }
  return std::nullopt;
}

std::optional<ArchitectureFault> find_slice_fault(const Architecture& arch) {
  if (!arch.slice) return std::nullopt;
  if (arch.k_single > truth_variables) {
    return ArchitectureFault{
        "slice", fmt::format("a slice has LUTs of at most {} inputs, but k_single is {}",
                             truth_variables, arch.k_single)};
  }
  const bool is_classic =
      arch.k_out == 5 && arch.k_union == 5 && arch.s_min == 0 && arch.s_max >= 5;
  if (arch.slice->placer == Placer::nextpnr && !is_classic) {
    return ArchitectureFault{"slice", "the slice of nextpnr needs the tuple 6,5,5,0,5"};
  }
  const SliceDelays delays = arch.slice->delays.value_or(SliceDelays{});
  for (const auto& [name, value] : slice_delay_fields) {
    if (auto fault = find_negative(name, delays.*value)) return fault;
  }
  for (const auto& [name, value] : memory_delay_fields) {
    if (auto fault = find_negative(name, (delays.*value).value_or(0))) return fault;
  }
  return std::nullopt;
}

}  // namespace

std::optional<ArchitectureFault> find_fault(const Architecture& arch) {
  if (auto fault = find_tuple_fault(arch)) return fault;
  if (auto fault = find_delay_fault(arch, "delay", single_delays(arch))) return fault;
  for (unsigned output = 0; output < paired_delay_fields.size(); ++output) {
    const DelayTable delays = paired_delays(arch, output);
    if (auto fault = find_delay_fault(arch, paired_delay_fields[output], delays)) return fault;
  }
  if (auto fault = find_negative("spare_delay", arch.spare_delay)) return fault;
  if (auto fault = find_pin_fault(arch)) return fault;
  if (auto fault = find_slice_fault(arch)) return fault;
  return find_cost_fault(arch);
}

void validate_architecture(const Architecture& arch) {
  if (const auto fault = find_fault(arch)) {
    throw Error(fmt::format("architecture '{}': {}", arch.name, fault->cause));
  }
}

}  // namespace dualmap

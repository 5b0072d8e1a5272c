#include "timing/pin_timing.hpp"

#include <algorithm>
#include <functional>

#include "network/by_lut_size.hpp"

namespace dualmap {
namespace {

double slowest_shared_pin(const Architecture& arch) {
  return arch.pin_delay[std::min(arch.k_union, arch.k_single) - 1];
}

}  // namespace

Architecture by_slowest_pins(Architecture arch) {
  if (!has_pin_delays(arch)) return arch;
  for (unsigned output = 0; output < arch.paired_delay.size(); ++output) {
    DelayTable delays = paired_delays(arch, output);
    for (unsigned pin = 0; pin < arch.k_single; ++pin) {
      delays[pin] += std::max(arch.pin_delay[pin], slowest_shared_pin(arch));
    }
    store_delays(delays, arch.paired_delay[output].emplace(), arch.wide_paired_delay[output]);
  }
  DelayTable delays = single_delays(arch);
  for (unsigned pin = 0; pin < arch.k_single; ++pin) delays[pin] += arch.pin_delay[pin];
  store_delays(delays, arch.delay, arch.wide_delay);
  arch.pin_delay = {};
  return arch;
}

double pin_delay_of(const Lut& lut, unsigned index, const Architecture& arch) {
  if (lut.partner != no_partner && !is_bound(lut.role))
    return std::max(slowest_shared_pin(arch), arch.pin_delay[lut.inputs.size() - 1]);
  return arch.pin_delay[static_cast<std::size_t>(std::ranges::find(lut.pin_order, index) -
                                                 lut.pin_order.begin())];
}

void take_fast_pins(Lut& lut, const std::vector<double>& arrivals) {
  if (lut.partner != no_partner) return;
  std::ranges::stable_sort(lut.pin_order.begin(), lut.pin_order.begin() + lut.inputs.size(),
                           std::greater{},
                           [&](unsigned index) { return arrivals[lut.inputs.ids[index]]; });
}

}  // namespace dualmap

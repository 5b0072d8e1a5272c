// VPR takes a pin on the net `unconn` to be open, which is not the same as tied to 0: a carry input
// that is tied needs a route. But `unconn` is also a legal name, so it has this meaning only where
// nothing gives it a signal.
#pragma once

#include <vector>

#include "io/blif/flat_view.hpp"

namespace dualmap {

/// Sets the model's open_net, and removes the output pins on it. Its instances must be linked.
void settle_open_net(BlifModel& model);

/// By flat net, whether it marks open pins. None does if the top has a signal called `unconn`, as
/// the netlist could not tell the two apart.
[[nodiscard]] std::vector<bool> find_open_nets(const BlifFlatView& view);

}  // namespace dualmap

#include "io/blif/open_nets.hpp"

#include <algorithm>

namespace dualmap {
namespace {

bool lists(const std::vector<BlifPortDeclaration>& ports, LocalNet net) {
  return std::any_of(ports.begin(), ports.end(), [&](const auto port) { return port.net == net; });
}

bool is_output_on(const BlifPin& pin, LocalNet net) {
  return pin.actual == net && !pin.port.is_input();
}

bool carries_signal(const BlifModel& model, LocalNet net) {
  if (lists(model.inputs, net) || lists(model.clocks, net)) return true;
  for (const BlifLatch& latch : model.latches) {
    if (latch.output == net) return true;
  }
  bool is_declared = false;
  for (const BlifGate& gate : model.gates) {
    if (gate.output != net) continue;
    if (gate.num_fanins > 0 || (gate.num_rows > 0 && !gate.is_off_set)) return true;
    is_declared = true;
  }
  if (is_declared) return false;
  std::size_t output_pins = 0;
  for (const BlifInstance& instance : model.instances) {
    for (const BlifPin& pin : instance.pins) output_pins += is_output_on(pin, net) ? 1U : 0U;
  }
  // A lone driver makes an ordinary net. Several can only mean to be open.
  return output_pins == 1 || (output_pins > 1 && lists(model.outputs, net));
}

}  // namespace

void settle_open_net(BlifModel& model) {
  const LocalNet net = model.nets.find(open_net_name);
  if (net == no_net || carries_signal(model, net)) return;
  model.open_net = net;
  for (BlifInstance& instance : model.instances) {
    std::erase_if(instance.pins, [&](const BlifPin& pin) { return is_output_on(pin, net); });
  }
}

std::vector<bool> find_open_nets(const BlifFlatView& view) {
  std::vector<bool> is_open(view.num_nets());
  if (view.top().nets.find(open_net_name) != view.top().open_net) return is_open;
  for (const BlifScope& scope : view.scopes()) {
    // A connected port stands for a net outside, whose own name decides.
    if (scope.model->open_net != no_net) is_open[scope.first_net + scope.model->open_net] = true;
  }
  return is_open;
}

}  // namespace dualmap

#include "io/blif/library_models.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace dualmap {
namespace {

void declare_pin(BlifModel& model, std::string_view pin, const BoxPorts& ports,
                 std::uint32_t line) {
  if (model.nets.find(pin) != no_net) return;
  const std::string_view port = pin.substr(0, pin.find('['));
  if (std::ranges::count(ports.inputs, port) > 0) {
    model.inputs.push_back({model.nets.intern(pin), line});
  } else if (std::ranges::count(ports.outputs, port) > 0) {
    model.outputs.push_back({model.nets.intern(pin), line});
  }
}

}  // namespace

void add_library_models(BlifDesign& design, std::span<const BoxPorts> library) {
  for (const BoxPorts& ports : library) {
    const NameId name = design.model_names.find(ports.name);
    if (name == no_name || std::ranges::count(design.models, ports.name, &BlifModel::name) > 0)
      continue;
    BlifModel box;
    box.name = ports.name;
    box.line = std::numeric_limits<std::uint32_t>::max();  // After the file's own.
    box.is_black_box = true;
    for (const BlifModel& model : design.models) {
      for (const BlifInstance& instance : model.instances) {
        if (instance.model_name != name) continue;
        for (const BlifPin& pin : instance.pins) {
          declare_pin(box, design.pin_names[pin.formal_name], ports, instance.line);
        }
      }
    }
    design.models.push_back(std::move(box));
  }
}

}  // namespace dualmap

#include "io/blif/library_models.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/parse_number.hpp"

namespace dualmap {
namespace {

/// Bounds what one pin's name can make us declare.
constexpr unsigned widest_library_bus = 1U << 16;

std::string_view port_of(std::string_view pin) { return pin.substr(0, pin.find('[')); }

std::optional<unsigned> bit_of(std::string_view pin) {
  const std::size_t open = port_of(pin).size();
  if (open == pin.size() || !pin.ends_with(']')) return std::nullopt;
  const auto bit = parse_number<unsigned>(pin.substr(open + 1, pin.size() - open - 2));
  return bit && *bit < widest_library_bus ? bit : std::nullopt;
}

template <typename Visit>
void for_each_pin(BlifDesign& design, NameId model_name, Visit visit) {
  for (BlifModel& model : design.models) {
    for (BlifInstance& instance : model.instances) {
      if (instance.model_name != model_name) continue;
      for (BlifPin& pin : instance.pins) visit(pin, instance.line);
    }
  }
}

BlifModel model_from_instances(BlifDesign& design, NameId name, const BoxPorts& ports) {
  BlifModel box;
  box.name = ports.name;
  box.line = std::numeric_limits<std::uint32_t>::max();  // After the file's own.
  box.is_black_box = true;
  NameIndex buses;
  for_each_pin(design, name, [&](const BlifPin& pin, std::uint32_t) {
    const std::string_view formal = design.pin_names[pin.formal_name];
    if (bit_of(formal)) buses.intern(port_of(formal));
  });
  for_each_pin(design, name, [&](BlifPin& pin, std::uint32_t line) {
    std::string formal(design.pin_names[pin.formal_name]);
    // A bus's bare name stands for its bit 0.
    if (buses.find(formal) != no_name) pin.formal_name = design.pin_names.intern(formal += "[0]");
    const std::string_view port = bit_of(formal) ? port_of(formal) : formal;
    if (box.nets.find(formal) != no_net) return;
    if (std::ranges::count(ports.inputs, port) > 0) {
      box.inputs.push_back({box.nets.intern(formal), line});
    } else if (std::ranges::count(ports.outputs, port) > 0) {
      box.outputs.push_back({box.nets.intern(formal), line});
    }
  });
  return box;
}

/// A library's bus starts at bit 0, and Verilog finds a bit only by counting from there.
void declare_open_bits(NameIndex& nets, std::vector<BlifPortDeclaration>& pins) {
  std::map<std::string, unsigned> highest_bits;
  for (const BlifPortDeclaration& pin : pins) {
    if (const auto bit = bit_of(nets[pin.net])) {
      unsigned& highest = highest_bits[std::string(port_of(nets[pin.net]))];
      highest = std::max(highest, *bit);
    }
  }
  for (const auto& [port, highest] : highest_bits) {
    for (unsigned bit = 0; bit < highest; ++bit) {
      const std::string name = fmt::format("{}[{}]", port, bit);
      if (nets.find(name) == no_net) pins.push_back({nets.intern(name), pins.front().line});
    }
  }
}

}  // namespace

void add_library_models(BlifDesign& design, std::span<const BoxPorts> library) {
  for (const BoxPorts& ports : library) {
    const NameId name = design.model_names.find(ports.name);
    if (name == no_name) continue;
    auto model = std::ranges::find(design.models, ports.name, &BlifModel::name);
    if (model == design.models.end())
      model = design.models.insert(model, model_from_instances(design, name, ports));
    if (!model->is_black_box) continue;
    declare_open_bits(model->nets, model->inputs);
    declare_open_bits(model->nets, model->outputs);
  }
}

}  // namespace dualmap

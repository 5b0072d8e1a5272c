#include "simulation/flatten.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "dualmap/error.hpp"
#include "simulation/scope.hpp"

namespace dualmap::sim {
namespace {

struct Placement {
  const rtlil::Module* module = nullptr;
  std::string prefix;
  rtlil::ByName<Word> ports;  ///< The nets outside, which take the place of its own.
};

class Flattener {
 public:
  Flattener(const rtlil::Design& design, const FlatDesign* sources)
      : design_(design), sources_(sources), flat_{Schematic(sources != nullptr), {}, {}, {}} {}

  FlatDesign run(const rtlil::Module& top) && {
    for (pending_.push_back({&top, "\\", {}}); !pending_.empty(); pending_.pop_front()) {
      add_module(pending_.front());
    }
    // The pins that nothing else drives are the outputs.
    for (const Net net : pins_without_model_) flat_.schematic.pull(net, unknown);
    return std::move(flat_);
  }

 private:
  void add_module(const Placement& placement) {
    const rtlil::Module& module = *placement.module;
    Schematic& schematic = flat_.schematic;
    Scope scope{schematic, module, {low, high, schematic.open_value(), floating, unknown}, {}};
    add_wires(scope, placement);
    for (const auto& [name, memory] : module.memories) {
      scope.memories[name] = schematic.add_memory(memory.width, memory.size, memory.offset);
    }
    for (const auto& [target, source] : module.connections) {
      schematic.drive(scope.word(target), scope.word(source));
    }
    std::vector<const rtlil::Cell*> memory_cells;
    for (const rtlil::Cell& cell : module.cells) {
      if (cell.type.starts_with("$mem")) {
        memory_cells.push_back(&cell);
      } else {
        add_cell({scope, cell}, placement.prefix + rtlil::plain(cell.name));
      }
    }
    add_memory_cells(scope, std::move(memory_cells));
    for (const rtlil::Process& process : module.processes) add_process(scope, process);
  }

  void add_wires(Scope& scope, const Placement& placement) {
    scope.nets.resize(scope.module.num_bits);
    for (const auto& [name, wire] : scope.module.wires) {
      const auto outside = placement.ports.find(rtlil::plain(name));
      Word nets = outside == placement.ports.end() ? Word{} : outside->second;
      while (nets.size() < wire.width) nets.push_back(scope.schematic.add_wire());
      nets.resize(wire.width);
      std::ranges::copy(nets, scope.nets.begin() + wire.first);
      if (const auto initial = wire.attributes.find("init"); initial != wire.attributes.end()) {
        const rtlil::Bits& bits = initial->second.bits;
        for (std::size_t i = 0; i < std::min(bits.size(), nets.size()); ++i) {
          if (bits[i] < rtlil::bit_x) scope.schematic.initial_values.push_back({nets[i], bits[i]});
        }
      }
      if (name.starts_with('\\') || wire.direction != rtlil::Direction::none)
        flat_.wires.try_emplace(placement.prefix + rtlil::plain(name),
                                FlatDesign::NamedWire{&wire, std::move(nets)});
    }
  }

  void add_cell(const CellView& view, const std::string& name) {
    const std::string& type = view.cell.type;
    const auto definition = design_.find(type);
    if (definition == design_.end() && type.starts_with('$')) {
      if (type == "$scopeinfo" || add_register(view) || add_operator(view)) return;
      throw Error("there is no model of the cell " + quote(type));
    }
    rtlil::ByName<Word> pins;
    for (const auto& [pin, bits] : view.cell.pins) pins[pin] = view.scope.word(bits);
    if (definition != design_.end() && !rtlil::is_set(definition->second.attributes, "blackbox")) {
      pending_.push_back({&definition->second, name + ".", std::move(pins)});
      return;
    }
    const auto& instance = flat_.instances[name] = {&view.cell, std::move(pins)};
    if (sources_ == nullptr || sources_->instances.contains(name)) return;
    if (add_slice_cell(view) || add_lut_ram(view) || add_block_ram(view) || add_dsp(view)) return;
    flat_.types_without_model.insert(rtlil::plain(type));
    for (const auto& [pin, nets] : instance.pins) {
      pins_without_model_.insert(pins_without_model_.end(), nets.begin(), nets.end());
    }
  }

  const rtlil::Design& design_;
  const FlatDesign* sources_;
  FlatDesign flat_;
  std::deque<Placement> pending_;
  Word pins_without_model_;
};

}  // namespace

FlatDesign flatten_sources(const rtlil::Design& design, const rtlil::Module& top) {
  return Flattener(design, nullptr).run(top);
}

FlatDesign flatten_netlist(const rtlil::Module& top, const FlatDesign& sources) {
  return Flattener({}, &sources).run(top);
}

}  // namespace dualmap::sim

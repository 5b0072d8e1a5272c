#include "simulation/terminals.hpp"

#include <fmt/format.h>

#include <tuple>

namespace dualmap::sim {
namespace {

using rtlil::Direction;
using rtlil::plain;

bool is_kept(const rtlil::ByName<rtlil::Value>& attributes) {
  return rtlil::is_set(attributes, "keep") || rtlil::is_set(attributes, "dont_touch") ||
         rtlil::is_set(attributes, "mark_debug");
}

auto range_of(const rtlil::Wire& wire) {
  const bool is_bus = wire.width > 1;
  return std::tuple(wire.width, is_bus ? wire.offset : 0, is_bus && wire.is_ascending);
}

auto pin_widths(const rtlil::Cell& cell) {
  rtlil::ByName<std::size_t> widths;
  for (const auto& [pin, bits] : cell.pins) {
    if (!bits.empty()) widths[pin] = bits.size();
  }
  return widths;
}

bool is_kept_net(const Side& sources, const std::string& name, const rtlil::Wire& wire) {
  const bool is_port = wire.direction != Direction::none && sources.top.wires.contains(name);
  return !is_port && is_kept(wire.attributes);
}

}  // namespace

std::string Terminal::describe(std::optional<std::size_t> bit) const {
  std::string label = plain(name);
  if (const std::size_t width = nets[0].size(); bit && width > 1) {
    const std::size_t position = shape->is_ascending ? width - 1 - *bit : *bit;
    label += fmt::format("[{}]", shape->offset + static_cast<std::int64_t>(position));
  }
  return fmt::format("{} '{}'{}", kind, label,
                     instance.empty() ? "" : " of '" + plain(instance) + "'");
}

std::optional<std::string> find_structural_fault(const rtlil::Design& design, const Side& sources,
                                                 const Side& netlist) {
  for (const std::string& name : sources.top.ports()) {
    const rtlil::Wire& port = sources.top.wires.at(name);
    const auto found = netlist.top.wires.find(name);
    if (found == netlist.top.wires.end() || found->second.direction != port.direction ||
        range_of(found->second) != range_of(port))
      return fmt::format("the port '{}' is missing, or has another direction or range",
                         plain(name));
  }
  if (sources.top.ports() != netlist.top.ports())
    return "the netlist's ports are not those of the sources";
  for (const auto& [name, own] : sources.flat.wires) {
    const auto found = netlist.flat.wires.find(name);
    if (is_kept_net(sources, name, *own.wire) &&
        (found == netlist.flat.wires.end() || range_of(*found->second.wire) != range_of(*own.wire)))
      return fmt::format("the kept net '{}' is missing", plain(name));
  }
  for (const auto& [name, own] : sources.flat.instances) {
    const rtlil::Cell& cell = *own.cell;
    const auto found = netlist.flat.instances.find(name);
    if (found == netlist.flat.instances.end()) {
      if (is_kept(cell.attributes) || design.at(cell.type).attributes.contains("dualmap_user_box"))
        return fmt::format("the instance '{}' is missing", plain(name));
    } else if (const rtlil::Cell& other = *found->second.cell;
               cell.type != other.type || cell.parameters != other.parameters ||
               pin_widths(cell) != pin_widths(other)) {
      return fmt::format("the instance '{}' has another type, pin or parameter", plain(name));
    }
  }
  return std::nullopt;
}

std::vector<Terminal> list_terminals(const rtlil::Design& design, const Side& sources,
                                     const Side& netlist) {
  std::vector<Terminal> terminals;
  const auto add_wire = [&](const char* kind, const std::string& name, Direction flow) {
    const FlatDesign::NamedWire& own = sources.flat.wires.at(name);
    terminals.push_back(
        {kind, "", name, own.wire, flow, {own.nets, netlist.flat.wires.at(name).nets}});
  };
  for (const std::string& name : sources.top.ports()) {
    const Direction flow = sources.top.wires.at(name).direction;
    add_wire(flow == Direction::input    ? "input"
             : flow == Direction::output ? "output"
                                         : "inout",
             fmt::format("\\{}", plain(name)), flow);
  }
  for (const auto& [name, own] : sources.flat.instances) {
    const auto twin = netlist.flat.instances.find(name);
    for (const auto& [pin, nets] : own.pins) {
      if (nets.empty()) continue;
      const rtlil::Wire& port = design.at(own.cell->type).wires.at("\\" + pin);
      const Direction flow = port.direction == Direction::input    ? Direction::output
                             : port.direction == Direction::output ? Direction::input
                                                                   : Direction::inout;
      terminals.push_back(
          {"pin",
           name,
           "\\" + pin,
           &port,
           flow,
           {nets, twin == netlist.flat.instances.end() ? Word{} : twin->second.pins.at(pin)}});
    }
  }
  for (const auto& [name, own] : sources.flat.wires) {
    if (is_kept_net(sources, name, *own.wire)) add_wire("kept net", name, Direction::none);
  }
  return terminals;
}

}  // namespace dualmap::sim

#include "io/verilog/ports.hpp"

#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "base/parse_number.hpp"

namespace dualmap {
namespace {

struct BusBit {
  std::string_view bus;
  unsigned index = 0;
};

std::optional<BusBit> parse_bus_bit(std::string_view name) {
  constexpr std::size_t max_digits = 9;
  const std::size_t open = name.rfind('[');
  if (open == 0 || open == std::string_view::npos || !name.ends_with(']')) return std::nullopt;
  const std::string_view digits = name.substr(open + 1, name.size() - open - 2);
  const auto index = parse_number<unsigned>(digits);
  if (!index || digits.size() > max_digits || digits != std::to_string(*index)) return std::nullopt;
  return BusBit{name.substr(0, open), *index};
}

using Buses = std::map<std::string_view, std::set<unsigned>>;

Buses find_buses(const BoxModel& model) {
  std::set<std::string_view> names(model.inputs.begin(), model.inputs.end());
  names.insert(model.outputs.begin(), model.outputs.end());
  Buses buses;
  for (const std::string_view name : names) {
    if (const auto bit = parse_bus_bit(name)) buses[bit->bus].insert(bit->index);
  }
  std::erase_if(buses, [&](const auto& bus) {
    const std::set<unsigned>& indices = bus.second;
    return names.contains(bus.first) || *indices.rbegin() - *indices.begin() + 1 != indices.size();
  });
  return buses;
}

}  // namespace

VerilogPorts::VerilogPorts(const BoxModel& model) {
  const Buses buses = find_buses(model);
  std::map<std::string_view, std::size_t> port_numbers;
  const auto add_port = [&](std::string_view name, std::size_t width) {
    const auto [entry, is_new] = port_numbers.try_emplace(name, ports_.size());
    if (is_new) ports_.push_back({std::string(name), width});
    return entry->second;
  };
  const auto add_pin = [&](std::string_view name) -> Place {
    const auto bit = parse_bus_bit(name);
    if (!bit || !buses.contains(bit->bus)) return {add_port(name, 1), 0};
    const std::set<unsigned>& indices = buses.at(bit->bus);
    return {add_port(bit->bus, indices.size()), bit->index - *indices.begin()};
  };
  for (const std::string& name : model.inputs) input_places_.push_back(add_pin(name));
  for (const std::string& name : model.outputs) output_places_.push_back(add_pin(name));
}

}  // namespace dualmap

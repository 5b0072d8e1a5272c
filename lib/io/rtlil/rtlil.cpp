#include "io/rtlil/rtlil.hpp"

#include <algorithm>

#include "io/text/letter_case.hpp"

namespace dualmap::rtlil {
namespace {

template <typename Item>
const Item& find_or_empty(const ByName<Item>& items, std::string_view name) {
  static const Item empty{};
  const auto found = items.find(name);
  return found == items.end() ? empty : found->second;
}

}  // namespace

std::uint32_t Value::number() const {
  std::uint32_t result = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(bits.size(), 32); ++i) {
    result |= std::uint32_t{bits[i] == 1} << i;
  }
  return result;
}

const Bits& Cell::pin(std::string_view pin_name) const { return find_or_empty(pins, pin_name); }

const Value& Cell::parameter(std::string_view parameter_name) const {
  return find_or_empty(parameters, parameter_name);
}

std::uint32_t Cell::number(std::string_view parameter_name, std::uint32_t fallback) const {
  return parameters.contains(parameter_name) ? parameter(parameter_name).number() : fallback;
}

std::vector<std::string> Module::ports() const {
  std::vector<std::string> names;
  for (const auto& [name, wire] : wires) {
    if (wire.direction != Direction::none) names.push_back(name);
  }
  std::ranges::sort(names, {}, [&](const std::string& name) { return wires.at(name).position; });
  return names;
}

bool is_set(const ByName<Value>& attributes, std::string_view flag) {
  return std::ranges::any_of(attributes, [&](const auto& attribute) {
    if (to_lower(attribute.first) != flag) return false;
    const std::string text = to_lower(attribute.second.text);
    if (text.empty()) return std::ranges::count(attribute.second.bits, Bit{1}) > 0;
    return text != "false" && text != "no" && text != "0";
  });
}

std::string plain(std::string_view name) {
  return std::string(name.substr(name.starts_with('\\') ? 1 : 0));
}

}  // namespace dualmap::rtlil

#include "io/netlist/net_names.hpp"

#include <algorithm>
#include <unordered_set>

namespace dualmap {
namespace {

/// The first of "n", "n_", "n__", ... that no name continues with a digit.
std::string unused_prefix(const NameTable& names) {
  std::vector<bool> taken;  // By length.
  for (NameId id = 0; id < names.size(); ++id) {
    const std::string_view name = names[id];
    if (!name.starts_with('n')) continue;
    const std::size_t length = name.find_first_not_of('_', 1);
    if (length == std::string_view::npos || name[length] < '0' || name[length] > '9') continue;
    taken.resize(std::max(taken.size(), length + 1));
    taken[length] = true;
  }
  std::string prefix = "n";
  while (prefix.size() < taken.size() && taken[prefix.size()]) prefix += '_';
  return prefix;
}

/// The circuit's own name for each signal, or no_name.
std::vector<NameId> given_names(const Circuit& circuit, const LutNetwork& netlist) {
  std::vector<NameId> names(first_source_signal, no_name);
  names.reserve(netlist.num_signals());
  names.insert(names.end(), circuit.source_names.begin(), circuit.source_names.end());
  for (const Lut& lut : netlist.luts) names.push_back(lut.name);
  // Backwards, so that the first output has the last word.
  for (std::size_t output = circuit.output_names.size(); output-- > 0;) {
    const Signal driver = netlist.sinks[output];
    if (netlist.is_lut(driver)) names[driver] = circuit.output_names[output];
  }
  return names;
}

bool has_open_pin(const Circuit& circuit) {
  return std::ranges::any_of(circuit.boxes,
                             [](const Box& box) { return !box.open_inputs.empty(); }) ||
         std::ranges::any_of(circuit.latches, [](const Latch& latch) {
           return latch.is_data_open || latch.is_control_open;
         });
}

bool has_output(const Circuit& circuit, std::string_view name) {
  return std::ranges::any_of(circuit.output_names,
                             [&](NameId id) { return circuit.names[id] == name; });
}

}  // namespace

NetNames::NetNames(const Circuit& circuit, const LutNetwork& netlist)
    : prefix_(unused_prefix(circuit.names)),
      needs_open_net_(has_open_pin(circuit) && !has_output(circuit, open_net_name)) {
  const std::vector<NameId> given = given_names(circuit, netlist);
  std::vector<bool> used(circuit.names.size());  // Copies of a LUT may claim the same inner net.
  for (Signal signal = 0; signal < given.size(); ++signal) {
    const NameId name = given[signal];
    if (netlist.is_lut(signal) && netlist.lut(signal).is_lone_buffer()) {
      by_signal_.add(std::string(by_signal_[netlist.lut(signal).inputs.ids[0]]));
    } else if (name == no_name || used[name]) {
      by_signal_.add(generated(signal));
    } else {
      by_signal_.add(circuit.names[name]);
      used[name] = true;
    }
  }
  find_aliases(circuit, netlist);
}

std::string NetNames::generated(Signal signal) const { return prefix_ + std::to_string(signal); }

void NetNames::find_aliases(const Circuit& circuit, const LutNetwork& netlist) {
  std::unordered_set<std::string_view> seen;
  for (std::size_t output = 0; output < circuit.output_names.size(); ++output) {
    const Alias alias{netlist.sinks[output], circuit.output_names[output]};
    const std::string_view name = circuit.names[alias.name];
    if (name != by_signal_[alias.driver] && seen.insert(name).second) aliases_.push_back(alias);
  }
}

}  // namespace dualmap

// "Ports" here are the inputs, latches, outputs, bad states and constraints, numbered in that
// order.
#include "io/aiger/symbols.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>
#include <vector>

#include "io/text/name_index.hpp"
#include "io/text/text_decoding.hpp"
#include "io/text/text_spaces.hpp"

namespace dualmap {
namespace {

struct PortGroup {
  char letter = 0;
  std::uint32_t first = 0;
  std::uint32_t size = 0;
};
using PortGroups = std::array<PortGroup, 5>;

PortGroups group_ports(const AigerHeader& header) {
  PortGroups groups{{{'i', 0, header.inputs},
                     {'l', 0, header.latches},
                     {'o', 0, header.outputs},
                     {'b', 0, header.bad_states},
                     {'c', 0, header.constraints}}};
  for (std::size_t i = 1; i < groups.size(); ++i) {
    groups[i].first = groups[i - 1].first + groups[i - 1].size;
  }
  return groups;
}

bool at_comment(std::string_view rest, const AigerHeader& header) {
  return rest[0] == 'c' && (header.constraints == 0 || rest.size() == 1 || !is_digit(rest[1]));
}

/// ABC's `&w` declares the outputs of a design with constraints as bad states and constraints, but
/// names them all as outputs.
PortGroups groups_in_symbols(const AigerHeader& header) {
  PortGroups groups = group_ports(header);
  if (header.outputs == 0) groups[2].size = header.primary_outputs();
  return groups;
}

/// ABC can name AND gates too.
bool at_gate_name(std::string_view rest) {
  return rest.size() > 1 && rest[0] == 'n' && is_digit(rest[1]);
}

std::string_view take_name(AigerScanner& scanner, WarningSeries& spaced_names) {
  const char* const after_position = scanner.rest().data();
  const std::string_view name = scanner.take_text();
  if (const auto space = find_invisible_space(name)) {
    if (name.data() + space->offset == after_position) {
      scanner.fail("expected a space before the name" + invisible_space_hint(name));
    }
    spaced_names.warn(scanner.line(), "the name " + quote(name) + " holds " + space->describe());
  }
  return name;
}

/// A symbol for each port, empty where it has none; no entries if no port has one.
std::vector<std::string_view> read_symbols(AigerScanner& scanner, const AigerHeader& header,
                                           const Diagnostics& diagnostics) {
  const PortGroups groups = groups_in_symbols(header);
  std::vector<std::string_view> symbols;
  WarningSeries spaced_names(diagnostics);
  while (scanner.begin_line() && !at_comment(scanner.rest(), header)) {
    if (at_gate_name(scanner.rest())) {
      scanner.take_text();
      continue;
    }
    const char letter = scanner.rest()[0];
    const auto group = std::find_if(groups.begin(), groups.end(),
                                    [&](const PortGroup& g) { return g.letter == letter; });
    if (group == groups.end())
      scanner.fail_expecting("a symbol or a comment after the last AND gate");
    scanner.skip(1);
    const std::uint64_t position = scanner.take_number("the position of a symbol");
    const auto label = [&] { return "symbol " + (letter + std::to_string(position)); };
    if (position >= group->size) scanner.fail(label() + " is beyond the header's count");
    symbols.resize(header.sources() + header.primary_outputs());
    std::string_view& symbol = symbols[group->first + position];
    if (!symbol.empty()) scanner.fail(label() + " is given twice");
    symbol = take_name(scanner, spaced_names);
    scanner.end_line();
  }
  spaced_names.finish("names hold invisible spaces");
  return symbols;
}

/// Calls visit(port, name) with the names i0, i1, ..., l0, ...
template <class Visit>
void for_each_default_name(const AigerHeader& header, Visit visit) {
  std::array<char, 12> text{};
  for (const PortGroup group : group_ports(header)) {
    text[0] = group.letter;
    for (std::uint32_t position = 0; position < group.size; ++position) {
      char* const end = std::to_chars(text.data() + 1, text.data() + text.size(), position).ptr;
      visit(group.first + position, std::string_view(text.data(), end));
    }
  }
}

NameId& name_of_port(Circuit& circuit, std::uint32_t port) {
  const std::uint32_t sources = circuit.aig.num_inputs();
  return port < sources ? circuit.source_names[port] : circuit.output_names[port - sources];
}

Literal signal_of_port(const Aig& aig, std::uint32_t port) {
  return port < aig.num_inputs() ? Aig::input(port) : aig.outputs()[port - aig.num_inputs()];
}

void apply_symbols(const std::vector<std::string_view>& symbols, const AigerHeader& header,
                   Circuit& circuit, const Diagnostics& diagnostics) {
  NameIndex names;
  std::vector<Literal> owners;  // By name.
  std::vector<std::uint32_t> clashing_ports;
  for_each_default_name(header, [&](std::uint32_t port, std::string_view default_name) {
    const NameId name = symbols[port].empty() ? names.intern(default_name)
                                              : names.intern(to_blif_word(symbols[port]));
    const Literal signal = signal_of_port(circuit.aig, port);
    if (name == owners.size()) owners.push_back(signal);
    if (owners[name] != signal) clashing_ports.push_back(port);
    name_of_port(circuit, port) = name;
  });
  // Renaming comes last, so that a suffix never takes the name of a later port.
  WarningSeries renames(diagnostics);
  for (const std::uint32_t port : clashing_ports) {
    NameId& name = name_of_port(circuit, port);
    const NameId wanted = std::exchange(name, names.add_unique(names[name]));
    renames.warn(0, "different signals are named " + quote(names[wanted]) +
                        "; the later one becomes " + quote(names[name]));
  }
  renames.finish("signals are renamed");
  circuit.names = std::move(names).take_names();
}

}  // namespace

void read_aiger_symbols(AigerScanner& scanner, const AigerHeader& header, Circuit& circuit,
                        const Diagnostics& diagnostics) {
  const std::vector<std::string_view> symbols = read_symbols(scanner, header, diagnostics);
  circuit.source_names.resize(header.sources());
  circuit.output_names.resize(header.primary_outputs());
  if (!symbols.empty()) {
    apply_symbols(symbols, header, circuit, diagnostics);
    return;
  }
  const std::size_t ports = circuit.source_names.size() + circuit.output_names.size();
  circuit.names.reserve(ports, ports * (1 + std::to_string(ports).size()));
  for_each_default_name(header, [&](std::uint32_t port, std::string_view name) {
    name_of_port(circuit, port) = circuit.names.add(name);
  });
}

}  // namespace dualmap

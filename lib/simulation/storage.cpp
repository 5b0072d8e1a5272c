// Yosys's cells with state: flip-flops and latches, as words or as gates, and the ports of
// memories.
#include <algorithm>
#include <array>
#include <string>
#include <tuple>

#include "dualmap/error.hpp"
#include "simulation/scope.hpp"

namespace dualmap::sim {
namespace {

/// A gate such as $_DFFE_PN0P_ spells its parameters, one to a letter.
struct GateRegister {
  std::string_view name;
  std::string_view letters;  ///< The pin whose polarity each gives, or V for the value of a reset.
  std::string_view reset;    ///< What the pin R is called on a word.
};

constexpr std::array<GateRegister, 15> gate_registers = {{
    {"DFF", "C", ""},
    {"DFF", "CRV", "ARST"},
    {"DFFE", "CE", ""},
    {"DFFE", "CRVE", "ARST"},
    {"SDFF", "CRV", "SRST"},
    {"SDFFE", "CRVE", "SRST"},
    {"SDFFCE", "CRVE", "SRST"},
    {"ALDFF", "CL", ""},
    {"ALDFFE", "CLE", ""},
    {"DFFSR", "CSR", "CLR"},
    {"DFFSRE", "CSRE", "CLR"},
    {"DLATCH", "E", ""},
    {"DLATCH", "ERV", "ARST"},
    {"DLATCHSR", "ESR", "CLR"},
    {"SR", "SR", "CLR"},
}};

/// The same register with the pins and parameters of a word. It has no pins if there is none.
rtlil::Cell as_word_register(const rtlil::Cell& gate) {
  rtlil::Cell cell;
  const std::size_t split = gate.type.find('_', 2);
  const std::string values = gate.type.substr(split + 1, gate.type.size() - split - 2);
  for (const auto& [name, letters, reset] : gate_registers) {
    if (name != gate.type.substr(2, split - 2) || letters.size() != values.size()) continue;
    cell.type = name == "SDFFCE" ? "$sdffce" : "";
    cell.pins = gate.pins;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const std::array<std::string_view, 6> pins = {"CLK", "EN", "ALOAD", "SET", reset, reset};
      const std::string pin(pins.at(std::string_view("CELSRV").find(letters[i])));
      const rtlil::Bit value = values[i] == 'P' || values[i] == '1' ? 1 : 0;
      cell.parameters[pin + (letters[i] == 'V' ? "_VALUE" : "_POLARITY")].bits = {value};
      if (letters[i] != 'V') cell.pins[pin] = gate.pin(letters.substr(i, 1));
    }
  }
  return cell;
}

Word active_levels(const CellView& view, const std::string& pin, std::size_t width = 1) {
  if (view.cell.pin(pin).empty()) return Word(width, pin == "EN" ? high : low);
  const Word levels = view.in(pin, width);
  return view.cell.number(pin + "_POLARITY") != 0 ? levels : inverse(levels);
}

void add_word_register(const CellView& view) {
  Schematic& schematic = view.scope.schematic;
  const std::size_t width = view.cell.pin("Q").size();
  const auto active = [&](const std::string& pin) { return active_levels(view, pin)[0]; };
  Word state(width);
  for (Net& net : state) net = schematic.add_state();
  const Net reset =
      schematic.both(active("SRST"), view.cell.type == "$sdffce" ? active("EN") : high);
  Word next =
      choose(schematic, active("EN"), view.cell.pin("D").empty() ? state : view.in("D"), state);
  next = choose(schematic, reset, view.parameter("SRST_VALUE", width), next);
  for (std::size_t i = 0; i < width && !view.cell.pin("CLK").empty(); ++i) {
    next[i] = schematic.clocked(state[i], active("CLK"), next[i]);
  }
  next = choose(schematic, active("ARST"), view.parameter("ARST_VALUE", width), next);
  next = choose(schematic, active("ALOAD"), view.in("AD", width), next);
  const Word sets = active_levels(view, "SET", width);
  const Word clears = active_levels(view, "CLR", width);
  for (std::size_t i = 0; i < width; ++i) {
    schematic.set_next(state[i], schematic.mux(clears[i], low, schematic.either(sets[i], next[i])));
  }
  view.out("Q", state);
}

/// The parameter is a string, in which the name's backslash is escaped.
std::string memory_name(const rtlil::Cell& cell) {
  const std::string& text = cell.parameter("MEMID").text;
  std::string name;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\' && text[++i] >= '0' && text[i] <= '3') {
      name += static_cast<char>(std::stoi(text.substr(i, 3), nullptr, 8));
      i += 2;
    } else {
      name += text[i];
    }
  }
  return name;
}

}  // namespace

bool add_register(const CellView& view) {
  const std::string& type = view.cell.type;
  if (type.starts_with("$_")) {
    const rtlil::Cell cell = as_word_register(view.cell);
    if (!cell.pins.empty()) add_word_register({view.scope, cell});
    return !cell.pins.empty();
  }
  const bool is_known =
      type == "$sr" || type.find("dff") != type.npos || type.find("dlatch") != type.npos;
  if (is_known) add_word_register(view);
  return is_known;
}

void add_memory_cells(Scope& scope, std::vector<const rtlil::Cell*> cells) {
  std::ranges::stable_sort(cells, {}, [](const rtlil::Cell* cell) {
    return std::tuple(cell->number("PORTID"), cell->number("PRIORITY"));
  });
  Schematic& schematic = scope.schematic;
  for (const rtlil::Cell* cell : cells) {
    const CellView view{scope, *cell};
    const auto found = scope.memories.find(memory_name(*cell));
    const bool is_clocked = cell->number("CLK_ENABLE") != 0;
    if (found == scope.memories.end() || is_clocked != cell->type.starts_with("$memwr"))
      throw Error("there is no model of the memory port " + quote(rtlil::plain(cell->name)));
    const std::uint32_t memory = found->second;
    if (cell->type.starts_with("$memrd")) {
      view.out("DATA", schematic.add_read(memory, view.in("ADDR")));
      continue;
    }
    MemoryAccess access{view.in("ADDR"), view.in("DATA"), view.in("EN")};
    if (!is_clocked) {
      access.enables.resize(schematic.memories[memory].width, high);
      schematic.memories[memory].fills.push_back(std::move(access));
      continue;
    }
    const rtlil::Bits& mask = cell->parameter("PRIORITY_MASK").bits;
    schematic.add_write(
        memory, active_levels(view, "CLK")[0], std::move(access), [&](std::size_t earlier) {
          return cell->type == "$memwr" || (earlier < mask.size() && mask[earlier] == 1);
        });
  }
}

}  // namespace dualmap::sim

// Models of the Xilinx cells in a slice, and of the buffers, from UG474, UG574 and UG953.
#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "simulation/scope.hpp"

namespace dualmap::sim {
namespace {

/// A bus that the cell has either whole, or as the pins STEM0, STEM1 and so on.
Word numbered_pins(const CellView& view, const std::string& stem, std::size_t width) {
  if (!view.cell.pin(stem).empty()) return view.in(stem, width);
  Word word;
  for (std::size_t i = 0; i < width; ++i) word.push_back(view.bit(stem + std::to_string(i)));
  return word;
}

Net lut_output(const CellView& view, std::size_t size) {
  return look_up(view.scope.schematic, view.parameter("INIT", std::size_t{1} << size),
                 numbered_pins(view, "I", size));
}

void add_carry(const CellView& view) {
  Schematic& schematic = view.scope.schematic;
  Net carry = schematic.either(view.bit("CI"), view.bit("CYINIT"));
  const Word data = view.in("DI", 4);
  Word sums;
  Word carries;
  for (const Net select : view.in("S", 4)) {
    sums.push_back(schematic.differ(select, carry));
    carries.push_back(carry = schematic.mux(select, carry, data[carries.size()]));
  }
  view.out("O", sums);
  view.out("CO", carries);
}

/// FDRE, FDSE, FDCE, FDPE, LDCE or LDPE, or one of them with _1 for a falling edge.
void add_flip_flop(const CellView& view) {
  Schematic& schematic = view.scope.schematic;
  const std::string& type = view.cell.type;
  const std::size_t kind = std::string_view("RSCP").find(type[3]);
  const Net reset = invertible_pin(view, std::array{"R", "S", "CLR", "PRE"}.at(kind))[0];
  const Net value = kind % 2 == 0 ? low : high;
  const Net state = schematic.add_state(
      view.cell.parameters.contains("INIT") ? view.parameter("INIT", 1)[0] : value);
  const Net data = invertible_pin(view, "D")[0];
  Net next = state;
  if (type[1] == 'L') {
    next = schematic.mux(schematic.both(invertible_pin(view, "G")[0], view.bit("GE")), data, state);
  } else {
    const Net clock = invertible_pin(view, "C")[0];
    next = schematic.mux(kind < 2 ? reset : low, value, schematic.mux(view.bit("CE"), data, state));
    next = schematic.clocked(state, type.ends_with("_1") ? inverse(clock) : clock, next);
  }
  schematic.set_next(state, schematic.mux(kind < 2 ? low : reset, value, next));
  view.out("Q", {state});
}

void add_shift_register(const CellView& view, std::size_t address_bits) {
  Schematic& schematic = view.scope.schematic;
  const Net clock = invertible_pin(view, "CLK")[0];
  const Net enable = view.bit("CE");
  Word stages;
  Net data = view.bit("D");
  for (const Net initial : view.parameter("INIT", std::size_t{1} << address_bits))
    stages.push_back(data = schematic.add_flip_flop(initial, clock, enable, data));
  view.out("Q", {look_up(schematic, stages, numbered_pins(view, "A", address_bits))});
  view.out(address_bits == 4 ? "Q15" : "Q31", {stages.back()});
}

/// One LUT of a memory, or several as one.
class LutMemory {
 public:
  LutMemory(const CellView& view, const std::string& contents, std::uint32_t bits,
            std::uint32_t width)
      : view_(view),
        schematic_(view.scope.schematic),
        number_(schematic_.add_memory(width, bits / width)) {
    schematic_.memories[number_].fills.push_back(
        {{}, view.parameter(contents, bits), Word(width, high)});
  }

  Word read(const Word& address) { return schematic_.add_read(number_, address); }
  void write(const Word& address, const Word& data, Net chosen = high) {
    schematic_.add_write(
        number_, invertible_pin(view_, "WCLK")[0],
        {address, data, Word(data.size(), schematic_.both(view_.bit("WE"), chosen))});
  }

 private:
  const CellView& view_;
  Schematic& schematic_;
  std::uint32_t number_;
};

/// RAM32M and its kind, whose last port gives the address for writing.
void add_multiport_ram(const CellView& view, const std::string& ports, std::uint32_t width) {
  const std::size_t address_bits = width == 1 ? 6 : 5;
  for (const char port : ports) {
    LutMemory memory(view, std::string("INIT_") + port, 64, width);
    memory.write(view.in(std::string("ADDR") + ports.back(), address_bits),
                 view.in(std::string("DI") + port, width));
    view.out(std::string("DO") + port,
             memory.read(view.in(std::string("ADDR") + port, address_bits)));
  }
}

/// RAM32X16DR8 writes two bits to each LUT, and reads one.
void add_narrowing_ram(const CellView& view) {
  for (const char port : std::string("ABCDEFG")) {
    LutMemory memory(view, "", 64, 2);
    memory.write(view.in("ADDRH", 5), view.in(std::string("DI") + port, 2));
    const Word address = view.in(std::string("ADDR") + port, 6);
    view.out(std::string("DO") + port,
             {look_up(view.scope.schematic, memory.read(slice(address, 1, 5)), {address[0]})});
  }
}

/// RAM64X8SW writes one bit, and reads eight.
void add_widening_ram(const CellView& view) {
  Word data;
  for (const char port : std::string("HGFEDCBA")) {
    LutMemory memory(view, std::string("INIT_") + port, 64, 1);
    memory.write(view.in("A", 6), view.in("D", 1),
                 equal(view.scope.schematic, view.in("WSEL", 3), word_of(data.size(), 3)));
    data.push_back(memory.read(view.in("A", 6))[0]);
  }
  view.out("O", data);
}

/// RAM64X1S, RAM128X1D and so on.
void add_one_bit_ram(const CellView& view, std::uint32_t size) {
  const auto address_bits = static_cast<std::size_t>(std::countr_zero(size));
  const Word address = numbered_pins(view, "A", address_bits);
  const bool has_two_ports = view.cell.type.ends_with('D');
  LutMemory memory(view, "INIT", size, 1);
  memory.write(address, view.in("D", 1));
  view.out(has_two_ports ? "SPO" : "O", memory.read(address));
  if (has_two_ports) view.out("DPO", memory.read(numbered_pins(view, "DPRA", address_bits)));
}

bool is_among(std::string_view type, std::initializer_list<std::string_view> types) {
  return std::ranges::find(types, type) != types.end();
}

}  // namespace

Word invertible_pin(const CellView& view, std::string_view pin, std::size_t width) {
  Word word = view.in(pin, width);
  const Word flips = view.parameter("IS_" + std::string(pin) + "_INVERTED", width);
  for (std::size_t i = 0; i < width; ++i) word[i] = flips[i] == high ? inverse(word[i]) : word[i];
  return word;
}

bool add_slice_cell(const CellView& view) {
  Schematic& schematic = view.scope.schematic;
  const std::string type = rtlil::plain(view.cell.type);
  if (is_among(type, {"LUT1", "LUT2", "LUT3", "LUT4", "LUT5", "LUT6"})) {
    view.out("O", {lut_output(view, static_cast<std::size_t>(type[3] - '0'))});
  } else if (type == "LUT6_2") {
    view.out("O5", {lut_output(view, 5)});
    view.out("O6", {lut_output(view, 6)});
  } else if (is_among(type, {"BUFG", "IBUF", "OBUF", "INV"})) {
    view.out("O", {type == "INV" ? inverse(view.bit("I")) : view.bit("I")});
  } else if (is_among(type, {"OBUFT", "IOBUF"})) {
    view.out(type == "IOBUF" ? "IO" : "O", {schematic.mux(view.bit("T"), floating, view.bit("I"))});
    if (type == "IOBUF") view.out("O", view.in("IO"));
  } else if (is_among(type, {"MUXF7", "MUXF8", "MUXF9"})) {
    view.out("O", {schematic.mux(view.bit("S"), view.bit("I1"), view.bit("I0"))});
  } else if (type == "CARRY4") {
    add_carry(view);
  } else if (is_among(type.substr(0, type.find("_1")),
                      {"FDRE", "FDSE", "FDCE", "FDPE", "LDCE", "LDPE"})) {
    add_flip_flop(view);
  } else if (is_among(type, {"SRL16E", "SRLC16E", "SRLC32E"})) {
    add_shift_register(view, type == "SRLC32E" ? 5 : 4);
  } else {
    return false;
  }
  return true;
}

bool add_lut_ram(const CellView& view) {
  const std::string type = rtlil::plain(view.cell.type);
  for (const std::uint32_t size : {32U, 64U, 128U, 256U, 512U}) {
    const std::string stem = "RAM" + std::to_string(size);
    if (type != stem + "X1S" && type != stem + "X1D") continue;
    add_one_bit_ram(view, size);
    return true;
  }
  if (is_among(type, {"RAM32M", "RAM64M", "RAM32M16", "RAM64M8"})) {
    add_multiport_ram(view, type.ends_with('M') ? "ABCD" : "ABCDEFGH", type[3] == '3' ? 2 : 1);
  } else if (type == "RAM32X16DR8") {
    add_narrowing_ram(view);
  } else if (type == "RAM64X8SW") {
    add_widening_ram(view);
  } else {
    return false;
  }
  return true;
}

}  // namespace dualmap::sim

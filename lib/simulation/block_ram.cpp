// A model of RAMB18 and RAMB36, from UG473 and UG573, as far as Yosys infers them: it uses neither
// their output registers nor error correction.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "simulation/scope.hpp"

namespace dualmap::sim {
namespace {

struct ControlPins {
  char port;
  const char* clock;
  const char* enable;
  const char* reset;
  const char* address;
  const char* byte_enables;
};

constexpr std::array<ControlPins, 2> ram_ports = {
    {{'A', "CLKARDCLK", "ENARDEN", "RSTRAMARSTRAM", "ADDRARDADDR", "WEA"},
     {'B', "CLKBWRCLK", "ENBWREN", "RSTRAMB", "ADDRBWRADDR", "WEBWE"}}};

enum class Access : std::uint8_t { read, write };

/// The data bits of a block RAM, or its parity bits. A word is as wide as the narrowest port.
class Plane {
 public:
  Plane(const CellView& view, bool is_parity)
      : view_(view),
        schematic_(view.scope.schematic),
        is_parity_(is_parity),
        is_large_(view.cell.type.find("36") != std::string::npos) {}

  void build() {
    for (const ControlPins& pins : ram_ports) {
      for (const Access access : {Access::read, Access::write}) {
        const std::uint32_t own = width(access, pins.port);
        if (own != 0) word_ = word_ == 0 ? own : std::min(word_, own);
      }
    }
    if (word_ == 0) return;
    const std::uint32_t bits = 1U << (address_bits() - (is_parity_ ? 3 : 0));
    memory_ = schematic_.add_memory(word_, bits / word_);
    Word contents;
    for (std::uint32_t row = 0; row < bits / 256; ++row) {
      const Word part =
          view_.parameter(fmt::format("INIT{}_{:02X}", is_parity_ ? "P" : "", row), 256);
      contents.insert(contents.end(), part.begin(), part.end());
    }
    schematic_.memories[memory_].fills.push_back({{}, std::move(contents), Word(word_, high)});
    for (const ControlPins& pins : ram_ports) add_port(pins);
  }

 private:
  [[nodiscard]] std::uint32_t address_bits() const { return is_large_ ? 15 : 14; }
  [[nodiscard]] std::uint32_t pins_of_port() const { return is_large_ ? 36 : 18; }
  [[nodiscard]] std::uint32_t share_of(std::uint32_t bits) const {
    return is_parity_ ? bits / 9 : bits - bits / 9;
  }
  [[nodiscard]] std::uint32_t whole_width(Access access, char port) const {
    return view_.cell.number(
        fmt::format("{}_WIDTH_{}", access == Access::read ? "READ" : "WRITE", port));
  }
  [[nodiscard]] std::uint32_t width(Access access, char port) const {
    return share_of(whole_width(access, port));
  }
  /// A port of double width takes the pins of both.
  [[nodiscard]] std::string ports_of(Access access, char port) const {
    return whole_width(access, port) > pins_of_port() ? "AB" : std::string(1, port);
  }

  [[nodiscard]] Word data_pins(Access access, char port) const {
    const bool is_series_7 = view_.cell.type.ends_with('1');
    std::string stem =
        access == Access::read ? (is_series_7 ? "DO" : "DOUT") : (is_series_7 ? "DI" : "DIN");
    if (is_parity_) stem += 'P';
    Word pins;
    for (const char each : ports_of(access, port)) {
      pins = joined(
          pins, resized(view_.raw(fmt::format("{0}{1}{0}", stem, each)), share_of(pins_of_port())));
    }
    return resized(pins, width(access, port));
  }

  [[nodiscard]] Word latch_value(std::string_view name, char port) const {
    const std::string ports = ports_of(Access::read, port);
    const std::size_t bits = whole_width(Access::read, port) / ports.size();
    const std::size_t data = bits - bits / 9;
    Word value;
    for (const char each : ports) {
      const Word own = view_.parameter(fmt::format("{}_{}", name, each), bits);
      value = joined(value, is_parity_ ? slice(own, data, bits - data) : slice(own, 0, data));
    }
    return value;
  }

  /// Of the words that one access covers.
  [[nodiscard]] std::vector<Word> addresses(const Word& address, std::uint32_t bits) const {
    const auto first = static_cast<std::size_t>(std::countr_zero(bits)) + (is_parity_ ? 3U : 0U);
    const auto low_bits = static_cast<std::size_t>(std::countr_zero(bits / word_));
    std::vector<Word> words;
    for (std::uint32_t word = 0; word < bits / word_; ++word) {
      words.push_back(
          joined(word_of(word, low_bits), slice(address, first, address_bits() - first)));
    }
    return words;
  }

  std::vector<MemoryAccess> add_writes(const ControlPins& pins, Net may_write) {
    const std::uint32_t bits = width(Access::write, pins.port);
    std::vector<MemoryAccess> writes;
    if (bits == 0) return writes;
    const Word bytes = view_.in(pins.byte_enables, 8);
    const Word data = data_pins(Access::write, pins.port);
    for (const Word& address : addresses(view_.in(pins.address), bits)) {
      const std::size_t first = writes.size() * word_;
      MemoryAccess write{address, slice(data, first, word_), {}};
      for (std::size_t bit = first; bit < first + word_; ++bit) {
        write.enables.push_back(schematic_.both(may_write, bytes.at(is_parity_ ? bit : bit / 8)));
      }
      schematic_.add_write(memory_, invertible_pin(view_, pins.clock)[0], write);
      writes.push_back(std::move(write));
    }
    return writes;
  }

  /// The words as they are after these writes.
  Word read_words(const ControlPins& pins, const std::vector<MemoryAccess>& writes) {
    Word found;
    for (const Word& address : addresses(view_.in(pins.address), width(Access::read, pins.port))) {
      Word value = schematic_.add_read(memory_, address);
      for (const MemoryAccess& write : writes) {
        const Net hits = equal(schematic_, address, write.address);
        for (std::size_t i = 0; i < word_; ++i) {
          value[i] =
              schematic_.mux(schematic_.both(hits, write.enables[i]), write.data[i], value[i]);
        }
      }
      found = joined(found, value);
    }
    return found;
  }

  void add_port(const ControlPins& pins) {
    const char port = pins.port;
    const Net enable = invertible_pin(view_, pins.enable)[0];
    const Net reset = invertible_pin(view_, pins.reset)[0];
    // Of two cascaded cells, the highest address bit chooses one.
    const std::string& half = view_.cell.parameter(fmt::format("RAM_EXTENSION_{}", port)).text;
    const Net is_upper = view_.in(pins.address, 16)[15];
    const Net is_chosen = half == "UPPER" ? is_upper : half == "LOWER" ? inverse(is_upper) : high;
    std::vector<MemoryAccess> writes = add_writes(pins, schematic_.both(enable, is_chosen));
    if (width(Access::read, port) == 0) return;

    const std::string& mode = view_.cell.parameter(fmt::format("WRITE_MODE_{}", port)).text;
    Net loads = enable;
    if (const std::uint32_t bits = whole_width(Access::write, port);
        mode == "NO_CHANGE" && bits != 0) {
      const Net is_writing =
          any_of(schematic_, view_.in(pins.byte_enables, std::max(bits / 9, 1U)));
      loads = schematic_.both(enable, schematic_.either(inverse(is_writing), reset));
    }
    if (mode == "NO_CHANGE" || mode == "READ_FIRST") writes.clear();
    const Net clock = invertible_pin(view_, pins.clock)[0];
    const Word initial = latch_value("INIT", port);
    Word result = choose(schematic_, reset, latch_value("SRVAL", port), read_words(pins, writes));
    for (std::size_t i = 0; i < result.size(); ++i)
      result[i] = schematic_.add_flip_flop(initial[i], clock, loads, result[i]);
    if (half == "LOWER") view_.out(fmt::format("CASCADEOUT{}", port), result);
    if (half == "UPPER") {
      result = {schematic_.mux(schematic_.add_flip_flop(low, clock, enable, is_chosen), result[0],
                               view_.bit(fmt::format("CASCADEIN{}", port)))};
    }
    schematic_.drive(data_pins(Access::read, port), result);
  }

  const CellView& view_;
  Schematic& schematic_;
  bool is_parity_;
  bool is_large_;
  std::uint32_t word_ = 0;
  std::uint32_t memory_ = 0;
};

}  // namespace

bool add_block_ram(const CellView& view) {
  const std::string& type = view.cell.type;
  if (!type.starts_with("\\RAMB18E") && !type.starts_with("\\RAMB36E")) return false;
  if (view.cell.number("DOA_REG") != 0 || view.cell.number("DOB_REG") != 0) return false;
  for (const bool is_parity : {false, true}) Plane(view, is_parity).build();
  return true;
}

}  // namespace dualmap::sim

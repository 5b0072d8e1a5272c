// A design in RTLIL, Yosys's own format, with its processes as the front end left them.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/diagnostics.hpp"

namespace dualmap::rtlil {

/// A constant, or else a bit of one of the module's wires.
using Bit = std::uint32_t;
inline constexpr Bit bit_x = 2;
inline constexpr Bit bit_z = 3;
inline constexpr Bit bit_any = 4;  ///< In a pattern, it matches both values.
inline constexpr Bit first_wire_bit = 5;

/// The least significant bit comes first.
using Bits = std::vector<Bit>;

/// Of a parameter or an attribute.
struct Value {
  Bits bits;
  std::string text;  ///< As it is written, without the quotes.

  bool operator==(const Value&) const = default;
  /// Undefined bits count as 0.
  [[nodiscard]] std::uint32_t number() const;
};

template <typename Item>
using ByName = std::map<std::string, Item, std::less<>>;

enum class Direction : std::uint8_t { none, input, output, inout };

struct Wire {
  Bit first = 0;
  std::uint32_t width = 1;
  std::int32_t offset = 0;
  bool is_ascending = false;
  Direction direction = Direction::none;
  std::uint32_t position = 0;
  ByName<Value> attributes;
};

/// Pins and parameters go by their names in the sources, without RTLIL's backslash.
struct Cell {
  [[nodiscard]] const Bits& pin(std::string_view pin_name) const;
  [[nodiscard]] const Value& parameter(std::string_view parameter_name) const;
  [[nodiscard]] std::uint32_t number(std::string_view parameter_name,
                                     std::uint32_t fallback = 0) const;

  std::string type;
  std::string name;
  ByName<Bits> pins;
  ByName<Value> parameters;
  ByName<Value> attributes;
};

struct Memory {
  std::uint32_t width = 1;
  std::uint32_t size = 0;
  std::int32_t offset = 0;
};

struct Assignment {
  Bits target;
  Bits source;
};

struct Switch;

/// Its assignments come before its switches, and later ones win.
struct Case {
  std::vector<Bits> patterns;  ///< None for the default.
  std::vector<Assignment> assignments;
  std::vector<Switch> switches;
};

struct Switch {
  Bits subject;
  std::vector<Case> cases;
  bool is_parallel = false;  ///< The designer vouches that no two cases match at once.
};

struct MemoryWrite {
  std::string memory;
  Bits address;
  Bits data;
  Bits enables;
};

/// What a process does at an event: `posedge`, `negedge`, `always`, `init` and so on.
struct Event {
  std::string kind;
  Bits signal;
  std::vector<Assignment> updates;
  std::vector<MemoryWrite> writes;
};

struct Process {
  Case body;
  std::vector<Event> events;
};

/// Wires, memories and cells keep their first character: \ from the sources, or $ from Yosys.
struct Module {
  /// In the order of their declaration.
  [[nodiscard]] std::vector<std::string> ports() const;

  ByName<Value> attributes;
  ByName<Wire> wires;
  ByName<Memory> memories;
  std::vector<Cell> cells;
  std::vector<Process> processes;
  std::vector<Assignment> connections;
  Bit num_bits = first_wire_bit;
};

using Design = ByName<Module>;

[[nodiscard]] Design read_design(std::string_view text, const Diagnostics& diagnostics);

/// Reads a flag as vendors' tools do: in any case, and with "false" or "no" for 0.
[[nodiscard]] bool is_set(const ByName<Value>& attributes, std::string_view flag);

/// Without the backslash.
[[nodiscard]] std::string plain(std::string_view name);

}  // namespace dualmap::rtlil

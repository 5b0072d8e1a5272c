// A design broken down to multiplexers, registers and memories, over the values 0, 1, x and z.
//
// Its parts come in any order and may form loops, since a wire can be read before it is driven.
// The Aig cannot stand in: it knows neither x nor state, and the mapper builds on it.
#pragma once

#include <cstdint>
#include <functional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace dualmap::sim {

/// Twice a part, plus one if inverted. Inverting leaves x and z as they are.
using Net = std::uint32_t;
inline constexpr Net low = 0;
inline constexpr Net high = 1;
inline constexpr Net unknown = 2;
inline constexpr Net floating = 4;
inline constexpr Net first_variable_net = 6;
inline constexpr Net no_net = ~Net{0};

/// The least significant bit comes first.
using Word = std::vector<Net>;

constexpr Net inverse(Net net) {
  return net < unknown || net >= first_variable_net ? net ^ 1U : net;
}

enum class PartKind : std::uint8_t {
  constant,
  wire,      ///< Driven by a, if at all.
  mux,       ///< a ? b : c.
  sense,     ///< a, with x for z.
  merge,     ///< Two drivers of one wire.
  pull,      ///< a, or b where that is z.
  input,     ///< Number a.
  state,     ///< Takes the value of a, once the logic has settled.
  previous,  ///< What a was before the latest change.
  read,      ///< Bit b of read port a.
};

struct Part {
  PartKind kind = PartKind::constant;
  Net a = no_net;
  Net b = no_net;
  Net c = no_net;
  bool may_float = false;
};

/// An enable for each bit.
struct MemoryAccess {
  Word address;
  Word data;
  Word enables;
};

struct MemoryPlan {
  std::uint32_t width = 0;
  std::uint32_t size = 0;
  std::int32_t first_address = 0;
  std::vector<MemoryAccess> fills;   ///< Constants, each for one or more words. Later ones win.
  std::vector<MemoryAccess> writes;  ///< Their enables are high only at a clock's edge.
};

struct ReadPort {
  std::uint32_t memory = 0;
  Word address;
  Word data;
};

/// A net's value at the start, which goes to the register or undriven wire behind it.
struct StartValue {
  Net net = low;
  Net value = low;
};

/// The multiplexer's result where it needs no part, else no_net.
[[nodiscard]] Net fold_mux(Net select, Net if_high, Net if_low);

class Schematic {
 public:
  /// This input is low while the design first settles, so that the start is no clock edge.
  static constexpr std::uint32_t running_input = 0;

  /// In hardware nothing is unknown: what the design leaves open is 0.
  explicit Schematic(bool is_hardware);

  [[nodiscard]] const Part& part(Net net) const { return parts[net / 2]; }
  [[nodiscard]] Net open_value() const { return is_hardware_ ? low : unknown; }

  Net add_input(std::uint32_t number) { return add({PartKind::input, number}); }
  Net add_wire() { return add({.kind = PartKind::wire, .may_float = true}); }
  Word add_wires(std::size_t count);
  /// Does nothing to a constant.
  void drive(Net wire, Net value) { add_driver(PartKind::merge, wire, value); }
  void drive(const Word& wires, const Word& values);
  /// Drives the wire while nothing else does. All other drivers come first.
  void pull(Net wire, Net value) { add_driver(PartKind::pull, wire, value); }

  Net mux(Net select, Net if_high, Net if_low);
  Net sense(Net net);
  Net both(Net a, Net b) { return mux(a, b, low); }
  Net either(Net a, Net b) { return mux(a, high, b); }
  Net differ(Net a, Net b) { return mux(a, inverse(b), b); }

  /// set_next completes it.
  Net add_state(Net initial = no_net);
  void set_next(Net state, Net next) { parts[state / 2].a = sense(next); }
  Net previous(Net net);
  Net rising_edge(Net clock);
  /// What a register holds next, by its clock alone.
  Net clocked(Net state, Net clock, Net data) {
    return mux(rising_edge(clock), previous(data), state);
  }
  /// Its reset acts at the clock's edge, enabled or not, and gives 0.
  Net add_flip_flop(Net initial, Net clock, Net enable, Net data, Net reset = low);

  std::uint32_t add_memory(std::uint32_t width, std::uint32_t size, std::int32_t first_address = 0);
  Word add_read(std::uint32_t memory, const Word& address);
  /// Where it meets an earlier write to the same bit and does not outrank it, the bit is unknown.
  void add_write(std::uint32_t memory, Net clock, MemoryAccess write,
                 const std::function<bool(std::size_t earlier)>& outranks = {});

  std::vector<Part> parts;
  std::vector<MemoryPlan> memories;
  std::vector<ReadPort> reads;
  std::vector<StartValue> initial_values;  ///< Those that the design gives.
  std::vector<StartValue> chosen_starts;   ///< For registers without one, in place of 0.
  Word clocks;

 private:
  Net add(const Part& part);
  void add_driver(PartKind joint, Net wire, Net value);

  bool is_hardware_;
  Net running_;
  std::unordered_map<Net, Net> edges_;
  std::unordered_map<Net, Net> previous_;
  std::vector<Net> sensed_;  // By part.
};

}  // namespace dualmap::sim

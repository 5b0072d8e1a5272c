#include "simulation/schematic.hpp"

#include <algorithm>

#include "dualmap/error.hpp"

namespace dualmap::sim {

Net fold_mux(Net select, Net if_high, Net if_low) {
  if (select == high || if_high == if_low) return if_high;
  if (select == low) return if_low;
  if (if_high == high && if_low == low) return select;
  if (if_high == low && if_low == high) return inverse(select);
  if (select == unknown && std::max(if_high, if_low) <= unknown) return unknown;
  return no_net;
}

Schematic::Schematic(bool is_hardware)
    : parts(first_variable_net / 2), is_hardware_(is_hardware), running_(add_input(running_input)) {
  parts[floating / 2].may_float = true;
}

Net Schematic::add(const Part& part) {
  constexpr std::size_t max_parts = std::size_t{1} << 27U;
  if (parts.size() == max_parts) throw Error("the design is too large to simulate");
  parts.push_back(part);
  return static_cast<Net>(2 * (parts.size() - 1));
}

Word Schematic::add_wires(std::size_t count) {
  Word wires(count);
  for (Net& wire : wires) wire = add_wire();
  return wires;
}

void Schematic::add_driver(PartKind joint, Net wire, Net value) {
  if (part(wire).kind != PartKind::wire) return;
  const Net former = part(wire).a;
  const Net driver = former == no_net ? value : add({joint, former, value});
  parts[wire / 2].a = driver;
}

void Schematic::drive(const Word& wires, const Word& values) {
  for (std::size_t i = 0; i < std::min(wires.size(), values.size()); ++i)
    drive(wires[i], values[i]);
}

Net Schematic::mux(Net select, Net if_high, Net if_low) {
  select = sense(select);
  const Net folded = fold_mux(select, if_high, if_low);
  if (folded != no_net) return folded;
  return add(
      {PartKind::mux, select, if_high, if_low, part(if_high).may_float || part(if_low).may_float});
}

Net Schematic::sense(Net net) {
  if (net < first_variable_net) return std::min(net, unknown);
  if (!part(net).may_float) return net;
  sensed_.resize(parts.size(), no_net);
  if (sensed_[net / 2] == no_net) sensed_[net / 2] = add({PartKind::sense, net & ~1U});
  return sensed_[net / 2] ^ (net & 1U);
}

Net Schematic::add_state(Net initial) {
  const Net state = add({PartKind::state});
  if (initial != no_net) initial_values.push_back({state, initial});
  return state;
}

Net Schematic::add_flip_flop(Net initial, Net clock, Net enable, Net data, Net reset) {
  const Net state = add_state(initial);
  set_next(state, clocked(state, clock, mux(reset, low, mux(enable, data, state))));
  return state;
}

Net Schematic::previous(Net net) {
  if (net < first_variable_net) return sense(net);
  const auto [known, is_new] = previous_.try_emplace(net);
  if (is_new) known->second = add({PartKind::previous, sense(net)});
  return known->second;
}

Net Schematic::rising_edge(Net clock) {
  if (!edges_.contains(clock)) {
    clocks.push_back(clock);
    edges_[clock] = both(both(running_, sense(clock)), inverse(previous(clock)));
  }
  return edges_[clock];
}

std::uint32_t Schematic::add_memory(std::uint32_t width, std::uint32_t size,
                                    std::int32_t first_address) {
  memories.push_back({width, size, first_address, {}, {}});
  return static_cast<std::uint32_t>(memories.size() - 1);
}

Word Schematic::add_read(std::uint32_t memory, const Word& address) {
  ReadPort port{memory, {}, {}};
  for (const Net net : address) port.address.push_back(sense(net));
  for (Net bit = 0; bit < memories[memory].width; ++bit) {
    port.data.push_back(add({PartKind::read, static_cast<Net>(reads.size()), bit}));
  }
  return reads.emplace_back(std::move(port)).data;
}

void Schematic::add_write(std::uint32_t memory, Net clock, MemoryAccess write,
                          const std::function<bool(std::size_t)>& outranks) {
  const std::size_t width = memories[memory].width;
  if (write.data.size() != width || write.enables.size() != width)
    throw Error("a write port is not as wide as its memory");
  for (Word* word : {&write.address, &write.data, &write.enables}) {
    for (Net& net : *word) net = previous(net);
  }
  for (Net& enable : write.enables) enable = both(rising_edge(clock), enable);
  std::vector<MemoryAccess>& writes = memories[memory].writes;
  for (std::size_t earlier = 0; outranks && earlier < writes.size(); ++earlier) {
    if (outranks(earlier)) continue;
    const Word& other = writes[earlier].address;
    Net meet = high;
    for (std::size_t i = 0; i < std::max(other.size(), write.address.size()); ++i) {
      const auto bit = [i](const Word& address) { return i < address.size() ? address[i] : low; };
      meet = both(meet, inverse(differ(bit(other), bit(write.address))));
    }
    for (std::size_t i = 0; i < width; ++i) {
      write.data[i] = mux(both(meet, writes[earlier].enables[i]), unknown, write.data[i]);
    }
  }
  writes.push_back(std::move(write));
}

}  // namespace dualmap::sim

// Besides its first output, a site has two ways out of the slice: its flip-flop, and one more pin.
// The sum and the carry of its carry bit take theirs first, and a second LUT needs one that is
// left.
#include "target/sink_uses.hpp"

#include <algorithm>
#include <utility>

#include "network/xilinx_boxes.hpp"
#include "target/control_sets.hpp"

namespace dualmap {
namespace {

class UseFinder {
 public:
  UseFinder(const Circuit& circuit, Placer placer)
      : aig_(circuit.aig),
        sets_(circuit),
        boxes_(list_xilinx_boxes(circuit)),
        carry_seat_(carry_seat(placer)),
        seat_takers_(circuit),
        uses_(aig_.outputs().size()),
        sources_(aig_.first_and()) {
    const std::vector<std::uint32_t> fanouts = aig_.count_fanouts();
    for (Node node = 1; node < aig_.first_and(); ++node) sources_[node].readers = fanouts[node];
    for (const Latch& latch : circuit.latches) {
      if (latch.type <= LatchType::rising_edge) note_flip_flop(latch.data_sink);
    }
    for (const XilinxBox& box : boxes_) note_box(box);
  }

  std::vector<SinkUse> find() && {
    for (const XilinxBox& box : boxes_) {
      for (const CellPin& pin : box.inputs) {
        if (box.kind == CellKind::carry && pin.port == "S") {
          SinkUse use = carry_seat_;
          use.role = std::max(use.role, role_at(box, pin));
          use.data_sink = box.sink("DI", pin.bit).value_or(no_sink);
          add_seat(pin.terminal, use);
        } else if (box.kind == CellKind::first_wide_mux && (pin.port == "I0" || pin.port == "I1")) {
          add_seat(pin.terminal,
                   {.role = LutRole::whole_site, .is_wide_mux = true, .seats_constants = true});
        }
      }
    }
    if (std::ranges::none_of(uses_, is_seated, &SinkUse::role)) uses_.clear();
    return std::move(uses_);
  }

 private:
  struct Source {
    std::uint32_t readers = 0;  ///< Other than the next cell of its chain.
    ControlSet flip_flop = no_control_set;
  };

  /// The source that is wired to a sink, or else a dummy.
  Source& source_at(std::uint32_t sink) {
    const Literal literal = aig_.outputs()[sink];
    sources_[0] = {};
    return sources_[aig_.is_and(node_of(literal)) || is_inverted(literal) ? 0 : node_of(literal)];
  }

  void note_flip_flop(std::uint32_t sink) {
    uses_[sink].role = LutRole::registered;
    source_at(sink).flip_flop = sets_.of_sink(sink);
  }

  void note_box(const XilinxBox& box) {
    for (const CellPin& pin : box.inputs) {
      if (box.kind == CellKind::flip_flop && pin.port == "D") note_flip_flop(pin.terminal);
      if (box.kind == CellKind::carry && pin.port == "CI") --source_at(pin.terminal).readers;
    }
  }

  [[nodiscard]] LutRole role_at(const XilinxBox& carry, const CellPin& select) const {
    const ControlSet own = sets_.of_carry_cell(select.terminal);
    unsigned leaving = 0;
    bool is_registered = false;
    for (const CellPin& pin : carry.outputs) {
      const Source& source = sources_[pin.terminal + 1];
      if (pin.bit != select.bit || source.readers == 0) continue;
      ++leaving;
      is_registered = is_registered ||
                      (source.readers == 1 && own != no_control_set && source.flip_flop == own);
    }
    if (leaving > 1) return LutRole::whole_site;
    return leaving == 0 || is_registered ? LutRole::first_output : LutRole::first_beside_registered;
  }

  void add_seat(std::uint32_t sink, SinkUse use) {
    const Literal driver = aig_.outputs()[sink];
    const bool is_source = node_of(driver) != 0 && !aig_.is_and(node_of(driver));
    use.is_served =
        is_source && !is_inverted(driver) && seat_takers_.take(node_of(driver) - 1, use);
    uses_[sink] = use;
  }

  const Aig& aig_;
  ControlSets sets_;
  std::vector<XilinxBox> boxes_;
  SinkUse carry_seat_;
  SeatTakers seat_takers_;
  std::vector<SinkUse> uses_;
  std::vector<Source> sources_;  // By node.
};

}  // namespace

SeatTakers::SeatTakers(const Circuit& circuit) : free_(circuit.aig.num_inputs(), CellKind::other) {
  for (const XilinxBox& box : list_xilinx_boxes(circuit)) {
    for (const CellPin& pin : box.outputs) {
      if (pin.port == "O" || pin.port == "O6" || pin.port == "Q") free_[pin.terminal] = box.kind;
    }
  }
}

bool SeatTakers::take(std::uint32_t source, const SinkUse& use) {
  const CellKind kind = free_[source];
  if (kind != CellKind::lut && (kind != CellKind::shift_register || !use.is_wide_mux)) return false;
  free_[source] = CellKind::other;
  return true;
}

SinkUse carry_seat(Placer placer) {
  if (placer == Placer::vivado) return {.role = LutRole::first_output};
  return {.role = LutRole::whole_site, .is_private = true, .seats_constants = true};
}

std::vector<SinkUse> find_sink_uses(const Circuit& circuit, const Architecture& arch) {
  if (!arch.slice || circuit.boxes.empty()) return {};
  return UseFinder(circuit, arch.slice->placer).find();
}

}  // namespace dualmap

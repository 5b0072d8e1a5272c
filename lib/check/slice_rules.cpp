#include "check/slice_rules.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

constexpr std::uint32_t no_written_net = WrittenLuts::no_net;
constexpr std::size_t shared_site_pins = 5;

/// The nets on a flip-flop's other pins, where those can act. All kinds of reset share one pin.
using Controls = std::map<std::string_view, Literal>;

Controls controls_of(const Circuit& circuit, const XilinxBox& flip_flop) {
  Controls controls;
  for (const CellPin& pin : flip_flop.inputs) {
    const Literal net = circuit.aig.outputs()[pin.terminal];
    const std::string_view port = pin.port == "C" || pin.port == "CE" ? pin.port : "SR";
    if (pin.port != "D" && (port == "C" || net != literal_of(0, port == "CE")))
      controls[port] = net;
  }
  return controls;
}

class SliceJudge {
 public:
  SliceJudge(const Circuit& circuit, const WrittenLuts& written)
      : written_(written), boxes_(list_xilinx_boxes(circuit)) {
    for (const WrittenLuts::Cell& lut : written.luts) {
      luts_[lut.output] = &lut;
      for (const std::uint32_t input : lut.inputs) ++readers_[input];
    }
    for (const std::uint32_t net : written.sinks) ++readers_[net];
    for (const Latch& latch : circuit.latches) {
      if (latch.type > LatchType::rising_edge) continue;
      Controls& controls = clocked_[written.sinks[latch.data_sink]];
      if (latch.control_sink) controls["C"] = circuit.aig.outputs()[*latch.control_sink];
    }
    for (const XilinxBox& box : boxes_) {
      if (box.kind == CellKind::flip_flop)
        clocked_[net_at(box, "D", 0)] = controls_of(circuit, box);
      if (box.kind == CellKind::carry) ++chained_[net_at(box, "CI", 0)];
      if (box.kind == CellKind::carry) starts_.insert(net_at(box, "CYINIT", 0));
      for (const CellPin& pin : box.outputs) {
        if (box.kind == CellKind::lut && pin.port == "O")
          single_boxes_[written.sources[pin.terminal]] = &box;
        if (box.kind == CellKind::lut && pin.port != "O5")
          boxed_luts_.insert(written.sources[pin.terminal]);
        if (box.kind == CellKind::shift_register && pin.port == "Q")
          unseated_shifts_.insert(written.sources[pin.terminal]);
      }
    }
  }

  SliceVerdict judge(Placer placer) && {
    for (const XilinxBox& box : boxes_) {
      slice_controls_.reset();
      for (const CellPin& pin : box.inputs) {
        const std::uint32_t net = written_.sinks[pin.terminal];
        if (box.kind == CellKind::first_wide_mux && pin.port.starts_with('I')) {
          if (unseated_shifts_.erase(net) == 0)
            refuse_partner(seat(net), no_written_net, "one feeds a MUXF7");
        } else if (box.kind == CellKind::carry && pin.port == "S") {
          placer == Placer::nextpnr ? pack_as_nextpnr(net, net_at(box, "DI", pin.bit))
                                    : place_carry_bit(box, pin.bit, net);
        }
      }
      if (box.kind == CellKind::carry && placer == Placer::nextpnr) lead_out_carries(box);
    }
    for (const WrittenLuts::Cell& lut : written_.luts) {
      if (seated_.contains(lut.output) && seated_.contains(lut.partner))
        refuse_partner(&lut, no_written_net, "both need O6");
    }
    return verdict_;
  }

 private:
  [[nodiscard]] std::uint32_t net_at(const XilinxBox& box, std::string_view port,
                                     unsigned bit) const {
    const std::optional<std::uint32_t> sink = box.sink(port, bit);
    return sink ? written_.sinks[*sink] : no_written_net;
  }

  [[nodiscard]] const WrittenLuts::Cell* lut_at(std::uint32_t net) const {
    const auto found = luts_.find(net);
    return found == luts_.end() ? nullptr : found->second;
  }

  /// The LUT that drives the pin from O6, if there is one among the logic.
  const WrittenLuts::Cell* seat(std::uint32_t net) {
    const bool is_lut = lut_at(net) != nullptr || boxed_luts_.contains(net);
    if (is_lut && seated_.insert(net).second) return lut_at(net);
    ++verdict_.route_throughs;
    return nullptr;
  }

  void refuse_partner(const WrittenLuts::Cell* lut, std::uint32_t allowed, const char* cause) {
    if (lut == nullptr || lut->partner == no_written_net || lut->partner == allowed) return;
    if (!verdict_.fault) verdict_.fault = {lut->output, cause};
  }

  void place_carry_bit(const XilinxBox& carry, unsigned bit, std::uint32_t select) {
    const WrittenLuts::Cell* lut = select == no_written_net ? nullptr : seat(select);
    if (lut == nullptr || lut->partner == no_written_net) return;
    unsigned leaving = 0;
    std::set<Controls> flip_flops;
    const auto leave = [&](std::uint32_t net, unsigned inside) {
      const unsigned outside = readers_[net] - inside;
      leaving += unsigned{outside > 0};
      if (outside == 1 && clocked_.contains(net)) flip_flops.insert(clocked_.at(net));
    };
    leave(lut->partner, unsigned{net_at(carry, "DI", bit) == lut->partner});
    if (leaving == 0) return;
    for (const CellPin& pin : carry.outputs) {
      const std::uint32_t net = written_.sources[pin.terminal];
      if (pin.bit == bit) leave(net, chained_[net]);
    }
    if (leaving > 1 + unsigned{!flip_flops.empty()})
      refuse_partner(lut, no_written_net, "the carry chain leaves no output for O5");
    if (leaving < 2) return;
    if (slice_controls_)
      std::erase_if(flip_flops,
                    [&](const Controls& own) { return !slice_controls_->contains(own); });
    if (flip_flops.empty() && !verdict_.mixed_controls) verdict_.mixed_controls = lut->output;
    slice_controls_ = std::move(flip_flops);
  }

  /// What the driver of a net reads, if it is a LUT that nextpnr could take into a carry's site.
  [[nodiscard]] std::optional<std::set<std::uint32_t>> takeable(std::uint32_t net) const {
    std::vector<std::uint32_t> pins;
    if (const WrittenLuts::Cell* lut = lut_at(net)) {
      pins = lut->inputs;
    } else if (single_boxes_.contains(net)) {
      for (const CellPin& pin : single_boxes_.at(net)->inputs)
        pins.push_back(written_.sinks[pin.terminal]);
    } else {
      return std::nullopt;
    }
    if (readers_.at(net) != 1 || pins.size() > shared_site_pins) return std::nullopt;
    std::erase(pins, no_written_net);
    return std::set(pins.begin(), pins.end());
  }

  /// It takes in the drivers that have no other load, as far as the pins go. A route-through counts
  /// as one more pin, even for a constant or for a net that the other LUT reads.
  void pack_as_nextpnr(std::uint32_t select, std::uint32_t data) {
    auto own = takeable(select);
    auto second = takeable(data);
    std::set<std::uint32_t> pins;
    if (own) pins.insert(own->begin(), own->end());
    if (second) pins.insert(second->begin(), second->end());
    if (pins.size() + std::size_t{!own} + std::size_t{!second} > shared_site_pins) {
      second.reset();
      if (own && own->size() == shared_site_pins) own.reset();
    }
    const char* cause = "nextpnr places one of them itself";
    if (own) refuse_partner(lut_at(select), second ? data : no_written_net, cause);
    if (second) refuse_partner(lut_at(data), own ? select : no_written_net, cause);
    verdict_.route_throughs += std::size_t{!own && !second};
  }

  /// A carry takes one more site, unless it is a cell's last and only enters one other cell.
  void lead_out_carries(const XilinxBox& carry) {
    for (const CellPin& pin : carry.outputs) {
      if (pin.port != "CO") continue;
      const std::uint32_t net = written_.sources[pin.terminal];
      const bool is_handed_on = pin.bit % 4 == 3 && (chained_[net] > 0 || starts_.contains(net));
      verdict_.route_throughs += std::size_t{readers_[net] > unsigned{is_handed_on}};
    }
  }

  const WrittenLuts& written_;
  std::vector<XilinxBox> boxes_;
  std::unordered_map<std::uint32_t, const WrittenLuts::Cell*> luts_;
  std::unordered_map<std::uint32_t, unsigned> readers_;
  std::unordered_map<std::uint32_t, unsigned> chained_;
  std::unordered_map<std::uint32_t, const XilinxBox*> single_boxes_;  // LUTs of one output.
  std::unordered_set<std::uint32_t> starts_;
  std::unordered_map<std::uint32_t, Controls> clocked_;
  /// What the flip-flops may have through which signals must leave the present carry cell.
  std::optional<std::set<Controls>> slice_controls_;
  std::unordered_set<std::uint32_t> boxed_luts_;
  std::unordered_set<std::uint32_t> unseated_shifts_;
  std::unordered_set<std::uint32_t> seated_;
  SliceVerdict verdict_;
};

}  // namespace

SliceVerdict judge_slices(const Circuit& circuit, const WrittenLuts& written, Placer placer) {
  return SliceJudge(circuit, written).judge(placer);
}

}  // namespace dualmap

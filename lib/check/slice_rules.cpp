#include "check/slice_rules.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

constexpr std::uint32_t no_written_net = WrittenLuts::no_net;
constexpr std::size_t shared_site_pins = 5;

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
      if (latch.type <= LatchType::rising_edge) clocked_.insert(written.sinks[latch.data_sink]);
    }
    for (const XilinxBox& box : boxes_) {
      if (box.kind == CellKind::flip_flop) clocked_.insert(net_at(box, "D", 0));
      if (box.kind == CellKind::carry) ++chained_[net_at(box, "CI", 0)];
      for (const CellPin& pin : box.outputs) {
        if (box.kind == CellKind::lut && pin.port != "O5")
          boxed_luts_.insert(written.sources[pin.terminal]);
        if (box.kind == CellKind::shift_register && pin.port == "Q")
          unseated_shifts_.insert(written.sources[pin.terminal]);
      }
    }
  }

  SliceVerdict judge(Placer placer) && {
    for (const XilinxBox& box : boxes_) {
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
    bool has_flip_flop = false;
    const auto leave = [&](std::uint32_t net, unsigned inside) {
      const unsigned outside = readers_[net] - inside;
      leaving += unsigned{outside > 0};
      has_flip_flop = has_flip_flop || (outside == 1 && clocked_.contains(net));
    };
    leave(lut->partner, unsigned{net_at(carry, "DI", bit) == lut->partner});
    if (leaving == 0) return;
    for (const CellPin& pin : carry.outputs) {
      const std::uint32_t net = written_.sources[pin.terminal];
      if (pin.bit == bit) leave(net, chained_[net]);
    }
    if (leaving > 1 + unsigned{has_flip_flop})
      refuse_partner(lut, no_written_net, "the carry chain leaves no output for O5");
  }

  /// It takes in the drivers that have no other load, as far as the pins go.
  void pack_as_nextpnr(std::uint32_t select, std::uint32_t data) {
    const auto takeable = [&](std::uint32_t net) {
      const WrittenLuts::Cell* lut = lut_at(net);
      return lut != nullptr && readers_[net] == 1 && lut->inputs.size() <= shared_site_pins
                 ? lut
                 : nullptr;
    };
    const WrittenLuts::Cell* own = takeable(select);
    const WrittenLuts::Cell* second = takeable(data);
    std::set<std::uint32_t> pins;
    for (const auto& [lut, net] : {std::pair(own, select), std::pair(second, data)}) {
      if (lut != nullptr) pins.insert(lut->inputs.begin(), lut->inputs.end());
      if (lut == nullptr && net != no_written_net) pins.insert(net);
    }
    if (pins.size() > shared_site_pins) {
      second = nullptr;
      if (own != nullptr && own->inputs.size() == shared_site_pins) own = nullptr;
    }
    const char* cause = "nextpnr places one of them itself";
    refuse_partner(own, second != nullptr ? data : no_written_net, cause);
    refuse_partner(second, own != nullptr ? select : no_written_net, cause);
    const bool is_served = boxed_luts_.contains(select) && seated_.insert(select).second;
    const bool holds_data = second != nullptr && select == no_written_net;
    verdict_.route_throughs += std::size_t{own == nullptr && !is_served && !holds_data};
  }

  const WrittenLuts& written_;
  std::vector<XilinxBox> boxes_;
  std::unordered_map<std::uint32_t, const WrittenLuts::Cell*> luts_;
  std::unordered_map<std::uint32_t, unsigned> readers_;
  std::unordered_map<std::uint32_t, unsigned> chained_;
  std::unordered_set<std::uint32_t> clocked_;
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

#include "target/route_throughs.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "network/xilinx_boxes.hpp"
#include "target/seats.hpp"
#include "target/sink_uses.hpp"

namespace dualmap {
namespace {

class RouteThroughCounter {
 public:
  RouteThroughCounter(const Circuit& circuit, const LutNetwork& network,
                      std::span<const SinkUse> uses, const SiteRule& rule)
      : network_(network),
        uses_(uses),
        rule_(rule),
        boxes_(list_xilinx_boxes(circuit)),
        readers_(network.count_readers()),
        boxed_luts_(network.num_sources),
        takers_(circuit) {
    for (const XilinxBox& box : boxes_) {
      for (const CellPin& pin : box.outputs) {
        if (box.kind == CellKind::lut && pin.port == "O") boxed_luts_[pin.terminal] = &box;
      }
    }
  }

  PlacerWork count() && {
    PlacerWork work;
    for (std::uint32_t sink = 0; sink < uses_.size(); ++sink) {
      const SinkUse& use = uses_[sink];
      if (use.is_private) {
        const auto [select, data] =
            fill_private_seat(rule_, movable_lut(sink), movable_lut(use.data_sink));
        work.route_throughs += std::size_t{!select && !data};
        work.pairs += std::size_t{select && data};
      } else if (is_seated(use.role)) {
        work.route_throughs += std::size_t{is_seat_empty(sink)};
      }
    }
    if (std::ranges::any_of(uses_, &SinkUse::is_private))
      work.route_throughs += count_leaving_carries();
    return work;
  }

 private:
  /// A lone buffer is not written, so the placer sees what is behind it.
  [[nodiscard]] Signal written_driver(std::uint32_t sink) const {
    const Signal driver = sink == no_sink ? 0 : network_.sinks[sink];
    const bool is_hidden = network_.is_lut(driver) && network_.lut(driver).is_lone_buffer();
    return is_hidden ? network_.lut(driver).inputs.ids[0] : driver;
  }

  /// Mapping may have shown that a pin is wired to a box that can take its seat after all.
  bool is_seat_empty(std::uint32_t sink) {
    const Signal driver = written_driver(sink);
    if (driver < first_source_signal) return uses_[sink].seats_constants;
    if (network_.is_lut(driver)) return driver != network_.sinks[sink];
    return !takers_.take(driver - first_source_signal, uses_[sink]);
  }

  /// The inputs of the LUT on this pin, if the placer may move it into the pin's site.
  [[nodiscard]] std::optional<Support> movable_lut(std::uint32_t sink) const {
    const Signal driver = written_driver(sink);
    if (driver < first_source_signal || readers_[driver] != 1) return std::nullopt;
    if (network_.is_lut(driver)) {
      const Support& inputs = network_.lut(driver).inputs;
      return rule_.may_pair(inputs.size()) ? std::optional(inputs) : std::nullopt;
    }
    const XilinxBox* box = boxed_luts_[driver - first_source_signal];
    if (box == nullptr || !rule_.may_pair(static_cast<unsigned>(box->inputs.size())))
      return std::nullopt;
    std::set<Signal> nets;
    for (const CellPin& pin : box->inputs) nets.insert(network_.sinks[pin.terminal]);
    Support inputs;
    std::copy(nets.lower_bound(first_source_signal), nets.end(), inputs.ids.begin());
    return inputs;
  }

  /// Only a cell's last carry is wired onwards, and only to one cell.
  [[nodiscard]] std::size_t count_leaving_carries() const {
    std::set<Signal> carried_in;
    for (const XilinxBox& box : boxes_) {
      for (const CellPin& pin : box.inputs) {
        if (box.kind == CellKind::carry && (pin.port == "CI" || pin.port == "CYINIT"))
          carried_in.insert(network_.sinks[pin.terminal]);
      }
    }
    std::size_t sites = 0;
    for (const XilinxBox& box : boxes_) {
      for (const CellPin& pin : box.outputs) {
        if (box.kind != CellKind::carry || pin.port != "CO") continue;
        const Signal carry = first_source_signal + pin.terminal;
        const bool goes_on = (pin.bit + 1) % carry_cell_bits == 0 && carried_in.contains(carry);
        sites += std::size_t{readers_[carry] > unsigned{goes_on}};
      }
    }
    return sites;
  }

  const LutNetwork& network_;
  std::span<const SinkUse> uses_;
  const SiteRule& rule_;
  std::vector<XilinxBox> boxes_;
  std::vector<std::uint32_t> readers_;
  std::vector<const XilinxBox*> boxed_luts_;  // By source.
  SeatTakers takers_;
};

}  // namespace

PlacerWork count_placer_work(const Circuit& circuit, const LutNetwork& network,
                             std::span<const SinkUse> uses, const SiteRule& rule) {
  return uses.empty() ? PlacerWork{} : RouteThroughCounter(circuit, network, uses, rule).count();
}

}  // namespace dualmap

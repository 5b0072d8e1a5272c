#include "abc9/list_luts.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "base/inputs_first.hpp"
#include "network/make_function.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {
namespace {

/// The vertices are the signals, and then the boxes.
InputsFirstWalk walk_cells(const Circuit& circuit, const LutNetwork& network) {
  const AdjacencyList inputs(network.num_signals() + circuit.boxes.size(), [&](auto add) {
    Signal vertex = network.first_lut_signal();
    for (const Lut& lut : network.luts) {
      for (const Signal input : lut.inputs) add(vertex, input);
      ++vertex;
    }
    for (const Box& box : circuit.boxes) {
      for (const BoxPin& pin : box.pins) {
        if (pin.is_output) add(first_source_signal + pin.terminal, vertex);
        if (!pin.is_output) add(vertex, network.sinks[pin.terminal]);
      }
      ++vertex;
    }
  });
  return walk_inputs_first(inputs);
}

class LutLister {
 public:
  LutLister(const Circuit& circuit, const LutNetwork& network, std::span<const WideLut> wide_luts,
            const Architecture& arch)
      : circuit_(circuit),
        network_(network),
        wide_luts_(wide_luts),
        first_wide_(network.first_lut_signal() - static_cast<Signal>(wide_luts.size())),
        arrivals_(arrival_times(circuit, network, arch)),
        images_(network.num_signals()) {
    std::iota(images_.begin(), images_.end(), Signal{0});
  }

  GivenGates list(std::span<const std::uint32_t> order) && {
    for (const Signal signal : order) {
      if (signal < first_wide_ || signal >= network_.num_signals()) continue;
      images_[signal] =
          network_.is_lut(signal) ? add_lut(network_.lut(signal)) : add_wide(signal - first_wide_);
    }
    std::size_t sinks = network_.sinks.size();
    for (const WideLut& wide : wide_luts_) sinks -= wide.inputs.size();
    for (std::size_t sink = 0; sink < sinks; ++sink)
      gates_.sinks.push_back(images_[network_.sinks[sink]]);
    return std::move(gates_);
  }

 private:
  /// A route-through is written so that it can get a partner later. But an input that comes at time
  /// 0 may be a LUT of the user's, which takes the seat itself.
  [[nodiscard]] bool is_worth_writing(const Lut& buffer) const {
    if (buffer.role == LutRole::bound_data) return true;
    return buffer.role != LutRole::whole_site && arrivals_[buffer.inputs.ids[0]] > 0;
  }

  Signal add_lut(const Lut& lut) {
    if (lut.is_buffer() && !is_worth_writing(lut)) return images_[lut.inputs.ids[0]];
    return add(lut.truth, {lut.inputs.begin(), lut.inputs.end()});
  }

  /// The second mapping may have found that an input is constant, or equal to another.
  Signal add_wide(std::size_t index) {
    std::array<Literal, max_lut_size> pins{};
    for (const BoxPin& pin :
         circuit_.boxes[circuit_.boxes.size() - wide_luts_.size() + index].pins) {
      if (pin.is_output) continue;
      const Signal driver = network_.sinks[pin.terminal];
      pins[pin.port] = driver < first_source_signal ? driver : literal_of(driver);
    }
    const WideLut& wide = wide_luts_[index];
    const auto [inputs, truth] = make_function(wide.truth, pins, wide.inputs.size());
    if (inputs.size() == 0) return Signal{value_at(truth, 0)};
    return add(truth, {inputs.begin(), inputs.end()});
  }

  Signal add(LutTruth truth, std::vector<Signal> inputs) {
    const auto size = static_cast<unsigned>(inputs.size());
    for (unsigned low = 0; low < size; ++low) {
      for (unsigned high = low + 1; high < size; ++high) {
        if (arrivals_[inputs[low]] <= arrivals_[inputs[high]]) continue;
        std::swap(inputs[low], inputs[high]);
        truth = swap_variables(truth, low, high);
      }
      gates_.inputs.push_back(images_[inputs[low]]);
    }
    gates_.tables.insert(gates_.tables.end(), truth.words.begin(),
                         size > truth_variables ? truth.words.end() : truth.words.begin() + 1);
    gates_.sizes.push_back(static_cast<std::uint8_t>(size));
    gates_.widest = std::max(gates_.widest, size);
    return first_wide_ + static_cast<Signal>(gates_.sizes.size()) - 1;
  }

  const Circuit& circuit_;
  const LutNetwork& network_;
  std::span<const WideLut> wide_luts_;
  Signal first_wide_;
  std::vector<double> arrivals_;
  std::vector<Signal> images_;
  GivenGates gates_;
};

}  // namespace

std::optional<GivenGates> list_luts(const Circuit& circuit, const LutNetwork& network,
                                    std::span<const WideLut> wide_luts, const Architecture& arch) {
  const InputsFirstWalk walk = walk_cells(circuit, network);
  if (!walk.loop_heads.empty()) return std::nullopt;
  return LutLister(circuit, network, wide_luts, arch).list(walk.order);
}

}  // namespace dualmap

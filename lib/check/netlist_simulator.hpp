#pragma once

#include "network/lut_network.hpp"
#include "network/simulate.hpp"

namespace dualmap {

class NetlistSimulator final : public Simulator {
 public:
  explicit NetlistSimulator(const LutNetwork& netlist) : netlist_(netlist) {}

  [[nodiscard]] std::size_t num_signals() const override { return netlist_.num_signals(); }
  [[nodiscard]] std::span<PatternWord> source(std::uint32_t index) override;
  void run() override;
  [[nodiscard]] PatternWord sink(std::uint32_t index, std::size_t word) const override;
  [[nodiscard]] std::vector<bool> sources_of(std::uint32_t sink) const override;

 private:
  [[nodiscard]] PatternWord look_up(const Lut& lut, std::size_t word) const;

  const LutNetwork& netlist_;
};

}  // namespace dualmap

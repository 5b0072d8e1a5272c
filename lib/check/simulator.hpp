// Word-parallel simulation: each bit of a word is one pattern.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "network/aig.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

using PatternWord = std::uint64_t;

/// Simulates a graph or a netlist, a block of words at a time. The logic must outlive it.
class Simulator {
 public:
  explicit Simulator(const Aig& aig) : aig_(&aig), first_source_(node_of(Aig::input(0))) {}
  explicit Simulator(const LutNetwork& netlist)
      : netlist_(&netlist), first_source_(first_source_signal) {}

  [[nodiscard]] std::uint32_t num_signals() const {
    return aig_ != nullptr ? aig_->num_nodes() : netlist_->num_signals();
  }
  /// Makes room for this many words a signal. Call it first.
  void set_block_size(std::size_t words);
  /// To be filled before run().
  [[nodiscard]] std::span<PatternWord> source(std::uint32_t index) {
    return block(first_source_ + index);
  }
  void run() { aig_ != nullptr ? run_gates() : run_luts(); }
  [[nodiscard]] PatternWord sink(std::uint32_t index, std::size_t word) const;
  /// For each source, whether a path leads from it to the sink.
  [[nodiscard]] std::vector<bool> sources_of(std::uint32_t sink) const;

 private:
  [[nodiscard]] std::span<PatternWord> block(std::size_t signal) {
    return {values_.data() + signal * words_, words_};
  }
  [[nodiscard]] PatternWord value(std::size_t signal, std::size_t word) const {
    return values_[signal * words_ + word];
  }
  [[nodiscard]] Literal driver(std::uint32_t sink) const {
    return aig_ != nullptr ? aig_->outputs()[sink] : literal_of(netlist_->sinks[sink]);
  }
  void run_gates();
  void run_luts();
  [[nodiscard]] PatternWord look_up(const Lut& lut, std::size_t word) const;

  const Aig* aig_ = nullptr;  // Just one of the two is set.
  const LutNetwork* netlist_ = nullptr;
  std::uint32_t first_source_;
  std::size_t words_ = 0;
  std::vector<PatternWord> values_;
};

}  // namespace dualmap

// Word-parallel simulation: each bit of a word is one pattern.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "network/aig.hpp"

namespace dualmap {

using PatternWord = std::uint64_t;

/// Simulates an AIG or a netlist, a block of words at a time. The logic must outlive it.
class Simulator {
 public:
  Simulator() = default;
  Simulator(const Simulator&) = delete;
  Simulator& operator=(const Simulator&) = delete;
  virtual ~Simulator() = default;

  [[nodiscard]] virtual std::size_t num_signals() const = 0;
  /// Makes room for this many words a signal. Call it first.
  void set_block_size(std::size_t words);
  /// To be filled before run().
  [[nodiscard]] virtual std::span<PatternWord> source(std::uint32_t index) = 0;
  virtual void run() = 0;
  [[nodiscard]] virtual PatternWord sink(std::uint32_t index, std::size_t word) const = 0;
  /// For each source, whether a path leads from it to the sink.
  [[nodiscard]] virtual std::vector<bool> sources_of(std::uint32_t sink) const = 0;

 protected:
  [[nodiscard]] std::span<PatternWord> block(std::size_t signal) {
    return {values_.data() + signal * words_, words_};
  }
  [[nodiscard]] PatternWord value(std::size_t signal, std::size_t word) const {
    return values_[signal * words_ + word];
  }

 private:
  std::size_t words_ = 0;
  std::vector<PatternWord> values_;
};

class AigSimulator final : public Simulator {
 public:
  explicit AigSimulator(const Aig& aig) : aig_(aig) {}

  [[nodiscard]] std::size_t num_signals() const override { return aig_.num_nodes(); }
  [[nodiscard]] std::span<PatternWord> source(std::uint32_t index) override;
  void run() override;
  [[nodiscard]] PatternWord sink(std::uint32_t index, std::size_t word) const override;
  [[nodiscard]] std::vector<bool> sources_of(std::uint32_t sink) const override;

 private:
  const Aig& aig_;
};

}  // namespace dualmap

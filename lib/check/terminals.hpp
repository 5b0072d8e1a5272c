// Which ports, latches and boxes of two circuits stand for each other.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "dualmap/check.hpp"
#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

enum class Part : std::uint8_t { input, output, latch, box };

/// The line of each input, output (that of its driver), latch and box, in the circuit's order.
class PartLines {
 public:
  void add(Part part, std::uint32_t line) {
    lines_[static_cast<std::size_t>(part)].push_back(line);
  }
  /// 0 for an input that the file does not declare.
  [[nodiscard]] std::uint32_t at(Part part, std::size_t index) const {
    const auto& lines = lines_[static_cast<std::size_t>(part)];
    return index < lines.size() ? lines[index] : 0;
  }

 private:
  std::array<std::vector<std::uint32_t>, 4> lines_;
};

/// For each source and sink of the design, that of the result.
struct TerminalMap {
  std::vector<std::uint32_t> sources;
  std::vector<std::uint32_t> sinks;
};

/// For a result that has the sources and sinks of this graph, in its order.
[[nodiscard]] TerminalMap same_terminals(const Aig& design);

/// Fails, at the result's line, unless the ports, latches and boxes of both agree.
[[nodiscard]] TerminalMap match_terminals(const Circuit& design, const Circuit& result,
                                          PortMatch ports, const PartLines& lines,
                                          const Diagnostics& diagnostics);

struct SinkPlace {
  Part part = Part::output;
  std::size_t index = 0;
  std::string description;
};

[[nodiscard]] SinkPlace locate_sink(const Circuit& circuit, std::uint32_t sink);

}  // namespace dualmap

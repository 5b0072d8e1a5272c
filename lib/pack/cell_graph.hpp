// Which cell reads which. The cells are a netlist's LUTs, by index, and then the circuit's boxes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "network/circuit.hpp"
#include "network/netlist.hpp"

namespace dualmap {

using Cell = std::uint32_t;

struct Arc {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
};

/// For each id, where its arcs lead.
class Adjacency {
 public:
  enum class Direction : std::uint8_t { forward, backward };

  Adjacency(std::uint32_t size, std::span<const Arc> arcs, Direction direction);

  [[nodiscard]] std::uint32_t size() const {
    return static_cast<std::uint32_t>(starts_.size() - 1);
  }
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::uint32_t id) const {
    return {ends_.data() + starts_[id], starts_[id + 1] - starts_[id]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> ends_;
};

struct CellGraph {
  Adjacency readers;
  Adjacency drivers;
};

/// Has no loop. Latches cut paths, and so do boxes that lie on a loop: first Xilinx flip-flops,
/// then what else may hold state, and cells known to be combinational only if a loop is still left.
[[nodiscard]] CellGraph build_cell_graph(const Circuit& circuit, const Netlist& netlist);

/// For each signal, the LUTs that read it, ascending.
[[nodiscard]] Adjacency list_signal_readers(const Netlist& netlist);

}  // namespace dualmap

// Pairs of cells, and an order of the cells that proves the graph of sites to be free of loops.
//
// Invariant: where one site reads another, every cell of the reader comes after every cell of the
// driver. Splitting a pair keeps that. Joining two cells restores it by moving only the cells
// between them that they reach or are reached by, as in Pearce and Kelly's dynamic topological
// sort.
#pragma once

#include <cstdint>
#include <vector>

#include "match/lut6_2/cell_graph.hpp"

namespace dualmap {

class SiteOrder {
 public:
  /// Starts without pairs, level by level.
  explicit SiteOrder(CellGraph graph);

  [[nodiscard]] std::uint32_t size() const {
    return static_cast<Cell>(graph_.readers.num_vertices());
  }
  [[nodiscard]] std::uint32_t position(Cell cell) const { return positions_[cell]; }
  [[nodiscard]] Cell at(std::uint32_t position) const { return cells_[position]; }
  [[nodiscard]] Cell partner(Cell cell) const { return partners_[cell]; }
  [[nodiscard]] const std::vector<Cell>& partners() const { return partners_; }
  [[nodiscard]] bool is_single(Cell cell) const { return partners_[cell] == no_partner; }
  /// Arcs that all searches have followed so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Pairs two single cells, unless a path joins them or a bounded search cannot rule one out.
  bool try_join(Cell a, Cell b);
  /// Pairs a single cell with a paired one, whose partner becomes single. Or changes nothing.
  bool try_take(Cell single, Cell paired);

 private:
  bool collect_between(Cell start, Cell goal, const AdjacencyList& next, std::vector<Cell>& found);
  void link(Cell a, Cell b);

  CellGraph graph_;
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> positions_;
  std::vector<Cell> partners_;
  std::uint64_t search_limit_;
  std::uint64_t work_ = 0;
  std::vector<bool> seen_;
  std::vector<Cell> before_;
  std::vector<Cell> after_;
  std::vector<std::uint32_t> slots_;
};

}  // namespace dualmap

#include "match/lut6_2/site_order.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

/// Arcs that one search may follow. Small netlists can afford to be exact.
std::uint64_t search_limit_for(std::uint32_t cells) {
  return std::max<std::uint64_t>(512, (std::uint64_t{1} << 28U) / (cells + 1));
}

}  // namespace

SiteOrder::SiteOrder(CellGraph graph)
    : graph_(std::move(graph)),
      positions_(size()),
      partners_(size(), no_partner),
      search_limit_(search_limit_for(size())),
      seen_(size()) {
  std::vector<std::size_t> waiting(size());
  cells_.reserve(size());
  for (Cell cell = 0; cell < size(); ++cell) {
    waiting[cell] = graph_.drivers[cell].size();
    if (waiting[cell] == 0) cells_.push_back(cell);
  }
  for (std::uint32_t next = 0; next < cells_.size(); ++next) {
    positions_[cells_[next]] = next;
    for (const Cell reader : graph_.readers[cells_[next]]) {
      if (--waiting[reader] == 0) cells_.push_back(reader);
    }
  }
}

bool SiteOrder::try_join(Cell a, Cell b) {
  if (position(a) > position(b)) std::swap(a, b);
  if (!collect_between(b, a, graph_.drivers, before_) ||
      !collect_between(a, b, graph_.readers, after_)) {
    return false;
  }
  // Sorted, before_ ends with b and after_ starts with a, so the two meet in the middle.
  const auto by_position = [&](Cell cell) { return position(cell); };
  std::ranges::sort(before_, {}, by_position);
  std::ranges::sort(after_, {}, by_position);
  before_.insert(before_.end(), after_.begin(), after_.end());
  slots_.resize(before_.size());
  std::ranges::transform(before_, slots_.begin(), by_position);
  std::ranges::sort(slots_);
  for (std::size_t i = 0; i < slots_.size(); ++i) {
    cells_[slots_[i]] = before_[i];
    positions_[before_[i]] = slots_[i];
  }
  link(a, b);
  return true;
}

bool SiteOrder::try_take(Cell single, Cell paired) {
  const Cell former = partner(paired);
  partners_[paired] = partners_[former] = no_partner;
  if (try_join(single, paired)) return true;
  link(paired, former);
  return false;
}

// Lists `start` and what it reaches short of `goal`. Fails at `goal` itself, or at the limit.
bool SiteOrder::collect_between(Cell start, Cell goal, const AdjacencyList& next,
                                std::vector<Cell>& found) {
  const std::uint32_t low = std::min(position(start), position(goal));
  const std::uint32_t high = std::max(position(start), position(goal));
  const std::uint64_t limit = work_ + search_limit_;
  const auto visit = [&](Cell cell) {
    if (cell == no_partner || position(cell) < low || position(cell) > high || seen_[cell]) return;
    seen_[cell] = true;
    found.push_back(cell);
  };
  const auto follow = [&](Cell from) {
    for (const Cell cell : next[from]) {
      if (cell == goal || ++work_ > limit) return false;
      visit(cell);
      visit(partner(cell));
    }
    return true;
  };
  found.assign(1, start);
  bool clear = true;
  for (std::size_t done = 0; clear && done < found.size(); ++done) {
    const Cell cell = found[done];
    clear = follow(cell) && (is_single(cell) || follow(partner(cell)));
  }
  for (const Cell cell : found) seen_[cell] = false;
  return clear;
}

void SiteOrder::link(Cell a, Cell b) {
  partners_[a] = b;
  partners_[b] = a;
}

}  // namespace dualmap

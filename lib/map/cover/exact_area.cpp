#include "map/cover/exact_area.hpp"

#include <cassert>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// Adds `step` to a count, and says whether the node thereby enters or leaves the cover.
template <int step>
bool count_and_cross(std::uint32_t& refs) {
  assert(step > 0 || refs > 0);
  return step > 0 ? refs++ == 0 : --refs == 0;
}

}  // namespace

template <int step>
void ExactArea::walk(const Cut& start, Walk& log) {
  unsigned found = 1;
  unsigned done = 0;
  Area area = 0;
  log.cuts[0] = &start;
  for (; done < found && found < walk_limit; ++done) {
    for (const Node leaf : log.cuts[done]->inputs.ids) {
      log.cuts[found] = &cover_.cuts[leaf];
      found += count_and_cross<step>(cover_.refs[leaf]);
    }
  }
  for (unsigned i = 1; i < found; ++i) area += cover_.costs.area[log.cuts[i]->inputs.size()];
  log.found = found;
  log.done = done;
  log.area = area;
}

template <int step>
void ExactArea::undo(const Walk& log) {
  for (unsigned i = 0; i < log.done; ++i) {
    for (const Node leaf : log.cuts[i]->inputs.ids) count_and_cross<-step>(cover_.refs[leaf]);
  }
}

template <int step>
void ExactArea::commit(const Cut& start) {
  pending_.assign(1, &start);
  while (!pending_.empty()) {
    const Cut& cut = *pending_.back();
    pending_.pop_back();
    for (const Node leaf : cut.inputs.ids) {
      if (count_and_cross<step>(cover_.refs[leaf])) pending_.push_back(&cover_.cuts[leaf]);
    }
  }
}

void ExactArea::release_cone(Node node) { walk<-1>(cover_.cuts[node], freed_); }

void ExactArea::restore_cone() { undo<-1>(freed_); }

std::optional<Area> ExactArea::change_below(Node node, const Cut& cut) {
  walk<+1>(cut, added_);
  std::optional<Area> change;
  if (added_.done == added_.found) {
    change = added_.area;
    if (cover_.refs[node] > 0) {
      without_cone(node, [&] { *change -= freed_.area; });
    }
  }
  undo<+1>(added_);
  return change;
}

void ExactArea::replace(Node node, const Cut& cut) {
  if (cover_.refs[node] > 0 && cut.inputs != cover_.cuts[node].inputs) {
    commit<+1>(cut);
    commit<-1>(cover_.cuts[node]);
  }
  Area area = cover_.costs.area[cut.inputs.size()];
  const std::uint32_t own_ref = cover_.refs[node] > 0 ? 1 : 0;
  for (const Node leaf : cut.inputs.ids) {
    area += cover_.refs[leaf] == own_ref ? cover_.leaf_costs[leaf].flow : 0;
  }
  cover_.choose_at_cost(node, cut, area);
}

}  // namespace dualmap::inline DUALMAP_WIDTH

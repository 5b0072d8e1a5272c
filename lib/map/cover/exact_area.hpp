// The true change in area when a node takes another cut.
//
// The new cut is referenced before the old one is released, so a walk visits only the LUTs in which
// the two differ, not the whole cone that they share. Walks are bounded and undone from a log.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "map/cover/cover.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

class ExactArea {
 public:
  explicit ExactArea(Cover& cover) : cover_(cover) {}

  /// The area that the cut's leaves bring into the cover, less what leaves with the node's present
  /// cut, if the node is in the cover. Empty where too many LUTs would come in.
  [[nodiscard]] std::optional<Area> change_below(Node node, const Cut& cut);

  /// Calls `action` while the LUTs that only this node needs are out of the cover.
  template <typename Action>
  void without_cone(Node node, Action action) {
    const bool in_cover = cover_.refs[node] > 0;
    if (in_cover) release_cone(node);
    action();
    if (in_cover) restore_cone();
  }

  /// Chooses the cut and keeps the references right. As a leaf, the node then costs the whole
  /// area that only it needs, where an area-flow round gives a share.
  void replace(Node node, const Cut& cut);

 private:
  static constexpr unsigned walk_limit = 24;

  /// The cuts whose leaves a walk has counted, and the area of all but the first.
  struct Walk {
    std::array<const Cut*, walk_limit + cut_width> cuts{};
    unsigned found = 0;
    unsigned done = 0;
    Area area = 0;
  };

  void release_cone(Node node);
  void restore_cone();

  template <int step>
  void walk(const Cut& start, Walk& log);
  template <int step>
  void undo(const Walk& log);
  template <int step>
  void commit(const Cut& start);

  Cover& cover_;
  Walk added_;
  Walk freed_;
  std::vector<const Cut*> pending_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH

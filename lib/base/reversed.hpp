#pragma once

namespace dualmap {

/// For a loop from the last item to the first. Clang 14 cannot compile the standard library's view.
template <typename Items>
struct Reversed {
  explicit Reversed(const Items& all) : items(all) {}
  [[nodiscard]] auto begin() const { return items.rbegin(); }
  [[nodiscard]] auto end() const { return items.rend(); }

  const Items& items;
};

}  // namespace dualmap

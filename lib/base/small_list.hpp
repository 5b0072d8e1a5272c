#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>

namespace dualmap {

/// A vector that never allocates.
template <typename Item, unsigned capacity>
class SmallList {
 public:
  SmallList() = default;
  template <typename Items>
  explicit SmallList(const Items& items) {
    for (const auto& item : items) push_back(item);
  }

  [[nodiscard]] unsigned size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] Item* begin() { return items_.data(); }
  [[nodiscard]] Item* end() { return items_.data() + size_; }
  [[nodiscard]] const Item* begin() const { return items_.data(); }
  [[nodiscard]] const Item* end() const { return items_.data() + size_; }
  [[nodiscard]] Item& operator[](std::size_t index) { return items_[index]; }
  [[nodiscard]] const Item& operator[](std::size_t index) const { return items_[index]; }
  [[nodiscard]] bool contains(const Item& item) const {
    return std::find(begin(), end(), item) != end();
  }

  void push_back(const Item& item) {
    assert(size_ < capacity);
    items_[size_++] = item;
  }
  void add_if_new(const Item& item) {
    if (!contains(item)) push_back(item);
  }
  Item pop_back() { return items_[--size_]; }
  /// Moves the last item into its place.
  Item take(std::size_t index) {
    const Item item = items_[index];
    items_[index] = items_[--size_];
    return item;
  }
  void remove(const Item& item) {
    const Item* place = std::find(begin(), end(), item);
    if (place != end()) take(static_cast<std::size_t>(place - begin()));
  }
  void truncate(unsigned size) { size_ = std::min(size_, size); }

 private:
  std::array<Item, capacity> items_{};
  unsigned size_ = 0;
};

}  // namespace dualmap

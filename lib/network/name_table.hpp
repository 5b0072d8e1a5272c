#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace dualmap {

using NameId = std::uint32_t;
inline constexpr NameId no_name = ~NameId{0};

/// Names in one buffer: a large design has millions, and a string each would triple their memory.
class NameTable {
 public:
  void reserve(std::size_t names, std::size_t characters) {
    ends_.reserve(names);
    text_.reserve(characters);
  }
  NameId add(std::string_view name) {
    text_ += name;
    ends_.push_back(text_.size());
    return size() - 1;
  }
  /// Valid until the next add.
  std::string_view operator[](NameId id) const {
    const std::size_t begin = id == 0 ? 0 : ends_[id - 1];
    return {text_.data() + begin, ends_[id] - begin};
  }
  [[nodiscard]] NameId size() const { return static_cast<NameId>(ends_.size()); }

 private:
  std::string text_;
  std::vector<std::size_t> ends_;
};

}  // namespace dualmap

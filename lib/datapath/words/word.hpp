// An operator on words, by the nets on the pins of its box.
#pragma once

#include <cstdint>
#include <vector>

#include "network/circuit.hpp"
#include "network/word_boxes.hpp"

namespace dualmap {

/// The least significant bit comes first.
using Bus = std::vector<Literal>;

[[nodiscard]] inline Literal bit_or(const Bus& bus, std::size_t index,
                                    Literal fill = literal_false) {
  return index < bus.size() ? bus[index] : fill;
}

struct Word {
  WordKind kind = WordKind::add;
  Bus a{};
  Bus b{};
  Literal carry = literal_false;  ///< Into a sum, or what a shift fills with.
  Bus outputs{};                  ///< literal_false where open.
  Bus given{};                    ///< The caller's logic for each output, or empty.
  std::uint32_t box = 0;
  /// Its outputs differ from those of its box, though only while nothing observes them.
  bool is_altered = false;
  bool never_overflows = false;  ///< While it is observed, whatever its operands' ranges say.

  /// What the first `width` outputs depend on.
  [[nodiscard]] Bus operands(std::size_t width) const;
  void mark_altered() {
    given.clear();
    is_altered = true;
  }
};

/// From the box of this number. Throws Error for a pin that its kind has not.
[[nodiscard]] Word read_word(const Circuit& circuit, std::uint32_t index, WordKind kind);

}  // namespace dualmap

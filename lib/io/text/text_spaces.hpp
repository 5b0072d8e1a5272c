// No-break and other Unicode spaces. Text copied from a web page or a PDF has them where it seems
// to have plain spaces, so a message that only quotes it would look like nonsense.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace dualmap {

struct InvisibleSpace {
  std::size_t offset = 0;
  std::size_t size = 0;
  char32_t code = 0;

  /// Such as "a no-break space (U+00A0)".
  [[nodiscard]] std::string describe() const;
};

/// The first in UTF-8 text. A byte 0xA0 outside UTF-8 counts, as most code pages have it so.
[[nodiscard]] std::optional<InvisibleSpace> find_invisible_space(std::string_view text);

/// What to add to an error about `text`. Empty if it has no such space.
[[nodiscard]] std::string invisible_space_hint(std::string_view text);

}  // namespace dualmap

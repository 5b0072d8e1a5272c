#pragma once

#include <cstddef>
#include <cstring>
#include <ostream>
#include <string_view>
#include <vector>

namespace dualmap {

/// Gathers small pieces of text into chunks, since a stream costs too much for each word.
class WriteBuffer {
 public:
  explicit WriteBuffer(std::ostream& out) : out_(out), chunk_(chunk_size) {}

  WriteBuffer& operator<<(char character) {
    if (used_ == chunk_size) flush();
    chunk_[used_++] = character;
    return *this;
  }

  WriteBuffer& operator<<(std::string_view text) {
    while (text.size() > chunk_size - used_) {
      const std::size_t room = chunk_size - used_;
      append(text.substr(0, room));
      text.remove_prefix(room);
      flush();
    }
    if (!text.empty()) append(text);
    return *this;
  }

  /// Call at the end: a destructor could not report a failure.
  void flush() {
    out_.write(chunk_.data(), static_cast<std::streamsize>(used_));
    used_ = 0;
  }

 private:
  static constexpr std::size_t chunk_size = std::size_t{1} << 16U;

  void append(std::string_view text) {
    std::memcpy(chunk_.data() + used_, text.data(), text.size());
    used_ += text.size();
  }

  std::ostream& out_;
  std::vector<char> chunk_;
  std::size_t used_ = 0;
};

}  // namespace dualmap

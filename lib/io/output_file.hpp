#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <streambuf>
#include <string>

#include "dualmap/error.hpp"

namespace dualmap {

/// The reader of a pipe has gone.
class ClosedPipe : public Error {
 public:
  using Error::Error;
};

/// Where a chain of symbolic links ends, which need not exist. Stops at a link to an open file,
/// such as /proc/self/fd/1. Throws Error for a loop.
[[nodiscard]] std::filesystem::path follow_links(const std::filesystem::path& path);

/// A file that appears whole or not at all: the text goes to a temporary file beside it, which
/// commit() renames. Symbolic links and permissions are kept. Devices and pipes cannot be replaced
/// and are written directly. Every failure, of a write to stream() too, throws Error.
class OutputFile : private std::streambuf {
 public:
  struct StandardOutput {};
  /// Told of a temporary file before it is created, so that a signal handler can remove it.
  using TemporaryHook = std::function<void(const std::filesystem::path&)>;

  explicit OutputFile(const std::filesystem::path& path, const TemporaryHook& announce = {});
  explicit OutputFile(StandardOutput /*tag*/);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Discards a file that was not committed.
  ~OutputFile() override;

  /// Throws now for a path that plainly cannot be written, and creates nothing.
  static void check_writable(const std::filesystem::path& path);

  /// Unbuffered: write large pieces.
  [[nodiscard]] std::ostream& stream() { return stream_; }
  /// Ends writing, and waits for the disk. To replace several files together, close all of them
  /// before the first commit.
  void close();
  void commit();

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int_type overflow(int_type character) override;
  void create_temporary(const TemporaryHook& announce);

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;  // Empty when writing directly, and after commit().
  int descriptor_ = -1;
  int close_error_ = 0;  // Kept, so that a file that failed to close is never committed.
  std::ostream stream_{this};
};

}  // namespace dualmap

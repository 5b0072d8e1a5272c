#include "outputs.hpp"

#include <optional>

#include "options.hpp"
#include "signals.hpp"

namespace dualmap::cli {

void check_output(const std::string& path) {
  if (path != standard_stream) OutputFile::check_writable(path);
}

std::unique_ptr<OutputFile> open_output(const std::string& path) {
  if (path == standard_stream) return std::make_unique<OutputFile>(OutputFile::StandardOutput{});
  // A handler on another thread would miss a file that is announced but not yet created. Opening a
  // pipe, which may block, announces nothing and so can be interrupted.
  std::optional<InterruptDelay> delay;
  return std::make_unique<OutputFile>(path, [&](const std::filesystem::path& temporary) {
    delay.emplace();
    remove_on_interrupt(temporary);
  });
}

std::unique_ptr<OutputFile> write_uncommitted(const std::string& path, const std::string& text) {
  auto file = open_output(path);
  file->stream() << text;
  file->close();
  return file;
}

}  // namespace dualmap::cli

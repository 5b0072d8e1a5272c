#include "io/text/input_file.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "dualmap/error.hpp"

namespace dualmap {
namespace {

constexpr std::size_t first_pipe_read = std::size_t{1} << 16U;

[[noreturn]] void fail_to_read(const std::string& name, int code) {
  throw Error(name, 0, "cannot read: " + std::generic_category().message(code));
}

std::string read_all(std::FILE* file, const std::string& name) {
  struct stat status {};
  const bool sized = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
  // With a byte to spare, the first read of a regular file also finds its end.
  std::string bytes(sized ? static_cast<std::size_t>(status.st_size) + 1 : first_pipe_read, '\0');
  std::size_t size = 0;
  while (true) {
    size += std::fread(bytes.data() + size, 1, bytes.size() - size, file);
    if (size < bytes.size()) break;
    bytes.resize(2 * size);
  }
  if (std::ferror(file) != 0) fail_to_read(name, errno);
  bytes.resize(size);
  return bytes;
}

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rbe"));
  if (!file) fail_to_read(path.native(), errno);
  return read_all(file.get(), path.native());
}

std::string read_standard_input() { return read_all(stdin, standard_input_name); }

}  // namespace dualmap

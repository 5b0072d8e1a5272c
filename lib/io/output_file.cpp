#include "io/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <optional>
#include <system_error>
#include <utility>

namespace dualmap {
namespace {

namespace fs = std::filesystem;

constexpr int max_links = 40;
constexpr mode_t new_file_mode = 0666;  // Less the umask.
constexpr mode_t permission_bits = 0777;

[[noreturn]] void fail(const std::string& name, int code) {
  const std::string cause = "cannot write: " + std::generic_category().message(code);
  if (code == EPIPE) throw ClosedPipe(name, 0, cause);
  throw Error(name, 0, cause);
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : fs::path(".");
}

/// /dev/stdout and /dev/fd/N lead to a file that is already open, and must stay that file.
bool is_link_to_open_file(const fs::path& path) {
  std::error_code error;
  return fs::is_symlink(path, error) &&
         fs::canonical(folder_of(path), error).native().starts_with("/proc/");
}

/// The descriptor of this process that `path` stands for, if any.
std::optional<int> own_descriptor(const fs::path& path) {
  const fs::path target = follow_links(path);
  std::error_code error;
  if (!fs::equivalent(folder_of(target), "/proc/self/fd", error)) return std::nullopt;
  const std::string name = target.filename().native();
  const char* end = name.data() + name.size();
  int descriptor = -1;
  if (std::from_chars(name.data(), end, descriptor).ptr != end) return std::nullopt;
  return descriptor;
}

/// The file to replace, which need not exist yet; nothing where `path` must be written directly.
std::optional<fs::path> file_to_replace(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) fail(path.native(), EISDIR);
  if (fs::exists(status) && !fs::is_regular_file(status)) return std::nullopt;

  fs::path target = follow_links(path);
  if (is_link_to_open_file(target)) return std::nullopt;
  return target;
}

/// The cause of a failure, or 0. It is none that the file system has no way to sync.
int sync_to_disk(int descriptor) {
  while (fsync(descriptor) != 0) {
    if (errno != EINTR) return errno == EINVAL || errno == ENOTSUP || errno == ENOSYS ? 0 : errno;
  }
  return 0;
}

}  // namespace

fs::path follow_links(const fs::path& path) {
  std::error_code error;
  fs::path target = path;
  for (int links = 0; fs::is_symlink(target, error) && !is_link_to_open_file(target); ++links) {
    if (links == max_links) fail(path.native(), ELOOP);
    target = target.parent_path() / fs::read_symlink(target, error);
    if (error) fail(path.native(), error.value());
  }
  return target;
}

void OutputFile::check_writable(const fs::path& path) {
  if (const auto descriptor = own_descriptor(path)) {
    if (fcntl(*descriptor, F_GETFD) < 0) fail(path.native(), errno);
    return;
  }
  // A rename would replace a read-only file, so ask about the file as well as its folder.
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) fail(path.native(), errno);
  const auto target = file_to_replace(path);
  if (target && access(folder_of(*target).c_str(), W_OK | X_OK) != 0) fail(path.native(), errno);
}

OutputFile::OutputFile(const fs::path& path, const TemporaryHook& announce) : name_(path.native()) {
  stream_.exceptions(std::ios::badbit);  // Lets the Error of a failed write through.
  check_writable(path);
  if (const auto target = file_to_replace(path)) {
    target_ = *target;
    create_temporary(announce);
    return;
  }
  // A copy shares its position with the shell's descriptor; opening the file again would not.
  const auto own = own_descriptor(path);
  descriptor_ = own ? fcntl(*own, F_DUPFD_CLOEXEC, 0)
                    : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
  if (descriptor_ < 0) fail(name_, errno);
}

OutputFile::OutputFile(StandardOutput /*tag*/) : name_("stdout"), descriptor_(dup(STDOUT_FILENO)) {
  if (descriptor_ < 0) fail(name_, errno);
  stream_.exceptions(std::ios::badbit);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::create_temporary(const TemporaryHook& announce) {
  struct stat old {};
  const bool replaces = stat(target_.c_str(), &old) == 0;
  const mode_t mode = replaces ? old.st_mode & permission_bits : new_file_mode;
  for (unsigned attempt = 0; descriptor_ < 0; ++attempt) {
    temporary_ = folder_of(target_) / fmt::format(".dualmap-{}-{}.tmp", getpid(), attempt);
    if (announce) announce(temporary_);
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor_ < 0 && errno != EEXIST) fail(name_, errno);
  }
  if (!replaces) return;
  // As far as allowed: only root may give a file away, and some file systems have no modes.
  if (fchown(descriptor_, old.st_uid, old.st_gid) != 0) {
    [[maybe_unused]] const int ignored = fchown(descriptor_, static_cast<uid_t>(-1), old.st_gid);
  }
  fchmod(descriptor_, mode);
}

void OutputFile::close() {
  if (stream_.bad()) fail(name_, EIO);
  if (descriptor_ >= 0) {
    // Otherwise a crash soon after the rename could leave an empty file in the old one's place.
    if (!temporary_.empty()) close_error_ = sync_to_disk(descriptor_);
    if (::close(std::exchange(descriptor_, -1)) != 0 && close_error_ == 0) close_error_ = errno;
  }
  if (close_error_ != 0) fail(name_, close_error_);
}

void OutputFile::commit() {
  close();
  if (temporary_.empty()) return;
  if (rename(temporary_.c_str(), target_.c_str()) != 0) fail(name_, errno);
  temporary_.clear();
}

std::streamsize OutputFile::xsputn(const char* text, std::streamsize size) {
  for (std::streamsize done = 0; done < size;) {
    const ssize_t written = write(descriptor_, text + done, static_cast<std::size_t>(size - done));
    if (written >= 0) {
      done += written;
    } else if (errno == EAGAIN) {  // The caller's pipe may be non-blocking.
      pollfd request{descriptor_, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      fail(name_, errno);
    }
  }
  return size;
}

OutputFile::int_type OutputFile::overflow(int_type character) {
  if (character != traits_type::eof()) {
    const char byte = traits_type::to_char_type(character);
    xsputn(&byte, 1);
  }
  return traits_type::not_eof(character);
}

}  // namespace dualmap

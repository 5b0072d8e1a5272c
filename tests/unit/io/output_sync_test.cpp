#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "io/output_file.hpp"
#include "io/text/input_file.hpp"
#include "scratch_folder.hpp"

namespace {

/// While alive, it answers for the disk, with an errno or 0.
struct FakeDisk {
  using Answer = std::function<int()>;
  static inline Answer answer;

  explicit FakeDisk(Answer given) { answer = std::move(given); }
  ~FakeDisk() { answer = nullptr; }
};

}  // namespace

// Takes the place of the C library's, since no real file system fails on demand.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int fsync(int descriptor) {
  if (!FakeDisk::answer) return static_cast<int>(syscall(SYS_fsync, descriptor));
  errno = FakeDisk::answer();
  return errno == 0 ? 0 : -1;
}

namespace dualmap {

TEST_CASE("a file is synced before its rename") {
  const ScratchFolder folder;
  const auto path = folder.add("out", "old");
  std::vector<std::string> syncs;
  const FakeDisk disk([&] {
    syncs.push_back(read_file(path));
    return EINVAL;  // A file system that cannot sync is no reason to fail.
  });
  OutputFile file(path);
  file.stream() << "new";
  file.commit();
  CHECK(syncs == std::vector<std::string>{"old"});
  CHECK(read_file(path) == "new");
}

TEST_CASE("a failed sync is reported and leaves the old file") {
  const ScratchFolder folder;
  const auto path = folder.add("out", "old");
  const FakeDisk disk([] { return ENOSPC; });
  {
    OutputFile file(path);
    file.stream() << "new";
    CHECK_THROWS_WITH(file.close(), contains_text("out: cannot write: No space left"));
    CHECK_THROWS_AS(file.commit(), Error);
  }
  CHECK(read_file(path) == "old");
  CHECK(folder.count_entries() == 1);
}

}  // namespace dualmap

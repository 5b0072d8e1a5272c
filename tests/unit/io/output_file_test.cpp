#include "io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "catch.hpp"
#include "io/text/input_file.hpp"
#include "scratch_folder.hpp"

namespace dualmap {
namespace {

namespace fs = std::filesystem;

void write_whole(const fs::path& path, const std::string& text) {
  OutputFile file(path);
  file.stream() << text << '\n';
  file.commit();
}

TEST_CASE("an output file that is not committed leaves no trace") {
  const ScratchFolder folder;
  const fs::path old_file = folder.add("old", "before");
  for (const fs::path& path : {old_file, folder / "new"}) {
    OutputFile file(path);
    file.stream() << "after";
    file.close();
  }
  CHECK(read_file(old_file) == "before");
  CHECK(folder.count_entries() == 1);
}

TEST_CASE("replacing an output file keeps links and permissions") {
  const ScratchFolder folder;
  const fs::path real = folder.add("real", "a longer old text");
  const fs::perms mode = fs::perms::owner_all | fs::perms::group_write;
  fs::permissions(real, mode);
  fs::create_symlink("real", folder / "link");
  fs::create_symlink("link", folder / "outer");
  write_whole(folder / "outer", "new");
  CHECK(read_file(real) == "new\n");
  CHECK(fs::is_symlink(folder / "outer"));
  CHECK(fs::status(real).permissions() == mode);
  CHECK(folder.count_entries() == 3);
}

TEST_CASE("a dangling link gets its target") {
  const ScratchFolder folder;
  fs::create_symlink("later", folder / "link");
  write_whole(folder / "link", "new");
  CHECK(read_file(folder / "later") == "new\n");
}

TEST_CASE("a pipe is written directly") {
  const ScratchFolder folder;
  const fs::path pipe = folder / "pipe";
  REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
  const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
  write_whole(pipe, "abc");
  std::string received(8, '\0');
  CHECK(read(reader, received.data(), received.size()) == 4);
  close(reader);
  CHECK(received.starts_with("abc\n"));
  CHECK(fs::is_fifo(pipe));
}

TEST_CASE("a file given by its descriptor is appended to, not replaced") {
  const ScratchFolder folder;
  const fs::path log = folder.add("log", "first\n");
  const int descriptor = open(log.c_str(), O_WRONLY | O_APPEND);
  write_whole("/dev/fd/" + std::to_string(descriptor), "second");
  close(descriptor);
  CHECK(read_file(log) == "first\nsecond\n");
}

TEST_CASE("a path that cannot be written is named with the cause") {
  const ScratchFolder folder;
  fs::create_symlink("loop", folder / "loop");
  CHECK_THROWS_WITH(write_whole(folder / "no/out", ""), contains_text("no/out: cannot write"));
  CHECK_THROWS_WITH(write_whole(folder / ".", ""), contains_text("directory"));
  CHECK_THROWS_WITH(write_whole(folder / "loop", ""), contains_text("loop: cannot write"));
  CHECK(folder.count_entries() == 1);
}

TEST_CASE("read_file returns every byte, or names the file") {
  const ScratchFolder folder;
  const std::string bytes("a\0\r\n\xff", 5);
  CHECK(read_file(folder.add("bytes", bytes)) == bytes);
  CHECK(read_file(folder.add("empty", "")).empty());
  CHECK_THROWS_WITH(read_file(folder / "absent"), contains_text("absent: cannot read"));
  CHECK_THROWS_WITH(read_file(folder / "."), contains_text("directory"));
}

}  // namespace
}  // namespace dualmap

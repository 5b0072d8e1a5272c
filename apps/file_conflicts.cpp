#include "file_conflicts.hpp"

#include <filesystem>

#include "io/output_file.hpp"

namespace dualmap::cli {
namespace {

namespace fs = std::filesystem;

// The shell may have redirected a standard stream to one of the other files.
fs::path input_path(const std::string& name) {
  return name == standard_stream ? "/dev/stdin" : name;
}
fs::path output_path(const std::string& name) {
  return name == standard_stream ? "/dev/stdout" : name;
}

/// Through symbolic and hard links. Devices such as /dev/null may be shared.
bool same_existing_file(const fs::path& a, const fs::path& b) {
  std::error_code error;
  return fs::is_regular_file(a, error) && fs::equivalent(a, b, error);
}

bool same_new_file(const fs::path& a, const fs::path& b) {
  std::error_code error;
  if (fs::exists(a, error) || fs::exists(b, error)) return false;
  const auto resolve = [&](const fs::path& path) {
    return fs::weakly_canonical(fs::absolute(follow_links(path), error), error);
  };
  return resolve(a) == resolve(b) && !error;
}

void refuse_overwriting(const std::string& writer, const fs::path& output, const Options& options,
                        const std::string& architecture) {
  const auto protect = [&](const fs::path& input, const char* what) {
    if (same_existing_file(input, output)) throw UsageError(writer + " would overwrite " + what);
  };
  protect(input_path(options.input), "the input");
  if (options.result) protect(input_path(*options.result), "the netlist to check");
  // A file that merely has a built-in architecture's name is not read.
  if (architecture != options.architecture.name) protect(architecture, "the architecture file");
}

}  // namespace

void refuse_file_conflicts(const Options& options, const std::string& architecture) {
  if (options.input == standard_stream && options.result == standard_stream) {
    throw UsageError("only one of SOURCE and RESULT can be standard input");
  }
  const fs::path netlist = output_path(options.output);
  if (!options.result) refuse_overwriting("the netlist", netlist, options, architecture);
  if (!options.stats) return;
  const fs::path stats = output_path(*options.stats);
  refuse_overwriting("--stats", stats, options, architecture);
  if (options.result) return;
  if (stats == "/dev/stdout" && netlist == stats) {
    throw UsageError("--stats - needs -o FILE, or it would share standard output with the netlist");
  }
  if (same_existing_file(stats, netlist) || same_new_file(stats, netlist)) {
    throw UsageError("--stats and the netlist would go to the same file");
  }
}

}  // namespace dualmap::cli

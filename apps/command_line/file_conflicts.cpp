#include "command_line/file_conflicts.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <filesystem>
#include <map>

#include "io/output_file.hpp"
#include "jobs.hpp"

namespace dualmap::cli {
namespace {

namespace fs = std::filesystem;

/// Equal for two names of one file, through symbolic and hard links, even before it exists.
/// Nothing for devices such as /dev/null, which may be shared.
std::optional<std::string> identify(const fs::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) {
    // Once its folders are created, new/../old leads to a file that exists.
    std::error_code error;
    const fs::path resolved = fs::weakly_canonical(fs::absolute(follow_links(path), error), error);
    if (error) return std::nullopt;
    if (stat(resolved.c_str(), &status) != 0) return resolved.native();
  }
  if (!S_ISREG(status.st_mode)) return std::nullopt;
  return fmt::format("{}:{}", status.st_dev, status.st_ino);
}

/// The files that a call uses, each with its role. Inputs come first. The shell may have redirected
/// a standard stream to one of the other files.
class Claims {
 public:
  void read(const std::string& name, const std::string& role) {
    const fs::path path = name == standard_stream ? "/dev/stdin" : name;
    std::error_code error;
    if (!fs::exists(path, error)) return;
    if (const auto file = identify(path)) inputs_.emplace(*file, role);
  }

  void write(const std::string& name, const std::string& role) {
    const fs::path path = name == standard_stream ? "/dev/stdout" : name;
    if (path == "/dev/stdout") claim_standard_output(role);
    const auto file = identify(path);
    if (!file) return;
    if (const auto input = inputs_.find(*file); input != inputs_.end()) {
      throw UsageError(fmt::format("{} would overwrite {}", role, input->second));
    }
    if (const auto [other, is_new] = outputs_.emplace(*file, role); !is_new) {
      throw UsageError(fmt::format("{} and {} would go to the same file", role, other->second));
    }
  }

 private:
  void claim_standard_output(const std::string& role) {
    if (!on_standard_output_.empty()) {
      throw UsageError(
          fmt::format("{} would share standard output with {}; give one a file, as with -o FILE",
                      role, on_standard_output_));
    }
    on_standard_output_ = role;
  }

  std::map<std::string, std::string> inputs_;
  std::map<std::string, std::string> outputs_;
  std::string on_standard_output_;
};

void claim_for_check(Claims& claims, const Options& options, const std::string& result) {
  if (options.input == standard_stream && result == standard_stream) {
    throw UsageError("only one of SOURCE and RESULT can be standard input");
  }
  claims.read(options.input, "the input");
  claims.read(result, "the netlist to check");
  if (options.stats) claims.write(*options.stats, "--stats");
}

void claim_for_mapping(Claims& claims, const Options& options) {
  const std::vector<Job> jobs = plan_jobs(options);
  const auto role = [&](const char* what, const std::string& name) {
    return jobs.size() == 1 ? what : fmt::format("{} '{}'", what, name);
  };
  for (const Job& job : jobs) claims.read(job.input, role("the input", job.input));
  for (const Job& job : jobs) {
    claims.write(job.output, role("the netlist", job.output));
    if (job.stats) claims.write(*job.stats, role("--stats", *job.stats));
  }
  if (options.csv) claims.write(*options.csv, "--csv");
}

}  // namespace

void refuse_file_conflicts(const Options& options, const std::string& architecture) {
  Claims claims;
  // A file that merely has a built-in architecture's name is not read.
  if (architecture != options.architecture.name) claims.read(architecture, "the architecture file");
  if (options.result) {
    claim_for_check(claims, options, *options.result);
  } else {
    claim_for_mapping(claims, options);
  }
}

}  // namespace dualmap::cli

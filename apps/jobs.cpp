#include "jobs.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>

namespace dualmap::cli {
namespace {

namespace fs = std::filesystem;

const char* extension_of(Format format) { return format == Format::verilog ? ".v" : ".blif"; }

void refuse_streams(const Options& options) {
  if (options.output == standard_stream) throw UsageError("several inputs need -o FOLDER");
  if (options.stats == standard_stream) {
    throw UsageError("with an output folder --stats names a folder too; --csv - prints a table");
  }
  for (const std::string& input : options.inputs) {
    if (input == standard_stream) {
      throw UsageError("standard input has no name to give to a file in the output folder");
    }
  }
}

}  // namespace

bool writes_to_folder(const Options& options) {
  std::error_code error;
  return options.inputs.size() > 1 || options.output.ends_with('/') ||
         (options.output != standard_stream && fs::is_directory(options.output, error));
}

std::vector<Job> plan_jobs(const Options& options) {
  if (!writes_to_folder(options)) return {{options.input, options.output, options.stats}};
  refuse_streams(options);
  std::vector<Job> jobs;
  std::map<std::string, std::string> input_of_stem;
  for (const std::string& input : options.inputs) {
    const std::string stem = fs::path(input).stem();
    Job job{input, fs::path(options.output) / (stem + extension_of(options.write.format)), {}};
    if (options.stats) job.stats = fs::path(*options.stats) / (stem + ".json");
    if (const auto [first, is_new] = input_of_stem.emplace(stem, input); !is_new) {
      throw UsageError(
          fmt::format("'{}' and '{}' would both go to '{}'", first->second, input, job.output));
    }
    jobs.push_back(std::move(job));
  }
  return jobs;
}

}  // namespace dualmap::cli

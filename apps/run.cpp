#include "run.hpp"

#include <chrono>
#include <memory>

#include "dualmap/dualmap.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

namespace dualmap::cli {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

Design read_design(const std::string& input, const Observer& observer) {
  if (input != standard_stream) return Design::read(input, observer);
  return Design::parse(read_standard_input(), standard_input_name, observer);
}

void check_output(const std::string& path) {
  if (path != standard_stream) OutputFile::check_writable(path);
}

std::unique_ptr<OutputFile> open_output(const std::string& path) {
  if (path == standard_stream) return std::make_unique<OutputFile>(OutputFile::StandardOutput{});
  return std::make_unique<OutputFile>(path);
}

/// Both files are complete before either replaces an old one.
void write_results(const Mapping& mapping, const Options& options) {
  const auto start = Clock::now();
  const auto netlist = open_output(options.output);
  mapping.write(netlist->stream(), options.write);
  netlist->close();

  std::unique_ptr<OutputFile> stats;
  if (options.stats) {
    const std::string json = mapping.stats_json({{"write", seconds_since(start)}});
    stats = open_output(*options.stats);
    stats->stream() << json;
    stats->close();
  }
  netlist->commit();
  if (stats) stats->commit();
}

}  // namespace

void run_circuit(const Options& options, const Reporter& reporter) {
  const auto start = Clock::now();
  // A mistyped folder should fail now, not after a long run.
  check_output(options.output);
  if (options.stats) check_output(*options.stats);

  const Observer observer = reporter.observer();
  const Design design = read_design(options.input, observer);
  const Mapping mapping = map(design, options.architecture, options.params, observer);
  write_results(mapping, options);
  reporter.summary(design.name(), mapping.stats(), seconds_since(start));
}

}  // namespace dualmap::cli

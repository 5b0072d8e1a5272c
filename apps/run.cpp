// One circuit, from its file to its results. Outputs are tried first and replaced last, so that a
// failure comes early and loses nothing.
#include "run.hpp"

#include <memory>
#include <optional>

#include "base/stopwatch.hpp"
#include "dualmap/dualmap.hpp"
#include "io/text/input_file.hpp"
#include "outputs.hpp"
#include "signals.hpp"

namespace dualmap::cli {
namespace {

Design read_design(const Options& options, const Observer& observer) {
  const Architecture& arch = options.architecture;
  if (options.input != standard_stream) return Design::read_for(arch, options.input, observer);
  return Design::parse_for(arch, read_standard_input(), standard_input_name, observer);
}

/// Where the user has chosen how long to search, Ctrl-C may shorten that.
Mapping map_design(const Design& design, const Options& options, Observer observer) {
  const MapParams& params = options.params;
  std::optional<GentleInterrupt> gentle;
  if (params.effort == Effort::max || params.budget || params.time_limit) {
    gentle.emplace();
    observer.should_stop = GentleInterrupt::has_come;
  }
  return map(design, options.architecture, params, observer);
}

/// Both files are complete before either replaces an old one.
void write_results(const Mapping& mapping, const Options& options, std::vector<PhaseTime> phases) {
  const Stopwatch stopwatch;
  const auto netlist = open_output(options.output);
  mapping.write(netlist->stream(), options.write);
  netlist->close();
  phases.push_back({"write", stopwatch.seconds()});

  std::unique_ptr<OutputFile> stats;
  if (options.stats)
    stats = write_uncommitted(*options.stats, mapping.stats_json(phases, options.critical_path));
  const InterruptDelay delay;
  netlist->commit();
  if (stats) stats->commit();
}

}  // namespace

Outcome run_circuit(const Options& options, const Reporter& reporter) {
  const Stopwatch stopwatch;
  if (GentleInterrupt::has_come()) throw Error("not mapped: the run was interrupted");
  // A mistyped folder should fail now, not after a long run.
  check_output(options.output);
  if (options.stats) check_output(*options.stats);

  const Observer observer = reporter.observer();
  const Design design = read_design(options, observer);
  const Mapping mapping = map_design(design, options, observer);
  std::vector<PhaseTime> phases;
  if (options.verify) {
    const Stopwatch verifying;
    reporter.simulation(design.name(), mapping.verify());
    phases.push_back({"verify", verifying.seconds()});
  }
  if (mapping.stats().proved) reporter.proof(design.name());
  write_results(mapping, options, std::move(phases));
  if (options.critical_path) reporter.critical_path(design.name(), mapping.critical_path());
  reporter.search_end(design.name(), mapping.stats());
  reporter.summary(design.name(), mapping.stats(), stopwatch.seconds());
  return {options.input, options.output, design.name(), mapping.stats(), stopwatch.seconds(), {}};
}

void run_check(const Options& options, const Reporter& reporter) {
  if (options.stats) check_output(*options.stats);
  const Observer observer = reporter.observer();
  const Design design = read_design(options, observer);
  const std::string path = options.result.value_or("");
  const bool is_piped = path == standard_stream;
  const std::string origin = is_piped ? standard_input_name : path;
  const CheckReport report = check_with({.ports = options.ports, .prove = options.params.prove},
                                        design, is_piped ? read_standard_input() : read_file(path),
                                        options.architecture, origin, observer);
  if (options.stats) write_uncommitted(*options.stats, report.json())->commit();
  if (report.proved) {
    reporter.proof(origin);
  } else {
    reporter.simulation(origin, report.simulation);
  }
  reporter.summary(origin, report, options.architecture);
}

}  // namespace dualmap::cli

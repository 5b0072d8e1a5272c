#include "abc9/run_script.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <system_error>

#include "abc9/check_result.hpp"
#include "abc9/device.hpp"
#include "abc9/environment.hpp"
#include "abc9/map_for_abc9.hpp"
#include "abc9/pad_luts.hpp"
#include "base/stopwatch.hpp"
#include "io/abc9/script.hpp"
#include "io/abc9/write_xaiger.hpp"
#include "io/text/input_file.hpp"
#include "outputs.hpp"
#include "target/validate.hpp"

namespace dualmap::cli {
namespace {

void remove_old_output(const Abc9Script& script) {
  std::error_code error;
  for (const std::string& input : {script.input, script.lut_library, script.box_library}) {
    if (std::filesystem::equivalent(script.output, input, error))
      throw Error(script.output, 0, "the output would replace an input");
  }
  if (std::filesystem::is_regular_file(script.output, error))
    std::filesystem::remove(script.output);
  check_output(script.output);
}

void report(const Abc9Mapping& mapping, const Simulation& simulation, const Options& options,
            double seconds, const Reporter& reporter) {
  const std::string subject = "dualmap";
  if (options.verify) reporter.simulation(subject, simulation);
  if (options.params.prove) reporter.proof(subject);
  reporter.search_end(subject, mapping.stats);
  const std::string wide =
      fmt::format(": {} wide LUTs in {:g} sites; the rest", mapping.wide_luts, mapping.wide_sites);
  reporter.summary(mapping.wide_luts == 0 ? subject : subject + wide, mapping.stats, seconds);
}

}  // namespace

void run_abc9_script(const std::string& path, Reporter& reporter) {
  const Stopwatch stopwatch;
  Observer observer = reporter.observer();
  const Abc9Script script = read_abc9_script(read_file(path), {path, observer});
  remove_old_output(script);
  const LutLibrary luts =
      read_lut_library(read_file(script.lut_library), {script.lut_library, observer});
  const BoxLibrary boxes =
      script.box_library.empty()
          ? BoxLibrary{}
          : read_box_library(read_file(script.box_library), {script.box_library, observer});

  const Abc9Options options = read_environment(choose_architecture(luts, boxes));
  reporter.set_verbosity(options.verbosity);
  observer = reporter.observer();
  Abc9Device device = fit_to_library(options.architecture, luts, script.wire_delay);
  XaigerDesign design = read_xaiger(read_file(script.input), boxes, {script.input, observer});
  complete_boxes(design.circuit, device);
  if (options.params.depth) forget_times(design.circuit, device);
  validate_architecture(device.arch);

  Abc9Mapping mapping =
      map_for_abc9(design.circuit, device, options.params, script.target_delay, observer);
  if (options.pads_luts && device.arch.slice && luts.size() >= truth_variables)
    pad_data_luts(design.circuit, mapping.luts);
  const std::string bytes = write_xaiger(design, mapping.luts);
  const Simulation simulation =
      check_abc9_result(design, bytes, boxes, luts.size(), options.params.prove);
  write_uncommitted(script.output, bytes)->commit();
  report(mapping, simulation, options, stopwatch.seconds(), reporter);
}

}  // namespace dualmap::cli

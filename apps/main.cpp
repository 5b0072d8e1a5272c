#include <csignal>
#include <exception>
#include <string>

#include "batch.hpp"
#include "compare_rtlil.hpp"
#include "io/output_file.hpp"
#include "memory.hpp"
#include "options.hpp"
#include "report.hpp"
#include "run.hpp"
#include "signals.hpp"

namespace {

constexpr int exit_done = 0;
constexpr int exit_failed = 1;
constexpr int exit_usage = 2;

}  // namespace

int main(int argc, char** argv) {
  using namespace dualmap::cli;
  tune_allocator();
  install_signal_handlers();
  Reporter reporter;
  try {
    if (argc > 1 && argv[1] == compare_rtlil_option) {
      compare_rtlil({argv + 2, argv + argc});
    } else if (const auto options = parse_command_line(argc, argv)) {
      reporter.set_verbosity(options->verbosity);
      if (!options->result) return run_batch(*options, reporter) ? exit_done : exit_failed;
      run_check(*options, reporter);
    }
    return exit_done;
  } catch (const UsageError& error) {
    reporter.error(std::string(error.what()) + "\nRun 'dualmap --help' for the options.");
    return exit_usage;
  } catch (const dualmap::ClosedPipe&) {
    die_of(SIGPIPE);
  } catch (const std::exception& error) {
    reporter.error(describe(error));
  }
  return exit_failed;
}

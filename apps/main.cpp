#include <csignal>
#include <exception>
#include <new>
#include <string>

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
    if (const auto options = parse_command_line(argc, argv)) {
      reporter.set_verbosity(options->verbosity);
      options->result ? run_check(*options, reporter) : run_circuit(*options, reporter);
    }
    return exit_done;
  } catch (const UsageError& error) {
    reporter.error(std::string(error.what()) + "\nRun 'dualmap --help' for the options.");
    return exit_usage;
  } catch (const dualmap::ClosedPipe&) {
    die_of(SIGPIPE);
  } catch (const std::bad_alloc&) {
    reporter.error("out of memory: the design needs more than this process may use");
  } catch (const std::exception& error) {
    reporter.error(error.what());
  }
  return exit_failed;
}

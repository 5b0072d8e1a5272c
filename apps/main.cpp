#include <csignal>
#include <exception>
#include <new>
#include <string>

#include "options.hpp"
#include "report.hpp"
#include "run.hpp"

namespace {

constexpr int exit_done = 0;
constexpr int exit_failed = 1;
constexpr int exit_usage = 2;

/// A closed pipe or a file size limit then fails the write, and temporary files are removed.
void ignore_write_signals() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
}

}  // namespace

int main(int argc, char** argv) {
  using namespace dualmap::cli;
  ignore_write_signals();
  Reporter reporter;
  try {
    if (const auto options = parse_command_line(argc, argv)) {
      reporter.set_verbosity(options->verbosity);
      run_circuit(*options, reporter);
    }
    return exit_done;
  } catch (const UsageError& error) {
    reporter.error(std::string(error.what()) + "\nRun 'dualmap --help' for the options.");
    return exit_usage;
  } catch (const std::bad_alloc&) {
    reporter.error("out of memory");
  } catch (const std::exception& error) {
    reporter.error(error.what());
  }
  return exit_failed;
}

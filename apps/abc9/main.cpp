// dualmap in the place of ABC, for Yosys's abc9.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <exception>
#include <iostream>
#include <string>
#include <vector>

#include "abc9/print_pairs.hpp"
#include "abc9/run_script.hpp"
#include "memory.hpp"
#include "options.hpp"
#include "report.hpp"
#include "signals.hpp"

namespace dualmap::cli {
namespace {

constexpr int exit_done = 0;
constexpr int exit_failed = 1;
constexpr int exit_usage = 2;

constexpr const char* help =
    R"(Stands in for ABC under Yosys's abc9. Put this line before the synthesis:

  scratchpad -set abc9.exe dualmap-abc9

Usage: dualmap-abc9 [-s] -f SCRIPT               as Yosys calls it
       dualmap-abc9 --pair vivado|nextpnr BLIF   as dualmap-yosys --pair calls it
       dualmap-abc9 --help | --version

DUALMAP_OPTIONS in the environment holds dualmap's options (see dualmap --help), but for those
about files. --optimize is the default here, and --no-optimize turns it off. --no-padding is for
a Xilinx script that does not run opt_lut_ins after abc9.

Exit status: 0 done, 1 bad input or failed run, 2 bad command line or options.
)";

void run_command(std::vector<std::string> words, Reporter& reporter) {
  if (!words.empty() && words[0] == "-s") words.erase(words.begin());
  const std::string first = words.empty() ? "" : words[0];
  if (first == "-f" && words.size() > 1) {
    // Yosys does not quote the path.
    run_abc9_script(fmt::format("{}", fmt::join(words.begin() + 1, words.end(), " ")), reporter);
  } else if (first == "--pair" && words.size() == 3 &&
             (words[1] == "vivado" || words[1] == "nextpnr")) {
    print_pairs(words[2], words[1] == "vivado" ? Placer::vivado : Placer::nextpnr, reporter);
  } else if (first == "-h" || first == "--help") {
    std::cout << help;
  } else if (first == "--version") {
    std::cout << "dualmap-abc9 " << version() << '\n';
  } else {
    throw UsageError("expected -f SCRIPT, as Yosys's abc9 gives it");
  }
}

}  // namespace
}  // namespace dualmap::cli

int main(int argc, char** argv) {
  using namespace dualmap::cli;
  tune_allocator();
  install_signal_handlers();
  Reporter reporter;
  try {
    run_command({argv + std::min(argc, 1), argv + argc}, reporter);
    return exit_done;
  } catch (const UsageError& error) {
    reporter.error(std::string(error.what()) + "\nRun 'dualmap-abc9 --help' for the usage.");
    return exit_usage;
  } catch (const std::exception& error) {
    reporter.error(describe(error));
  }
  return exit_failed;
}

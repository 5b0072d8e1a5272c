// Hints and verdict have one fact on a line, as words between spaces; no name in RTLIL holds one.
#include "compare_rtlil.hpp"

#include <iostream>
#include <sstream>
#include <string>

#include "io/text/input_file.hpp"
#include "options.hpp"
#include "simulation/compare_designs.hpp"
#include "simulation/lanes.hpp"

namespace dualmap::cli {
namespace {

constexpr const char* no_instance = "-";

rtlil::Design read_rtlil(const std::string& path) {
  const Observer silent;
  return rtlil::read_design(read_file(path), Diagnostics(path, silent));
}

std::vector<sim::RegisterHint> read_hints(const std::string& path) {
  std::istringstream text(read_file(path));
  std::vector<sim::RegisterHint> hints;
  for (sim::RegisterHint hint; text >> hint.wire >> hint.bit >> hint.start >> hint.flip_flop;) {
    hints.push_back(hint);
  }
  return hints;
}

void print_places(const char* kind, const std::vector<sim::Divergence>& places) {
  for (const auto& [step, instance, name, bit] : places) {
    std::cout << kind << ' ' << step << ' ' << (instance.empty() ? no_instance : instance) << ' '
              << name << ' ' << bit << '\n';
  }
}

}  // namespace

void compare_rtlil(std::span<char* const> words) {
  if (words.size() != 4) throw UsageError("only dualmap-yosys passes this option");
  const sim::Verdict verdict = sim::compare_designs(read_rtlil(words[0]), read_rtlil(words[1]),
                                                    words[3], read_hints(words[2]));
  if (!verdict.fault.empty()) std::cout << "fault " << verdict.fault << '\n';
  if (verdict.depends_on_start) std::cout << "depends_on_start\n";
  print_places("wrong_output", verdict.wrong_outputs);
  print_places("wrong_register", verdict.wrong_registers);
  for (const std::string& gap : verdict.gaps) std::cout << "gap " << gap << '\n';
  std::cout << "compared " << verdict.compared_bits << ' ' << sim::num_runs << ' ' << verdict.cycles
            << '\n';
}

}  // namespace dualmap::cli

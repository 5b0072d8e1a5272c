#include "csv.hpp"

#include <fmt/format.h>

#include <string_view>

namespace dualmap::cli {
namespace {

/// A spreadsheet runs such a cell as a formula, quoted or not, unless an apostrophe comes first.
/// Text that starts with an apostrophe gets one too, so that a reader can always undo it.
bool needs_apostrophe(std::string_view text) { return text.find_first_of("=+-@\t\r\n'") == 0; }

std::string cell(const std::string& text) {
  std::string guarded = needs_apostrophe(text) ? "'" + text : text;
  if (guarded.find_first_of(",;\"\t\r\n") == std::string::npos) return guarded;
  std::string quoted = "\"";
  for (const char character : guarded) quoted.append(character == '"' ? 2 : 1, character);
  return quoted + '"';
}

std::string row(const Outcome& outcome) {
  if (!outcome.stats) {
    return fmt::format("{},failed,,,,,,,,,,{}\n", cell(outcome.input), cell(outcome.error));
  }
  const MapStats& stats = *outcome.stats;
  return fmt::format("{},ok,{},{},{},{},{},{},{},{},{:.3f},\n", cell(outcome.input),
                     cell(outcome.output), cell(outcome.design), stats.sites, stats.luts,
                     stats.pairs, stats.depth, stats.delay, stats.cost, outcome.seconds);
}

}  // namespace

std::string format_csv(const std::vector<Outcome>& outcomes) {
  std::string text = "input,status,output,design,sites,luts,pairs,depth,delay,cost,seconds,error\n";
  for (const Outcome& outcome : outcomes) text += row(outcome);
  return text;
}

}  // namespace dualmap::cli

#include "check/check_blif.hpp"

#include <fmt/format.h>

#include <utility>

#include "check/blif_sites.hpp"
#include "check/compare.hpp"
#include "io/read_blif.hpp"
#include "io/text_decoding.hpp"

namespace dualmap {

CheckReport check_blif(const Circuit& design, std::string bytes, const Architecture& arch,
                       const Diagnostics& diagnostics) {
  if (bytes.starts_with("aig ") || bytes.starts_with("aag ")) {
    diagnostics.fail(0, "the result must be BLIF, as AIGER has no LUTs; the source comes first");
  }
  std::string text = decode_text(std::move(bytes), diagnostics);
  BlifSites sites = check_blif_sites(text, arch, diagnostics);
  const Circuit result = read_blif(std::move(text), diagnostics);
  const TerminalMap map = match_terminals(design, result, sites.lines, diagnostics);

  AigSimulator simulator(result.aig);
  const Comparison comparison = compare(design, simulator, map);
  if (const auto& difference = comparison.difference) {
    const SinkPlace place = locate_sink(result, map.sinks[difference->sink]);
    diagnostics.fail(sites.lines.at(place.part, place.index),
                     place.description + " " + difference->description);
  }
  sites.counts.simulation = comparison.simulation;
  return sites.counts;
}

std::string CheckReport::json() const {
  return fmt::format(R"({{
  "format_version": 1,
  "sites": {},
  "luts": {},
  "pairs": {},
  "depth": {},
  "edges": {},
  "patterns": {},
  "exhaustive": {}
}}
)",
                     sites, luts, pairs, depth, edges, simulation.patterns, simulation.exhaustive);
}

}  // namespace dualmap

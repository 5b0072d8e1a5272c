#include "check/check_blif.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "check/blif_sites.hpp"
#include "check/compare.hpp"
#include "check/merged_latches.hpp"
#include "io/blif/read_blif.hpp"
#include "io/text/text_decoding.hpp"

namespace dualmap {
namespace {

std::vector<Literal> inner_literals(const Circuit& circuit) {
  std::vector<Literal> literals;
  literals.reserve(circuit.inner_nets.size());
  for (const InnerNet& net : circuit.inner_nets) literals.push_back(net.literal);
  return literals;
}

}  // namespace

CheckReport check_blif(const Circuit& design, std::string bytes, const Architecture& arch,
                       const Diagnostics& diagnostics, const CheckOptions& options,
                       const std::function<Invariants()>& find_invariants) {
  if (bytes.starts_with("aig ") || bytes.starts_with("aag ")) {
    diagnostics.fail(0, "the result must be BLIF, as AIGER has no LUTs; the source comes first");
  }
  std::string text = decode_text(std::move(bytes), diagnostics);
  BlifSites sites = check_blif_sites(text, arch, diagnostics);
  const std::vector<MergedLatch> claims = find_merged_latches(text, design, diagnostics);
  const Circuit result = read_blif(std::move(text), diagnostics, arch.boxes);
  std::optional<MergedDesign> merged;
  if (!claims.empty()) merged.emplace(design, find_invariants(), claims, diagnostics);
  const TerminalMap map = match_terminals(merged ? merged->circuit() : design, result,
                                          options.ports, sites.lines, diagnostics);

  const Comparison comparison =
      merged          ? std::move(*merged).compare_with(result, map, options.prove)
      : options.prove ? compare_and_prove(design, result.aig, map, inner_literals(result))
                      : compare(design, Simulator(result.aig), map);
  if (const auto& difference = comparison.difference) {
    const SinkPlace place = locate_sink(result, map.sinks[difference->sink]);
    diagnostics.fail(sites.lines.at(place.part, place.index),
                     place.description + " " + difference->description);
  }
  sites.counts.simulation = comparison.simulation;
  sites.counts.proved = options.prove;
  return sites.counts;
}

std::string CheckReport::json() const {
  return fmt::format(R"({{
  "format_version": 1,
  "sites": {},
  "luts": {},
  "pairs": {},
  "route_throughs": {},
  "depth": {},
  "edges": {},
  "patterns": {},
  "exhaustive": {},
  "proved": {}
}}
)",
                     sites, luts, pairs, route_throughs, depth, edges, simulation.patterns,
                     simulation.exhaustive, proved);
}

}  // namespace dualmap

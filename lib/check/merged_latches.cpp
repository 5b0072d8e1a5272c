#include "check/merged_latches.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

#include "dualmap/error.hpp"
#include "io/text/scanning.hpp"
#include "proof/induction.hpp"

namespace dualmap {
namespace {

using Fate = MergedLatch::Fate;

/// Each latch's source.
std::unordered_map<std::string_view, std::uint32_t> index_latches(const Circuit& circuit) {
  std::unordered_map<std::string_view, std::uint32_t> sources;
  for (const Latch& latch : circuit.latches)
    sources.emplace(circuit.names[circuit.source_names[latch.source]], latch.source);
  return sources;
}

/// Copies the gates, given the images of the sources.
void copy_gates(const Aig& logic, std::vector<Literal>& images, Aig& into) {
  for (Node node = logic.first_and(); node < logic.num_nodes(); ++node) {
    images[node] =
        into.add_and(translate(images, logic.fanin0(node)), translate(images, logic.fanin1(node)));
  }
}

void mask_outputs(Aig& aig, Literal mask) {
  for (std::size_t sink = 0; sink < aig.outputs().size(); ++sink)
    aig.set_output(sink, aig.add_and(aig.outputs()[sink], mask));
}

}  // namespace

std::vector<MergedLatch> find_merged_latches(std::string_view text, const Circuit& design,
                                             const Diagnostics& diagnostics) {
  std::vector<MergedLatch> claims;
  if (design.latches.empty() || text.find(MergedLatch::keyword) == std::string_view::npos)
    return claims;
  const auto latches = index_latches(design);
  for (std::uint32_t line = 1; !text.empty(); ++line) {
    std::string_view rest = take_line(text);
    skip_blanks(rest);
    if (!rest.starts_with('#')) continue;
    rest.remove_prefix(1);
    if (take_word(rest) != MergedLatch::keyword) continue;
    const std::string_view name = take_word(rest);
    // The design may be a netlist with these very comments.
    if (!latches.contains(name)) continue;
    const auto* verb = std::ranges::find(MergedLatch::verbs, take_word(rest));
    const auto fate = static_cast<Fate>(verb - MergedLatch::verbs.begin());
    const std::string_view other = take_word(rest);
    if (verb == MergedLatch::verbs.end() || other.empty() || !take_word(rest).empty() ||
        (fate == Fate::is && other != "0" && other != "1" && other != "unused")) {
      diagnostics.fail(line, fmt::format("'equals LATCH', 'inverts LATCH', 'is 0', 'is 1' or 'is "
                                         "unused' must follow the merged latch {}",
                                         quote(name)));
    }
    claims.push_back({std::string(name), fate, std::string(other), line});
  }
  return claims;
}

MergedDesign::MergedDesign(const Circuit& design, const Invariants& invariants,
                           std::span<const MergedLatch> claims, const Diagnostics& diagnostics)
    : circuit_(design),
      images_(design.aig.num_nodes(), no_literal),
      is_dropped_source_(design.aig.num_inputs()),
      is_dropped_sink_(design.aig.outputs().size()) {
  for (const ClockInvariants& clock : invariants) {
    if (!prove_by_induction(design, clock))
      throw Error("the equalities among the latches failed their proof, which is a bug in dualmap");
  }
  replace_equals(design.aig, invariants);
  drop_latches(claims, diagnostics);
  for (std::size_t sink = 0; sink < is_dropped_sink_.size(); ++sink) {
    circuit_.aig.add_output(
        is_dropped_sink_[sink] ? literal_false : translate(images_, design.aig.outputs()[sink]));
  }
}

void MergedDesign::replace_equals(const Aig& design, const Invariants& invariants) {
  std::vector<Literal> equals(design.num_nodes(), no_literal);
  for (const ClockInvariants& clock : invariants) {
    for (const Equality& each : clock.equalities) {
      if (equals[each.node] == no_literal) equals[each.node] = each.equal;
    }
  }
  Aig& aig = circuit_.aig = Aig(design.num_inputs());
  for (const Node node : order_by_level(design.count_levels())) {
    const Literal own = !design.is_and(node) ? literal_of(node)
                                             : aig.add_and(translate(images_, design.fanin0(node)),
                                                           translate(images_, design.fanin1(node)));
    images_[node] = equals[node] == no_literal ? own : translate(images_, equals[node]);
    if (design.is_and(node) && images_[node] != own)
      all_hold_ = aig.add_and(all_hold_, invert(aig.add_xor(own, images_[node])));
  }
}

/// An unused latch needs no proof here: the comparison gives it every value.
void MergedDesign::drop_latches(std::span<const MergedLatch> claims,
                                const Diagnostics& diagnostics) {
  const auto latches = index_latches(circuit_);
  const auto value_of = [&](std::string_view name) {
    const auto latch = latches.find(name);
    return latch == latches.end() ? no_literal : translate(images_, Aig::input(latch->second));
  };
  for (const MergedLatch& claim : claims) {
    is_dropped_source_[latches.at(claim.name)] = true;
    if (claim.fate == Fate::is && claim.other == "unused") continue;
    const Literal claimed = claim.fate == Fate::is
                                ? literal_of(0, claim.other == "1")
                                : invert_if(value_of(claim.other), claim.fate == Fate::inverts);
    if (value_of(claim.name) != claimed) {
      diagnostics.fail(claim.line,
                       fmt::format("induction does not show that latch {} always {} {}",
                                   quote(claim.name), claim.verb(), quote(claim.other)));
    }
  }
  for (Latch& latch : circuit_.latches) {
    latch.fix_start();
    is_dropped_sink_[latch.data_sink] = is_dropped_source_[latch.source];
    if (latch.control_sink)
      is_dropped_sink_[*latch.control_sink] = is_dropped_source_[latch.source];
  }
  std::erase_if(circuit_.latches,
                [&](const Latch& latch) { return is_dropped_source_[latch.source]; });
}

Comparison MergedDesign::compare_with(const Circuit& result, const TerminalMap& map,
                                      bool with_proof) && {
  // The result over the design's sources. It starts as a copy, so that it has the mask below.
  Aig aig = circuit_.aig;
  std::vector<Literal> images(result.aig.num_nodes());
  for (std::uint32_t source = 0; source < map.sources.size(); ++source) {
    if (!is_dropped_source_[source]) images[map.sources[source] + 1] = images_[source + 1];
  }
  copy_gates(result.aig, images, aig);
  for (std::size_t sink = 0; sink < map.sinks.size(); ++sink) {
    if (!is_dropped_sink_[sink])
      aig.set_output(sink, translate(images, result.aig.outputs()[map.sinks[sink]]));
  }
  std::vector<Literal> nets;
  nets.reserve(result.inner_nets.size());
  for (const InnerNet& net : result.inner_nets) nets.push_back(translate(images, net.literal));

  const TerminalMap same = same_terminals(aig);
  Comparison comparison = with_proof ? compare_and_prove(circuit_, aig, same, nets)
                                     : compare(circuit_, Simulator(aig), same);
  if (!comparison.difference || all_hold_ == literal_true) return comparison;
  // A result that used fewer of the equalities may differ where they fail, which is never reached.
  mask_outputs(circuit_.aig, all_hold_);
  mask_outputs(aig, all_hold_);
  return compare_and_prove(circuit_, aig, same, nets);
}

void prove_latch_merge(const Circuit& design, const Invariants& invariants, const Circuit& merged) {
  const std::string origin = "the merged design";
  const Observer silent;
  const Diagnostics diagnostics(origin, silent);
  MergedDesign expected(design, invariants, merged.merged_latches, diagnostics);
  const TerminalMap map =
      match_terminals(expected.circuit(), merged, PortMatch::position, {}, diagnostics);
  refuse_difference(design, std::move(expected).compare_with(merged, map, true).difference,
                    "merging latches failed its check, which is a bug in dualmap: ");
}

}  // namespace dualmap

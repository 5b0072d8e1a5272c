// Written directly rather than through toml++, whose tables sort their keys and expect valid UTF-8.
#include "io/stats_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "io/option_names.hpp"
#include "io/text/text_decoding.hpp"
#include "network/by_lut_size.hpp"
#include "target/validate.hpp"

namespace dualmap {
namespace {

/// Goes up when a field changes its meaning or goes away, not when one is added.
constexpr unsigned format_version = 1;

/// Not a stray byte, a surrogate, or a sequence that is longer than its code needs.
bool is_well_formed(Character character) {
  const auto [code, size] = character;
  const std::size_t needed = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  return size == needed && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

std::string json_text(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const Character found = first_character(text);
    const auto [code, size] = is_well_formed(found) ? found : Character{0xFFFD, 1};
    if (code < 0x20 || !is_well_formed(found)) {
      json += fmt::format("\\u{:04x}", std::uint32_t{code});
    } else {
      if (code == '"' || code == '\\') json += '\\';
      json += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return json + '"';
}

std::string real(double value) { return std::isfinite(value) ? fmt::format("{}", value) : "null"; }
/// Drops the rounding error that adding leaves, as in 0.1 + 0.2.
std::string real_sum(double value) {
  return std::isfinite(value) ? fmt::format("{:.12g}", value) : "null";
}
std::string fixed(double value) { return fmt::format("{:.6f}", value); }
std::string whole(std::size_t value) { return std::to_string(value); }
std::string setting(std::optional<unsigned> value) { return value ? whole(*value) : "null"; }
std::string boolean(bool value) { return value ? "true" : "false"; }

/// Keys, and values that are JSON already.
using Members = std::vector<std::pair<std::string, std::string>>;

/// Puts each item on a line of its own, `level` steps in; level 0 keeps them all on one line.
std::string enclose(char open, const std::vector<std::string>& items, char close, unsigned level) {
  const auto line_start = [&](std::size_t steps) { return '\n' + std::string(2 * steps, ' '); };
  std::string json(1, open);
  for (const std::string& item : items) {
    if (json.size() > 1) json += level == 0 ? ", " : ",";
    if (level > 0) json += line_start(level);
    json += item;
  }
  if (level > 0 && !items.empty()) json += line_start(level - 1);
  return json + close;
}

std::string object(const Members& members, unsigned level) {
  std::vector<std::string> items;
  for (const auto& [key, value] : members) items.push_back(json_text(key) + ": " + value);
  return enclose('{', items, '}', level);
}

std::string luts_by_size(const MapStats& stats) {
  Members members;
  for (unsigned size = 1; size <= std::max(stats.architecture.k_single, truth_variables); ++size) {
    members.emplace_back(whole(size), whole(luts_of_size(stats, size)));
  }
  return object(members, 0);
}

std::string delays(const DelayTable& by_size, unsigned largest) {
  std::vector<std::string> items;
  for (unsigned index = 0; index < largest; ++index) items.push_back(real(by_size[index]));
  return enclose('[', items, ']', 0);
}

std::string architecture(const Architecture& arch) {
  Members members = {{"name", json_text(arch.name)}};
  for (const TupleField& field : tuple_fields) {
    members.emplace_back(field.name, whole(arch.*field.value));
  }
  members.emplace_back("delay", delays(single_delays(arch), arch.k_single));
  for (unsigned output = 0; output < paired_delay_fields.size(); ++output) {
    members.emplace_back(paired_delay_fields[output],
                         delays(paired_delays(arch, output), arch.k_single));
  }
  members.emplace_back("pin_delay", delays(arch.pin_delay, arch.k_single));
  for (const auto& [name, value] : number_fields) members.emplace_back(name, real(arch.*value));
  if (arch.slice) {
    members.emplace_back("slice",
                         json_text(placer_names[static_cast<std::size_t>(arch.slice->placer)]));
    if (const std::optional<SliceDelays>& cells = arch.slice->delays) {
      for (const auto& [name, value] : slice_delay_fields)
        members.emplace_back(name, real(*cells.*value));
      for (const auto& [name, value] : memory_delay_fields)
        members.emplace_back(name, real((*cells.*value).value_or(cells->launch)));
    }
  }
  return object(members, 2);
}

std::string parameters(const MapParams& params) {
  const Members weights = {{"area", real(params.weights.area)},
                           {"shared", real(params.weights.shared)},
                           {"delay", real(params.weights.delay)},
                           {"inputs", real(params.weights.inputs)},
                           {"nodes", real(params.weights.nodes)}};
  return object({{"method", json_text(name_of(method_names, params.method))},
                 {"effort", json_text(name_of(effort_names, params.effort))},
                 {"goal", json_text(name_of(goal_names, params.goal))},
                 {"depth", setting(params.depth)},
                 {"delay", params.delay ? real(*params.delay) : "null"},
                 {"relax", real(params.relax)},
                 {"lut_size", setting(params.lut_size)},
                 {"cuts", setting(params.cuts)},
                 {"flow_rounds", setting(params.flow_rounds)},
                 {"exact_rounds", setting(params.exact_rounds)},
                 {"sweeps", setting(params.sweeps)},
                 {"seed", std::to_string(params.seed)},
                 {"bucket_limit", setting(params.bucket_limit)},
                 {"candidate_limit", setting(params.candidate_limit)},
                 {"pair_limit", setting(params.pair_limit)},
                 {"weights", object(weights, 0)},
                 {"threads", setting(params.threads)},
                 {"lut6_2", boolean(params.lut6_2)},
                 {"wide_muxes", boolean(params.wide_muxes)},
                 {"merge_latches", boolean(params.merge_latches)},
                 {"optimize", boolean(params.optimize)},
                 {"balance", boolean(params.balance)},
                 {"simd", boolean(params.vector_instructions)},
                 {"budget", params.budget ? std::to_string(*params.budget) : "null"},
                 {"time_limit", params.time_limit ? real(*params.time_limit) : "null"}},
                2);
}

std::string rounds(const MapStats& stats) {
  std::vector<std::string> items;
  for (const RoundStats& round : stats.rounds) {
    items.push_back(object({{"name", json_text(round.name)},
                            {"depth", whole(round.depth)},
                            {"luts", whole(round.luts)},
                            {"pairs", whole(round.pairs)},
                            {"sites", whole(round.sites)},
                            {"seconds", fixed(round.seconds)}},
                           0));
  }
  return enclose('[', items, ']', 2);
}

std::string path(const std::vector<PathStep>& steps) {
  std::vector<std::string> items;
  items.reserve(steps.size());
  for (const PathStep& step : steps) {
    items.push_back(object({{"net", json_text(step.net)}, {"arrival", real_sum(step.arrival)}}, 0));
  }
  return enclose('[', items, ']', 2);
}

/// A phase that ran several times appears once, with the sum.
std::string seconds_by_phase(const MapStats& stats) {
  std::vector<PhaseTime> sums;
  double total = 0;
  for (const PhaseTime& phase : stats.phases) {
    total += phase.seconds;
    const auto sum = std::find_if(sums.begin(), sums.end(),
                                  [&](const PhaseTime& other) { return other.name == phase.name; });
    if (sum == sums.end()) {
      sums.push_back(phase);
    } else {
      sum->seconds += phase.seconds;
    }
  }
  Members members;
  for (const PhaseTime& sum : sums) members.emplace_back(sum.name, fixed(sum.seconds));
  members.emplace_back("total", fixed(total));
  return object(members, 2);
}

}  // namespace

std::string format_stats_json(const MapStats& stats, std::string_view design,
                              std::string_view program_version,
                              const std::optional<std::vector<PathStep>>& critical_path) {
  const double dual_ratio =
      stats.sites == 0 ? 0 : static_cast<double>(stats.pairs) / static_cast<double>(stats.sites);
  Members members = {{"format_version", whole(format_version)},
                     {"dualmap_version", json_text(program_version)},
                     {"design", json_text(design)},
                     {"sites", whole(stats.sites)},
                     {"luts", whole(stats.luts)},
                     {"pairs", whole(stats.pairs)},
                     {"route_throughs", whole(stats.route_throughs)},
                     {"placer_pairs", whole(stats.placer_pairs)},
                     {"least_slices", whole(stats.least_slices)},
                     {"merged_latches", whole(stats.merged_latches)},
                     {"depth", whole(stats.depth)},
                     {"delay", real_sum(stats.delay)},
                     {"cost", real_sum(stats.cost)},
                     {"proved", boolean(stats.proved)},
                     {"search_end", json_text(name_of(search_end_names, stats.search_end))},
                     {"single_sites", whole(stats.sites - stats.pairs)},
                     {"dual_sites", whole(stats.pairs)},
                     {"dual_ratio", fixed(dual_ratio)},
                     {"edges", whole(stats.edges)},
                     {"luts_by_size", luts_by_size(stats)},
                     {"architecture", architecture(stats.architecture)},
                     {"parameters", parameters(stats.params)},
                     {"rounds", rounds(stats)},
                     {"seconds", seconds_by_phase(stats)}};
  if (critical_path) members.emplace_back("critical_path", path(*critical_path));
  return object(members, 1) + '\n';
}

}  // namespace dualmap

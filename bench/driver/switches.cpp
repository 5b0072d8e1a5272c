#include "switches.hpp"

#include <optional>

#include "dualmap/error.hpp"
#include "techniques.hpp"

namespace dualmap {
namespace {

std::optional<unsigned> take(Settings& settings, const std::string& name) {
  const auto entry = settings.extract(name);
  return entry ? std::optional(entry.mapped()) : std::nullopt;
}

MapParams take_params(Settings& settings) {
  MapParams params;
  if (take(settings, "paper").value_or(0) != 0) params.method = Method::paper;
  if (take(settings, "high_effort").value_or(0) != 0) params.effort = Effort::high;
  params.optimize = take(settings, "optimize").value_or(0) != 0;
  if (take(settings, "max_effort").value_or(0) != 0) params.effort = Effort::max;
  if (take(settings, "area_goal").value_or(0) != 0) params.goal = Goal::area;
  params.budget = take(settings, "budget");
  params.depth = take(settings, "depth");
  params.threads = take(settings, "threads");
  params.cuts = take(settings, "cuts");
  params.flow_rounds = take(settings, "flow_rounds");
  params.exact_rounds = take(settings, "exact_rounds");
  params.sweeps = take(settings, "sweeps");
  params.seed = take(settings, "seed").value_or(0);
  params.bucket_limit = take(settings, "bucket_limit");
  params.candidate_limit = take(settings, "candidate_limit");
  params.pair_limit = take(settings, "pair_limit");
  return params;
}

void alter(Preset& preset, const std::string& name, unsigned value) {
  const bool on = value != 0;
  if (name == "small_cuts") {
    preset.cover.area_cuts.small_cuts = value;
  } else if (name == "restart_gates") {
    preset.cover.restart_gates = value;
  } else if (name == "feed_back_pairs") {
    preset.cover.feeds_back_pairs = on;
  } else if (name == "fair_search") {
    preset.pairing.search = on ? CandidateSearch::fair : CandidateSearch::shared_inputs;
  } else if (name == "maximum_matching") {
    preset.pairing.matching = on ? Matching::maximum : Matching::greedy;
  } else if (!name.starts_with("without_") || !on ||
             !leave_out(preset.optimize.search, name.substr(name.find('_') + 1))) {
    throw Error("there is no setting named " + name);
  }
}

}  // namespace

Plan make_altered_plan(const Circuit& circuit, const Architecture& arch, Settings settings) {
  const MapParams params = take_params(settings);
  Preset preset = preset_for(params.method, params.effort);
  for (const auto& [name, value] : settings) alter(preset, name, value);
  return {circuit, arch, params, preset};
}

}  // namespace dualmap

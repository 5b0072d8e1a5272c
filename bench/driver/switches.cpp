#include "switches.hpp"

#include <optional>

#include "dualmap/error.hpp"
#include "target/prices.hpp"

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

void set_switch(Plan& plan, const Architecture& arch, const std::string& name, unsigned value) {
  const bool on = value != 0;
  const PairingChances chances = on ? pairing_chances(arch) : PairingChances{};
  if (name == "early_cuts") {
    plan.seek_early_cuts = on;
  } else if (name == "small_cuts") {
    if (value > max_cuts - plan.area_cuts.ranked_cuts) throw Error("small_cuts is too large");
    plan.area_cuts.small_cuts = value;
  } else if (name == "chance_prices") {
    plan.costs = price_cuts(plan.timing.delays, chances);
  } else if (name == "chance_energies") {
    plan.refinement.energies = lut_energies(chances);
  } else if (name == "restart_gates") {
    plan.restart_gates = value;
  } else if (name == "expand_cuts") {
    plan.expand_cuts = on;
  } else if (name == "partner_follows") {
    plan.refinement.moves.partner_follows = on;
  } else if (name == "take_partners") {
    plan.refinement.moves.take_partners = on;
  } else if (name == "feed_back_pairs") {
    plan.feed_back_pairs = on;
  } else if (name == "fair_search") {
    plan.pairing.search = on ? CandidateSearch::fair : CandidateSearch::shared_inputs;
  } else if (name == "maximum_matching") {
    plan.pairing.matching = on ? Matching::maximum : Matching::greedy;
  } else {
    throw Error("there is no setting named " + name);
  }
}

}  // namespace

Plan make_altered_plan(const Architecture& arch, Settings settings) {
  Plan plan = make_plan(arch, take_params(settings));
  for (const auto& [name, value] : settings) set_switch(plan, arch, name, value);
  return plan;
}

}  // namespace dualmap

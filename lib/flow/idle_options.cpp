#include "flow/idle_options.hpp"

#include <fmt/format.h>

#include <string_view>

namespace dualmap {

std::vector<std::string> describe_idle_options(const Plan& plan) {
  const MapParams& params = plan.params;
  std::vector<std::string> messages;
  const auto note = [&](bool is_given, std::string_view option, std::string_view reason) {
    if (is_given && !reason.empty()) {
      messages.push_back(fmt::format("--{} has no effect {}", option, reason));
    }
  };

  note(params.seed != 0, "seed",
       params.sweeps == 0U && !plan.searches() ? "without annealing: --sweeps is 0" : "");

  note(
      params.merge_latches, "merge-latches",
      plan.circuit.latches.empty() && plan.circuit.merged_latches.empty() ? "without latches" : "");

  const std::string_view no_pairs = plan.makes_pairs ? "" : "where no pairs are made";
  const PairingParams& limits = plan.preset.pairing;
  note(params.lut6_2, "lut6-2", no_pairs);
  note(params.bucket_limit != limits.bucket_limit, "bucket-limit", no_pairs);
  note(params.candidate_limit != limits.candidate_limit, "candidate-limit", no_pairs);
  note(params.pair_limit != limits.pair_limit, "pair-limit", no_pairs);

  std::string_view no_scores = no_pairs;
  if (no_scores.empty() && params.method != Method::paper) {
    no_scores = "except with --method paper: a maximum matching ranks no pairs";
  }
  const auto or_else = [&](std::string_view reason) {
    return no_scores.empty() ? reason : no_scores;
  };
  const bool pairs_are_slower = plan.target.delays.pairs_are_slower();
  const ScoreWeights usual;
  const ScoreWeights& given = params.weights;
  note(given.area != usual.area, "weight-area",
       or_else("on the ranking: every pair saves the same"));
  note(given.shared != usual.shared, "weight-shared", no_scores);
  note(given.delay != usual.delay, "weight-delay",
       or_else(pairs_are_slower ? "" : "on an architecture whose pairs are no slower"));
  note(given.inputs != usual.inputs, "weight-inputs", no_scores);
  note(given.nodes != usual.nodes, "weight-nodes", no_scores);
  return messages;
}

}  // namespace dualmap

#include "random_params.hpp"

namespace dualmap::testing {

MapParams draw_params(Dice& dice, const Architecture& arch) {
  MapParams params;
  params.method = dice.one_in(2) ? Method::full : every_method[dice.below(every_method.size())];
  if (params.method != Method::paper) {
    params.effort = std::array{Effort::fast, Effort::standard, Effort::high}[dice.below(3)];
  }
  if (dice.one_in(3)) params.lut_size = dice.between(2, arch.k_single);
  if (dice.one_in(3)) params.cuts = 1U << dice.below(8);
  if (dice.one_in(3)) params.flow_rounds = dice.below(4);
  if (dice.one_in(3)) params.exact_rounds = dice.below(4);
  if (dice.one_in(3)) params.bucket_limit = dice.between(1, 40);
  if (dice.one_in(3)) params.candidate_limit = dice.between(1, 40);
  if (dice.one_in(3)) params.pair_limit = dice.between(1, 40);
  ScoreWeights& weights = params.weights;
  for (double* weight :
       {&weights.area, &weights.shared, &weights.delay, &weights.inputs, &weights.nodes}) {
    if (dice.one_in(4)) *weight = dice.below(50);
  }
  params.sweeps = dice.below(3);
  params.seed = dice.below(1000);
  params.threads = dice.between(1, 3);
  params.lut6_2 = arch.k_union <= 5 && dice.one_in(2);
  params.optimize = dice.one_in(3);
  params.balance = !dice.one_in(3);
  params.vector_instructions = dice.one_in(2);
  params.prove = dice.one_in(2);
  if (params.optimize && params.method != Method::paper && params.effort != Effort::fast) {
    params.budget = dice.below(12);
    if (dice.one_in(4)) params.effort = Effort::max;
  }
  return params;
}

MapParams without_optimize(MapParams params) {
  params.optimize = false;
  params.budget.reset();
  if (params.effort == Effort::max) params.effort = Effort::standard;
  return params;
}

MapParams loosen(Dice& dice, MapParams params, unsigned depth) {
  switch (dice.below(4)) {
    case 0:
      params.goal = Goal::area;
      break;
    case 1:
      params.relax = dice.between(1, 100);
      break;
    case 2:
      params.depth = depth + dice.below(3);
      break;
    default:
      params.delay = depth + dice.below(6) / 2.0;
  }
  return params;
}

}  // namespace dualmap::testing

#include "flow/network_passes.hpp"

#include <array>

#include "match/lut6_2/lut6_2_pairs.hpp"
#include "match/pair_network.hpp"
#include "network/sort_network.hpp"
#include "rewire/refill_trees.hpp"
#include "target/seats.hpp"

namespace dualmap {
namespace {

using Deadlines = std::span<const Time>;

struct NetworkPass {
  const char* phase;  ///< Its time is booked under this name.
  bool (*applies)(const Plan&);
  void (*run)(LutNetwork&, Deadlines, const Plan&);
};

constexpr NetworkPass seating = {.phase = "netlist",
                                 .applies = [](const Plan& plan) { return plan.is_among_boxes(); },
                                 .run = [](LutNetwork& network, Deadlines,
                                           const Plan& plan) { fit_among_boxes(network, plan); }};

constexpr std::array<NetworkPass, 5> passes = {{
    seating,
    {.phase = "netlist",
     .applies = [](const Plan& plan) { return plan.preset.refills_trees && plan.params.balance; },
     .run =
         [](LutNetwork& network, Deadlines, const Plan& plan) {
           refill_trees(network, plan.target, plan.scale, plan.lut_size());
         }},
    seating,
    {.phase = "pair",
     .applies = [](const Plan& plan) { return plan.makes_pairs; },
     .run = [](LutNetwork& network, Deadlines deadlines,
               const Plan& plan) { pair_in_slices(network, deadlines, plan); }},
    {.phase = "pair",
     .applies = [](const Plan& plan) { return plan.makes_pairs && plan.params.lut6_2; },
     .run =
         [](LutNetwork& network, Deadlines deadlines, const Plan& plan) {
           pair_for_lut6_2(network, plan.circuit, plan.target,
                           timed_luts(network, plan.scale, deadlines));
         }},
}};

}  // namespace

void fit_among_boxes(LutNetwork& network, const Plan& plan) {
  seat_luts(network, plan.uses, plan.target.rule, plan.makes_pairs);
  if (plan.scale.arcs.empty()) return;
  network.arcs = plan.scale.arcs;
  network = sort_network(network);
}

void pair_in_slices(LutNetwork& network, Deadlines deadlines, const Plan& plan,
                    const std::vector<bool>& settled) {
  plan.control_sets.mark(network);
  pair_network(network, plan.target, plan.scale, deadlines, plan.pairing, settled);
  if (plan.control_sets.close_carry_cells(network))
    pair_network(network, plan.target, plan.scale, deadlines, plan.pairing, settled);
}

void finish_network(LutNetwork& network, Deadlines deadlines, const Plan& plan,
                    Recorder& recorder) {
  for (const NetworkPass& pass : passes) {
    if (!pass.applies(plan)) continue;
    pass.run(network, deadlines, plan);
    network.check_invariants();
    recorder.end_phase(pass.phase);
  }
}

}  // namespace dualmap

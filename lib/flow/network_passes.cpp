#include "flow/network_passes.hpp"

#include <array>

#include "flow/among_boxes.hpp"
#include "match/lut6_2/lut6_2_pairs.hpp"
#include "match/pair_network.hpp"
#include "rewire/refill_trees.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

using Deadlines = std::span<const Time>;

struct NetworkPass {
  const char* phase;  ///< Its time is booked under this name.
  bool (*applies)(const Plan&);
  void (*run)(LutNetwork&, Deadlines, const Plan&);
};

constexpr NetworkPass seating = {
    "netlist", [](const Plan& plan) { return !plan.uses.empty() || !plan.scale.arcs.empty(); },
    [](LutNetwork& network, Deadlines, const Plan& plan) { fit_among_boxes(network, plan); }};

constexpr std::array<NetworkPass, 5> passes = {{
    seating,
    {"netlist", [](const Plan& plan) { return plan.preset.refills_trees && plan.params.balance; },
     [](LutNetwork& network, Deadlines, const Plan& plan) {
       refill_trees(network, plan.target, plan.scale, plan.area_cuts.lut_size);
     }},
    seating,
    {"pair", [](const Plan& plan) { return plan.makes_pairs; },
     [](LutNetwork& network, Deadlines deadlines, const Plan& plan) {
       pair_network(network, plan.target, plan.scale, deadlines, plan.pairing);
     }},
    {"pair", [](const Plan& plan) { return plan.makes_pairs && plan.params.lut6_2; },
     [](LutNetwork& network, Deadlines deadlines, const Plan& plan) {
       if constexpr (is_narrow) {
         pair_for_lut6_2(network, plan.circuit, plan.target,
                         timed_luts(network, plan.scale, deadlines));
       }
     }},
}};

}  // namespace

void finish_network(LutNetwork& network, Deadlines deadlines, const Plan& plan,
                    Recorder& recorder) {
  for (const NetworkPass& pass : passes) {
    if (!pass.applies(plan)) continue;
    pass.run(network, deadlines, plan);
    recorder.end_phase(pass.phase);
  }
}

}  // namespace dualmap::inline DUALMAP_WIDTH

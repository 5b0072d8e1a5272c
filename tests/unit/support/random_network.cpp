#include "random_network.hpp"

#include <numeric>

#include "flow/flow.hpp"
#include "proof/prove.hpp"

namespace dualmap::testing {
namespace {

bool is_proved(Miter miter) { return prove_miter(std::move(miter)).is_proved(); }

std::vector<std::uint32_t> identity(std::size_t size) {
  std::vector<std::uint32_t> indices(size);
  std::iota(indices.begin(), indices.end(), 0U);
  return indices;
}

}  // namespace

TimedNetwork draw_network(Dice& dice, unsigned num_inputs, unsigned num_gates,
                          const Architecture& arch) {
  MapParams params;
  params.effort = Effort::fast;
  params.threads = 1;
  TimedNetwork logic{
      map_circuit(make_random_circuit(dice, num_inputs, num_gates), arch, params).netlist, {}};
  for (unsigned input = 0; input < num_inputs; ++input) {
    logic.schedule.arrivals.push_back(static_cast<Time>(dice.one_in(4) ? dice.below(3) : 0));
  }
  const std::vector<Time> arrivals = logic.arrivals({});
  const bool is_free = dice.one_in(3);
  for (const Signal sink : logic.network.sinks) {
    logic.schedule.deadlines.push_back(is_free ? no_deadline
                                               : arrivals[sink] + static_cast<Time>(dice.below(3)));
  }
  return logic;
}

bool proves_equal(const Aig& design, const LutNetwork& result) {
  return is_proved(Miter(design, result));
}

bool proves_equal(const Aig& design, const Aig& result) {
  return is_proved(
      Miter(design, result, identity(design.num_inputs()), identity(design.outputs().size()), {}));
}

}  // namespace dualmap::testing

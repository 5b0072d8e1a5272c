#include "network/trail.hpp"

namespace dualmap {

void mark_own_origins(LutNetwork& network) {
  Signal signal = network.first_lut_signal();
  for (Lut& lut : network.luts) lut.origin = signal++;
}

void start_leg(Trail& trail, LutNetwork& network) {
  trail.push_back({std::make_shared<const LutNetwork>(network)});
  mark_own_origins(network);
}

std::size_t count_luts(const Trail& trail) {
  std::size_t luts = 0;
  for (const Leg& leg : trail) luts += leg.start ? leg.start->luts.size() : 0;
  return luts;
}

}  // namespace dualmap

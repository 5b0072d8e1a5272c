#include "refine/window_cover.hpp"

#include <algorithm>

namespace dualmap {

WindowCover::WindowCover(const Window& window, const CutCosts& costs, const LutEnergies& energies)
    : window_(window),
      costs_(costs),
      energies_(energies),
      luts_(window.num_ids()),
      times_(window.num_ids(), absent),
      refs_(window.num_ids()) {
  // What the outside reads or provides never leaves the cover.
  constexpr std::uint32_t pinned = 1U << 30U;
  for (unsigned id = 0; id < window.num_ids(); ++id) {
    if (window.due(id) == unconstrained) continue;
    refs_[id] = pinned;
    times_[id] = window.due(id);
  }
  for (const Window::InitialLut& initial : window.initial_luts()) {
    const auto size = std::ranges::count_if(initial.leaves, [](LocalId id) { return id != 0; });
    add(initial.gate, {initial.leaves, static_cast<std::uint8_t>(size), initial.cut, 0});
    commit();
  }
}

void WindowCover::relax_times(std::vector<LocalId>& gates) {
  gates.resize(window_.num_gates() + 1);
  std::size_t count = 0;
  for (unsigned gate = 1; gate <= window_.num_gates(); ++gate) {
    gates[count] = static_cast<LocalId>(gate);
    count += std::size_t{times_[gate] != absent};
  }
  gates.resize(count);
  for (const LocalId gate : gates) times_[gate] = window_.due(gate);
  for (auto gate = gates.rbegin(); gate != gates.rend(); ++gate) {
    const LocalLut& lut = luts_[*gate];
    const Time at_leaves = times_[*gate] - delay(lut.size);
    for (const LocalId leaf : lut.leaves) times_[leaf] = std::min(times_[leaf], at_leaves);
  }
}

}  // namespace dualmap

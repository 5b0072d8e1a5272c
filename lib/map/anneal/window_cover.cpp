#include "map/anneal/window_cover.hpp"

#include <algorithm>

namespace dualmap::inline DUALMAP_WIDTH {

WindowCover::WindowCover(const Window& window, const Target& target)
    : window_(window),
      seats_(window.seats()),
      delays_(target.delays),
      pairs_are_slower_(target.delays.pairs_are_slower()),
      energies_(target.costs.energies()),
      shared_input_reward_(target.costs.shared_input_reward()),
      luts_(window.num_ids()),
      times_(window.num_ids(), absent),
      refs_(window.num_ids()) {
  delays_.single[1] = delays_.paired[0][1] = delays_.paired[1][1] = 0;
  // What the outside reads or provides never leaves the cover.
  for (unsigned id = 0; id < window.num_ids(); ++id) {
    if (window.due(id) == unconstrained) continue;
    refs_[id] = pinned_refs;
    times_[id] = window.due(id);
  }
  for (const Window::InitialLut& initial : window.initial_luts()) {
    const auto size = std::ranges::count_if(initial.leaves, [](LocalId id) { return id != 0; });
    LocalLut lut{.leaves = initial.leaves, .size = static_cast<std::uint8_t>(size)};
    lut.cut = initial.cut & Window::original_cut;
    add(initial.gate, lut, no_deadline);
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
  propagate_required(0, count, times_, [&](std::size_t i) {
    const LocalLut& lut = luts_[gates[i]];
    return TimedLut<LocalId, Time, cut_width>{gates[i], &lut.leaves, delay(lut)};
  });
}

}  // namespace dualmap::inline DUALMAP_WIDTH

// The moves of the local search. Each changes cuts and partners together, and stands or falls by
// the change in energy, which is close to the change in sites: it has a small bonus for LUTs that
// may pair later. A partner may change its cut too, so that the pair survives, and a single LUT may
// take another's partner.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "base/cpu.hpp"
#include "base/random.hpp"
#include "map/anneal/move_memory.hpp"
#include "map/anneal/partner_index.hpp"
#include "map/anneal/window_cover.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

class Moves {
 public:
  Moves(const Window& window, WindowCover& cover, const SiteRule& rule, std::uint64_t seed)
      : window_(window),
        cover_(cover),
        index_(window, cover, rule),
        memory_(window),
        random_(seed) {}

  /// Tries moves at each of the gates, in order. A move that costs `temperature` more is half as
  /// likely to stand.
  void sweep(std::span<const LocalId> gates, Area temperature, bool allow_vector_instructions);

 private:
  /// A bit for each of a gate's options.
  using OptionMask = std::uint64_t;

  struct LeafClasses {
    LeafMask absent = 0;
    LeafMask late = 0;
  };

  void visit_all(std::span<const LocalId> gates);
#ifdef DUALMAP_AVX2
  DUALMAP_AVX2 void visit_all_avx2(std::span<const LocalId> gates);
#endif
  void visit(LocalId gate);

  [[nodiscard]] bool is_loose(LocalId gate) const {
    return cover_.lut(gate).partner == 0 && index_.can_pair(cover_.lut(gate).size);
  }
  [[nodiscard]] LeafClasses classify(const Window::Options& options, Time due) const;
  [[nodiscard]] LeafMask find_sole_leaves(const Window::Options& options,
                                          const LocalLut& lut) const;
  [[nodiscard]] OptionMask promising_options(LocalId gate, Area allowance);
  [[nodiscard]] unsigned draw(OptionMask options);

  Area try_cut(LocalId gate, unsigned option, Area allowance);
  void try_other_partner(LocalId gate);

  bool provide_leaves(const LocalLut& lut, Time due);
  [[nodiscard]] std::optional<LocalLut> choose_revival(unsigned gate, Time due,
                                                       unsigned max_absent);
  bool follow(LocalId partner, LocalId gate);
  void pair_loose_luts(Area allowance);
  bool conclude(bool stands);

  const Window& window_;
  WindowCover& cover_;
  PartnerIndex index_;
  MoveMemory memory_;
  Random random_;
  Area temperature_ = 0;
};

}  // namespace dualmap::inline DUALMAP_WIDTH

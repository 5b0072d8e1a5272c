#include "map/anneal/moves.hpp"

#include <algorithm>
#include <bit>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr int cuts_per_visit = 2;
/// The most LUTs that one move may bring into the cover.
constexpr unsigned max_revivals = 3;
/// The most single LUTs that one move seeks partners for.
constexpr unsigned max_loose = 16;

/// Ranks the cuts for a LUT that comes back into the cover, in one word: the lowest is the best.
class RevivalKey {
 public:
  RevivalKey() = default;
  RevivalKey(unsigned absent_leaves, unsigned size, std::uint32_t random, unsigned option)
      : bits_(absent_leaves << absent_shift |
              (size * leaf_handicap + (random >> (32 - noise_bits))) << option_bits | option) {}

  [[nodiscard]] unsigned absent_leaves() const { return bits_ >> absent_shift; }
  [[nodiscard]] unsigned option() const { return bits_ & ((1U << option_bits) - 1); }
  bool operator<(RevivalKey other) const { return bits_ < other.bits_; }

 private:
  static constexpr unsigned option_bits = 8;
  static constexpr unsigned absent_shift = 24;
  static constexpr unsigned noise_bits = 9;
  /// Against the noise: a smaller cut is likelier to win, but not sure to.
  static constexpr unsigned leaf_handicap = 200;

  std::uint32_t bits_ = ~0U;
};

LocalLut make_lut(const Window::Options& options, unsigned option) {
  LocalLut lut;
  lut.cut = option & Window::original_cut;
  for (LeafMask rest = options.masks[option]; rest != 0; rest &= rest - 1) {
    lut.leaves[lut.size++] = options.leaves[lowest_bit(rest)];
  }
  return lut;
}

}  // namespace

void Moves::sweep(std::span<const LocalId> gates, Area temperature,
                  [[maybe_unused]] bool allow_vector_instructions) {
  temperature_ = temperature;
  index_.rebuild(gates);
#ifdef DUALMAP_AVX2
  if (allow_vector_instructions && has_avx2()) return visit_all_avx2(gates);
#endif
  visit_all(gates);
}

void Moves::visit_all(std::span<const LocalId> gates) {
  for (const LocalId gate : gates) {
    if (cover_.time(gate) != WindowCover::absent) visit(gate);
  }
}

#ifdef DUALMAP_AVX2
DUALMAP_AVX2 __attribute__((flatten)) void Moves::visit_all_avx2(std::span<const LocalId> gates) {
  visit_all(gates);
}
#endif

void Moves::visit(LocalId gate) {
  OptionMask options = promising_options(gate);
  for (int tries = cuts_per_visit; tries > 0 && options != 0; --tries) {
    const unsigned option = draw(options);
    options ^= OptionMask{1} << option;
    if (try_cut(gate, option)) break;
  }
  if (cover_.time(gate) == WindowCover::absent) return;  // Its partner was its last reader.
  if (is_loose(gate)) try_other_partner(gate);
  // Room for a slower pair is taken from the readers, so it is kept only now and then.
  cover_.tighten_time(gate, cover_.pairs_are_slower() && is_loose(gate) && random_.below(2) == 0);
}

/// `due` is the time by which the gate itself must be ready.
Moves::LeafClasses Moves::classify(const Window::Options& options, Time due) const {
  LeafClasses classes;
  const Time latest = due - cover_.delay(2);
  for (std::size_t i = options.leaves.size(); i-- > 0;) {
    const Time time = cover_.time(options.leaves[i]);
    classes.absent = 2 * classes.absent + LeafMask{time == WindowCover::absent};
    classes.late = 2 * classes.late + LeafMask{time > latest};
  }
  classes.late &= ~classes.absent;
  return classes;
}

/// The other cuts that are in time, and need at most one more new LUT than they set free.
Moves::OptionMask Moves::promising_options(LocalId gate) const {
  const Window::Options options = window_.options(gate);
  const LocalLut& present = cover_.lut(gate);
  const LeafClasses classes = classify(options, cover_.time(gate));
  LeafMask sole = 0;
  if (present.cut != Window::original_cut) {
    for (LeafMask rest = options.masks[present.cut]; rest != 0; rest &= rest - 1) {
      sole |= cover_.refs(options.leaves[lowest_bit(rest)]) == 1 ? rest & -rest : 0;
    }
  } else {
    sole = ~LeafMask{0};
  }
  OptionMask promising = 0;
  for (std::size_t i = options.masks.size(); i-- > 0;) {
    const LeafMask mask = options.masks[i];
    const bool is_cheap = count_bits(mask & classes.absent) <= count_bits(sole & ~mask) + 1;
    promising = 2 * promising + (OptionMask{(mask & classes.late) == 0} & OptionMask{is_cheap} &
                                 OptionMask{i != present.cut});
  }
  return promising;
}

unsigned Moves::draw(OptionMask options) {
  for (unsigned skip = random_.below(count_bits(options)); skip > 0; --skip) options &= options - 1;
  return lowest_bit(options);
}

bool Moves::try_cut(LocalId gate, unsigned option) {
  const LocalLut lut = make_lut(window_.options(gate), option);
  if (!provide_leaves(lut, cover_.time(gate))) {
    cover_.roll_back();
    return false;
  }
  const Area allowance = random_.exponential(temperature_);
  const LocalId partner = cover_.lut(gate).partner;
  cover_.unpair(gate);
  cover_.recut(gate, lut);
  if (partner != 0 && cover_.time(partner) != WindowCover::absent && index_.can_pair(lut.size)) {
    if (index_.fits(lut, Overlap(gate, lut), partner) || follow(partner, gate)) {
      cover_.pair(gate, partner);
    }
  }
  pair_loose_luts(allowance);
  return conclude(allowance);
}

/// Takes a partner, from another LUT if need be. That LUT then looks for a new one, so that over
/// many visits the moves add up to augmenting paths.
void Moves::try_other_partner(LocalId gate) {
  const Overlap overlap(gate, cover_.lut(gate));
  const LocalId other = index_.find_any(gate, overlap, random_);
  if (other == 0) return;
  cover_.unpair(other);
  if (!cover_.pair(gate, other)) {
    cover_.roll_back();
    return;
  }
  const Area allowance = random_.exponential(temperature_);
  pair_loose_luts(allowance);
  conclude(allowance);
}

/// Brings the LUT's leaves into the cover, early enough for it to be ready by `due`. Gates outside
/// the cover keep no cut; each gets one here, for the cover as it is now.
bool Moves::provide_leaves(const LocalLut& lut, Time due) {
  struct Pending {
    LocalLut lut;
    Time latest_leaf;
    LocalId gate;
  };
  std::array<Pending, max_revivals + 1> pending;
  pending[0] = {lut, due - cover_.delay(lut.size), 0};
  unsigned revivals_left = max_revivals;
  for (unsigned top = 0;;) {
    const Pending& next = pending[top];
    if (next.latest_leaf < 0) return false;
    unsigned missing = 0;
    for (const LocalId leaf : next.lut.leaves) {
      missing = cover_.time(leaf) > next.latest_leaf ? leaf : missing;
    }
    if (missing == 0) {
      if (top-- == 0) return true;
      cover_.add(next.gate, next.lut, next.latest_leaf + cover_.delay(next.lut.size));
      continue;
    }
    if (cover_.time(missing) != WindowCover::absent || revivals_left-- == 0) return false;
    const std::optional<LocalLut> revived =
        choose_revival(missing, next.latest_leaf, revivals_left);
    if (!revived) return false;
    pending[++top] = {*revived, next.latest_leaf - cover_.delay(revived->size),
                      static_cast<LocalId>(missing)};
  }
}

/// A timely cut with the fewest absent leaves; among those, at random, but rather a small one.
std::optional<LocalLut> Moves::choose_revival(unsigned gate, Time due, unsigned max_absent) {
  const Window::Options options = window_.options(gate);
  const LeafClasses classes = classify(options, due);
  constexpr std::uint32_t noise_multiplier = 0x2C9277B5U;
  RevivalKey best;
  std::uint32_t noise = random_.next() | 1U;
  for (unsigned i = 0; i < options.masks.size(); ++i, noise *= noise_multiplier) {
    const LeafMask mask = options.masks[i];
    const unsigned is_late = unsigned{(mask & classes.late) != 0};
    const unsigned absent = count_bits(mask & classes.absent) + is_late * (max_revivals + 1);
    best = std::min(best, RevivalKey(absent, count_bits(mask), noise, i));
  }
  if (best.absent_leaves() > max_absent) return {};
  return make_lut(options, best.option());
}

/// Gives the partner a cut that fits beside the gate's new one.
bool Moves::follow(LocalId partner, LocalId gate) {
  const LocalLut& lut = cover_.lut(gate);
  if (lut.reads(partner)) return false;
  const Window::Options options = window_.options(partner);
  const LeafClasses classes = classify(options, cover_.time(partner));
  LeafMask shared = 0;
  LeafMask barred = classes.absent | classes.late;
  for (std::size_t i = 0; i < options.leaves.size(); ++i) {
    const LocalId leaf = options.leaves[i];
    shared |= LeafMask{lut.reads(leaf)} << i;
    barred |= LeafMask{leaf == gate} << i;
  }
  OptionMask fitting = 0;
  for (std::size_t i = 0; i < options.masks.size(); ++i) {
    const LeafMask mask = options.masks[i];
    if ((mask & barred) != 0) continue;
    fitting |= OptionMask{index_.sizes_fit(lut.size, count_bits(mask), count_bits(mask & shared))}
               << i;
  }
  if (fitting == 0) return false;
  const LocalLut other = make_lut(options, draw(fitting));
  if (cover_.input_time(other) + cover_.delay(other.size) > cover_.time(partner)) return false;
  cover_.recut(partner, other);
  return cover_.time(gate) != WindowCover::absent;
}

/// Seeks partners for the single LUTs that the move has touched, while it can still pay.
void Moves::pair_loose_luts(Area allowance) {
  std::array<LocalId, max_loose> loose{};
  unsigned count = 0;
  for (const WindowCover::Edit& edit : cover_.edits()) {
    if (!is_loose(edit.gate) || count == loose.size()) continue;
    if (std::find(loose.begin(), loose.begin() + count, edit.gate) == loose.begin() + count) {
      loose[count++] = edit.gate;
    }
  }
  for (unsigned i = 0; i < count; ++i) {
    if (cover_.energy_change() - static_cast<Area>(count - i) * site_area > allowance) return;
    const LocalLut& lut = cover_.lut(loose[i]);
    if (lut.partner != 0) continue;
    const Overlap overlap(loose[i], lut);
    LocalId other = index_.find_single(loose[i], overlap, random_);
    for (unsigned j = i + 1; j < count && other == 0; ++j) {
      if (cover_.lut(loose[j]).partner == 0 && index_.fits(lut, overlap, loose[j]))
        other = loose[j];
    }
    if (other != 0) cover_.pair(loose[i], other);
  }
}

bool Moves::conclude(Area allowance) {
  if (cover_.energy_change() > allowance) {
    cover_.roll_back();
    return false;
  }
  for (const WindowCover::Edit& edit : cover_.edits()) index_.update(edit.gate);
  cover_.commit();
  return true;
}

}  // namespace dualmap::inline DUALMAP_WIDTH

#include "map/anneal/moves.hpp"

#include <algorithm>
#include <bit>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr int cuts_per_visit = 8;
/// Of the visits, those that may try a cut which needs one LUT more. Few such moves stand.
constexpr unsigned growing_percent = 50;
/// Is remembered for a cut whose leaves could not be had.
constexpr Area cost_of_failure = 2 * site_area;
/// The most LUTs that one move may bring into the cover.
constexpr unsigned max_revivals = 3;
/// The most single LUTs that one move seeks partners for.
constexpr unsigned max_loose = 16;

LocalLut make_lut(const Window::Options& options, unsigned option) {
  LocalLut lut;
  lut.cut = option & Window::original_cut;
  LeafMask rest = options.masks[option];
  lut.size = static_cast<std::uint8_t>(count_bits(rest));
  for (LocalId& leaf : lut.leaves) {
    leaf = options.leaves.data()[lowest_bit(rest) % 32] & static_cast<LocalId>(-int{rest != 0});
    rest &= rest - 1;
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
  // A window's options outgrow the nearer caches, and the gates of the cover lie far apart.
  constexpr std::size_t lead = 3;
  for (std::size_t i = 0; i < gates.size(); ++i) {
    const LocalId coming = gates[std::min(i + lead, gates.size() - 1)];
    window_.prefetch(coming);
    memory_.prefetch(coming);
    if (cover_.time(gates[i]) != WindowCover::absent) visit(gates[i]);
  }
}

#ifdef DUALMAP_AVX2
DUALMAP_AVX2 __attribute__((flatten)) void Moves::visit_all_avx2(std::span<const LocalId> gates) {
  visit_all(gates);
}
#endif

void Moves::visit(LocalId gate) {
  const Area allowance = random_.exponential(temperature_);
  OptionMask options = promising_options(gate, allowance);
  const unsigned present = cover_.lut(gate).cut;
  for (int tries = cuts_per_visit; tries > 0 && options != 0; --tries) {
    const unsigned option = draw(options);
    options ^= OptionMask{1} << option;
    const Area cost = try_cut(gate, option, allowance);
    memory_.remember(option, cost);
    if (!conclude(cost <= allowance)) continue;
    if (present != Window::original_cut) memory_.remember(present, -cost);
    break;
  }
  if (cover_.time(gate) == WindowCover::absent) return;  // Its partner was its last reader.
  if (is_loose(gate)) try_other_partner(gate);
  // Room for a slower pair is taken from the readers, so it is kept only now and then.
  cover_.tighten_time(gate, cover_.pairs_are_slower() && is_loose(gate) && random_.below(2) == 0);
}

/// `due` is the time by which the gate itself must be ready.
Moves::LeafClasses Moves::classify(const Window::Options& options, Time due) const {
  const Time latest = due - cover_.delay(2);
  const auto time = [&](std::size_t i) { return cover_.time(options.leaves.data()[i]); };
  LeafMask absent = 0;
  LeafMask late = 0;
  for (std::size_t group = 0; group < options.leaves.size(); group += lane_padding) {
    for (const std::size_t i : {group, group + num_lanes}) {
      const Lanes times = {time(i), time(i + 1), time(i + 2), time(i + 3)};
      absent |= lane_bits(times == WindowCover::absent) << i;
      late |= lane_bits(times > latest) << i;
    }
  }
  const LeafMask own = (LeafMask{1} << options.leaves.size()) - 1;
  return {absent & own, late & ~absent & own};
}

/// The leaves of the gate's cut that nothing else reads.
LeafMask Moves::find_sole_leaves(const Window::Options& options, const LocalLut& lut) const {
  if (lut.cut == Window::original_cut) return 0;
  LeafMask sole = 0;
  LeafMask rest = options.masks[lut.cut];
  for (const LocalId leaf : lut.leaves) {
    sole |= rest & -rest & -LeafMask{cover_.refs(leaf) == 1};
    rest &= rest - 1;
  }
  return sole;
}

/// The other cuts that are in time, were not too dear of late, and need no more new LUTs than they
/// set free. Now and then one more will do, for a cut that can pair.
Moves::OptionMask Moves::promising_options(LocalId gate, Area allowance) {
  const Window::Options options = window_.options(gate);
  const LocalLut& present = cover_.lut(gate);
  const LeafClasses classes = classify(options, cover_.time(gate));
  const LeafMask sole = find_sole_leaves(options, present);
  memory_.start_visit(gate, present, sole);
  const Lanes late = in_all_lanes(classes.late);
  const Lanes dear = in_all_lanes(classes.absent | sole);
  const Lanes freed = in_all_lanes(count_bits(sole));
  const Lanes widest_with_extra =
      in_all_lanes(random_.percent(growing_percent) ? index_.widest_paired() : 0);
  const OptionMask promising = select_by_lanes(options.masks.size(), [&](std::size_t first) {
    const Lanes masks = load_lanes(options.masks.data() + first);
    // A comparison that holds gives -1.
    const Lanes most = freed - (count_lane_bits(masks) <= widest_with_extra);
    return ((masks & late) == 0) & (count_lane_bits(masks & dear) <= most) &
           memory_.may_pay(first, allowance);
  });
  return present.cut == Window::original_cut ? promising
                                             : promising & ~(OptionMask{1} << present.cut);
}

unsigned Moves::draw(OptionMask options) {
  for (unsigned skip = random_.below(count_bits(options)); skip > 0; --skip) options &= options - 1;
  return lowest_bit(options);
}

/// Returns the change in energy, and leaves the transaction open.
Area Moves::try_cut(LocalId gate, unsigned option, Area allowance) {
  const LocalLut lut = make_lut(window_.options(gate), option);
  if (!provide_leaves(lut, cover_.time(gate))) return allowance + cost_of_failure;
  const LocalId partner = cover_.lut(gate).partner;
  cover_.unpair(gate);
  cover_.recut(gate, lut);
  if (partner != 0 && cover_.time(partner) != WindowCover::absent && index_.can_pair(lut.size)) {
    if (index_.fits(lut, Overlap(gate, lut), partner) || follow(partner, gate)) {
      cover_.pair(gate, partner);
    }
  }
  pair_loose_luts(allowance);
  return cover_.energy_change();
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
  conclude(cover_.energy_change() <= allowance);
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
  // A key has, from the top: absent leaves, the size with some noise, and the option.
  constexpr int absent_shift = 24;
  constexpr int option_bits = 8;
  constexpr int noise_bits = 9;
  constexpr int leaf_handicap = 200;
  constexpr std::uint32_t noise_multiplier = 0x2C9277B5U;
  constexpr std::int32_t barred = 1 << 30;
  const auto count = static_cast<std::int32_t>(options.masks.size());
  UnsignedLanes noise =
      UnsignedLanes{0x9E3779B1U, 0x85EBCA6BU, 0xC2B2AE35U, 0x27D4EB2FU} * (random_.next() | 1U);
  Lanes best = in_all_lanes(barred);
  for (std::int32_t group = 0; group < count; group += lane_padding) {
    for (const std::int32_t first : {group, group + std::int32_t{num_lanes}}) {
      const Lanes masks = load_lanes(options.masks.data() + first);
      const Lanes option = Lanes{0, 1, 2, 3} + first;
      const Lanes handicap = count_lane_bits(masks) * leaf_handicap +
                             __builtin_convertvector(noise >> (32 - noise_bits), Lanes);
      const Lanes is_barred = ((masks & in_all_lanes(classes.late)) != 0) | (option >= count);
      const Lanes key = count_lane_bits(masks & in_all_lanes(classes.absent)) << absent_shift |
                        handicap << option_bits | option | (is_barred & barred);
      best = key < best ? key : best;
      noise *= noise_multiplier;
    }
  }
  const auto key = static_cast<unsigned>(std::min({best[0], best[1], best[2], best[3]}));
  if (key >> absent_shift > max_absent) return {};
  return make_lut(options, key % (1U << option_bits));
}

/// Gives the partner a cut that fits beside the gate's new one.
bool Moves::follow(LocalId partner, LocalId gate) {
  const LocalLut& lut = cover_.lut(gate);
  if (lut.reads(partner)) return false;
  const Window::Options options = window_.options(partner);
  const Overlap::Places places = Overlap(gate, lut).find_among(options.leaves);
  const Lanes most_unshared = in_all_lanes(index_.most_unshared(lut.size));
  OptionMask near = select_by_lanes(options.masks.size(), [&](std::size_t first) {
    const Lanes masks = load_lanes(options.masks.data() + first);
    return count_lane_bits(masks & ~in_all_lanes(places.leaves)) <= most_unshared;
  });
  if (near == 0) return false;
  const LeafClasses classes = classify(options, cover_.time(partner));
  const LeafMask barred = classes.absent | classes.late | places.gate;
  OptionMask fitting = 0;
  for (; near != 0; near &= near - 1) {
    const LeafMask mask = options.masks[lowest_bit(near)];
    const bool fits =
        index_.sizes_fit(lut.size, count_bits(mask), count_bits(mask & places.leaves));
    fitting |= OptionMask{fits && (mask & barred) == 0} << lowest_bit(near);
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
  std::array<Area, max_loose> gains;  // Written before it is read.
  unsigned count = 0;
  Area later_gains = 0;
  for (const WindowCover::Edit& edit : cover_.edits()) {
    if (!is_loose(edit.gate) || count == loose.size()) continue;
    if (std::find(loose.begin(), loose.begin() + count, edit.gate) == loose.begin() + count) {
      later_gains += gains[count] =
          cover_.most_pairing_gain(cover_.lut(edit.gate).size, index_.widest_paired());
      loose[count++] = edit.gate;
    }
  }
  for (unsigned i = 0; i < count; ++i) {
    const LocalLut& lut = cover_.lut(loose[i]);
    const Area gain = gains[i];
    // It is rare that several all find one.
    const Area hope = gain + (later_gains -= gain) / 2;
    if (lut.partner != 0) continue;
    if (cover_.energy_change() - hope > allowance) return;
    const Overlap overlap(loose[i], lut);
    LocalId other = index_.find_single(loose[i], overlap, random_);
    for (unsigned j = i + 1; j < count && other == 0; ++j) {
      if (cover_.lut(loose[j]).partner == 0 && index_.fits(lut, overlap, loose[j]))
        other = loose[j];
    }
    if (other != 0) cover_.pair(loose[i], other);
  }
}

bool Moves::conclude(bool stands) {
  if (!stands) {
    cover_.roll_back();
    return false;
  }
  for (const WindowCover::Edit& edit : cover_.edits()) index_.update(edit.gate);
  cover_.commit();
  return true;
}

}  // namespace dualmap::inline DUALMAP_WIDTH

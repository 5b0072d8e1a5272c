// The cuts of one node draw on few distinct leaves, so a set lists those once and a cut is a bit
// mask over the list. The mask is an exact signature: union, size and containment are one
// instruction each, and no leaf is ever compared twice.
#pragma once

#include <array>
#include <cstdint>

#include "base/bits.hpp"
#include "map/cover_settings.hpp"
#include "map/cuts/cut.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

using LeafMask = std::uint32_t;

/// Annealing keeps a bit for each of this many cuts in one word, and ignores the rest.
inline constexpr unsigned max_annealed_cuts = 64;
/// One bit of a mask stays free for the node itself, which its readers may take as a leaf.
inline constexpr unsigned max_set_leaves = 31;

struct CutSetView {
  const Node* leaves = nullptr;  ///< Ascending.
  const LeafMask* masks = nullptr;
  const CutTruth* truths = nullptr;
  unsigned num_leaves = 0;
  unsigned num_cuts = 0;

  [[nodiscard]] Cut cut(unsigned index) const {
    Cut result{.inputs = {}, .truth = truths[index]};
    if (num_leaves == 0) return result;
    // A loop that ended with the last leaf would be mispredicted.
    LeafMask rest = masks[index];
    for (Node& id : result.inputs.ids) {
      id = leaves[lowest_bit(rest | LeafMask{rest == 0})] & -Node{rest != 0};
      rest &= rest - 1;
    }
    return result;
  }

  /// The leaves for which `test` holds.
  template <typename Test>
  [[nodiscard]] LeafMask select_leaves(Test test) const {
    LeafMask mask = 0;
    for (unsigned i = 0; i < num_leaves; ++i) mask |= LeafMask{test(leaves[i])} << i;
    return mask;
  }
};

/// A set under construction, with room for one inserted cut and for the node itself.
struct CutSet {
  std::array<Node, max_set_leaves + 1> leaves{};
  std::array<LeafMask, max_cuts + 2> masks{};
  std::array<CutTruth, max_cuts + 2> truths{};
  unsigned num_leaves = 0;
  unsigned num_cuts = 0;

  [[nodiscard]] CutSetView view() const {
    return {leaves.data(), masks.data(), truths.data(), num_leaves, num_cuts};
  }

  void assign(const CutSetView& set);

  /// Adds a cut unless the set has one as good, or no room for its leaves.
  void insert(const Cut& cut);
};

}  // namespace dualmap::inline DUALMAP_WIDTH

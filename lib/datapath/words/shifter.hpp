// Every shift and rotation picks a run of bits out of a longer word, the window. So all of them can
// share one shifter, with multiplexers on the window and on the offset into it.
#pragma once

#include <cstddef>
#include <optional>

#include "datapath/draft.hpp"
#include "datapath/words/word_network.hpp"

namespace dualmap {

/// Output i is `bits[i + offset]`.
struct ShiftWindow {
  Bus bits;
  Bus offset;
};

/// The bits of the amount that can leave some of the word in the first `width` outputs.
[[nodiscard]] std::size_t count_stages(const Word& shift, std::size_t width);

/// `Gates` is an Aig or a Draft. It needs `stages` of at least `count_stages`.
template <typename Gates>
[[nodiscard]] ShiftWindow window_of(Gates& gates, const Word& shift, std::size_t width,
                                    std::size_t stages) {
  const bool is_left = shift.kind == WordKind::shl;
  ShiftWindow window;
  Literal is_far = literal_false;
  for (std::size_t bit = 0; bit < std::max(stages, shift.b.size()); ++bit) {
    if (bit < stages) window.offset.push_back(invert_if(bit_or(shift.b, bit), is_left));
    if (bit >= stages) is_far = gates.add_or(is_far, shift.b[bit]);
  }
  const std::size_t reach = (std::size_t{1} << stages) - 1;
  window.bits.assign(is_left ? reach : 0, shift.carry);
  for (std::size_t bit = 0; window.bits.size() < width + reach; ++bit) {
    const Literal net = bit_or(shift.a, bit, is_left ? literal_false : shift.carry);
    window.bits.push_back(net == shift.carry ? net : gates.add_mux(is_far, shift.carry, net));
  }
  return window;
}

[[nodiscard]] Bus add_shifter(Draft& draft, const Word& shift, std::size_t width);

/// Makes one rotation of each `(a << n) | (a >> (width - n))`. Gives nothing if there is none.
[[nodiscard]] std::optional<WordNetwork> join_rotations(const WordNetwork& network);

}  // namespace dualmap

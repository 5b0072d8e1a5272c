#include "logic/tree_packer.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace dualmap {
namespace {

/// How many operands are looked at to fill a LUT. The bound keeps packing linear.
constexpr unsigned max_lookahead = 16;

class OperandQueue {
 public:
  [[nodiscard]] std::size_t pins() const { return pins_; }
  [[nodiscard]] std::int32_t first_turn() const { return items_.begin()->first.first; }

  void put(std::uint32_t id, TreeOperand operand, std::int32_t turn) {
    pins_ += operand.width;
    items_.emplace(std::pair(turn, max_lut_size - operand.width), std::pair(id, operand));
  }

  /// The first operand, and those after it that fit. The LUT's own delay is still to be added.
  PackedLut take(unsigned room, bool only_same_turn) {
    PackedLut lut;
    const std::int32_t turn = first_turn();
    auto item = items_.begin();
    for (unsigned left = max_lookahead; left > 0 && lut.width < room && item != items_.end();
         --left) {
      if (only_same_turn && item->first.first > turn) break;
      const auto [id, operand] = item->second;
      if (lut.width + operand.width > room && !lut.members.empty()) {
        ++item;
        continue;
      }
      lut.members.push_back(id);
      lut.width += operand.width;
      lut.arrival = std::max(lut.arrival, operand.arrival);
      item = items_.erase(item);
    }
    pins_ -= lut.width;
    return lut;
  }

 private:
  // The earliest, then the widest.
  std::multimap<std::pair<std::int32_t, unsigned>, std::pair<std::uint32_t, TreeOperand>> items_;
  std::size_t pins_ = 0;
};

}  // namespace

std::vector<PackedLut> pack_tree(std::span<const TreeOperand> operands, PackingRule rule,
                                 std::span<const std::int32_t> delays) {
  const auto lut_size = static_cast<unsigned>(delays.size() - 1);
  const bool by_level = rule == PackingRule::by_level;
  OperandQueue queue;
  std::uint32_t next_id = 0;
  for (const TreeOperand& operand : operands) queue.put(next_id++, operand, operand.arrival);
  // Huffman's rule leaves all unused pins to the first LUT.
  unsigned room =
      by_level ? lut_size : 2 + static_cast<unsigned>((queue.pins() - 2) % (lut_size - 1));
  for (std::vector<PackedLut> luts;;) {
    const bool is_root = queue.pins() <= lut_size;
    PackedLut lut = queue.take(is_root ? lut_size : room, by_level && !is_root);
    if (!is_root && lut.width == 1) {
      queue.put(lut.members[0], {lut.arrival, 1}, queue.first_turn());
      continue;
    }
    lut.arrival += delays[lut.width];
    luts.push_back(lut);
    if (is_root) return luts;
    queue.put(next_id++, {lut.arrival, 1}, lut.arrival);
    room = lut_size;
  }
}

}  // namespace dualmap

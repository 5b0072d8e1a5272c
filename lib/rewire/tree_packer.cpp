#include "rewire/tree_packer.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "timing/propagate.hpp"

namespace dualmap {
namespace {

/// How many operands are looked at to fill a LUT. The bound keeps packing linear.
constexpr unsigned max_lookahead = 16;

class TreePacker {
 public:
  TreePacker(const WideGate& gate, const std::vector<Time>& arrivals, const DelayModel& delays,
             unsigned lut_size)
      : gate_(gate),
        first_new_(static_cast<Signal>(arrivals.size())),
        delays_(delays),
        lut_size_(lut_size) {
    for (const LutFunction& operand : gate.operands) {
      const Time arrival = latest_input(operand.inputs.ids, arrivals);
      put({operand, arrival}, arrival);
    }
  }

  std::optional<Packing> pack(bool by_level) && {
    const unsigned spare_pins =
        lut_size_ - 2 - static_cast<unsigned>((pins_ - 2) % (lut_size_ - 1));
    unsigned room = by_level ? lut_size_ : lut_size_ - spare_pins;
    for (;;) {
      const bool is_root = pins_ <= lut_size_;
      const std::vector<Item> members = take(is_root ? lut_size_ : room, by_level && !is_root);
      if (!is_root && members.size() == 1 && members[0].operand.is_wire()) {
        put(members[0], queue_.begin()->first.first);
        continue;
      }
      if (!add_lut(members, is_root && gate_.is_inverted)) return std::nullopt;
      if (is_root) return std::move(packing_);
      const Signal output = first_new_ + static_cast<Signal>(packing_.luts.size() - 1);
      put({{{{output}}, pin_truth[0]}, packing_.arrival}, packing_.arrival);
      room = lut_size_;
    }
  }

 private:
  struct Item {
    LutFunction operand;
    Time arrival = 0;
  };

  void put(const Item& item, Time turn) {
    pins_ += item.operand.inputs.size();
    queue_.emplace(std::pair(turn, max_lut_size - item.operand.inputs.size()), item);
  }

  /// The first item, and those after it that fit.
  std::vector<Item> take(unsigned room, bool only_same_turn) {
    std::vector<Item> members;
    const Time turn = queue_.begin()->first.first;
    auto item = queue_.begin();
    for (unsigned left = max_lookahead; left > 0 && room > 0 && item != queue_.end(); --left) {
      if (only_same_turn && item->first.first > turn) break;
      const unsigned width = item->second.operand.inputs.size();
      if (width > room && !members.empty()) {
        ++item;
        continue;
      }
      room -= std::min(room, width);
      pins_ -= width;
      members.push_back(item->second);
      item = queue_.erase(item);
    }
    return members;
  }

  /// Fails if operands cancel, so that no LUT is left.
  bool add_lut(const std::vector<Item>& members, bool inverted) {
    const bool is_parity = gate_.connective == Connective::parity;
    std::array<Literal, max_lut_size> pins{};
    unsigned size = 0;
    LutTruth truth = is_parity ? 0 : truth_one;
    Time latest = 0;
    for (const auto& [operand, arrival] : members) {
      const LutTruth own =
          spread_variables(operand.truth, ((1U << operand.inputs.size()) - 1) << size);
      truth = is_parity ? truth ^ own : truth & own;
      for (const Signal input : operand.inputs) pins[size++] = literal_of(input);
      latest = std::max(latest, arrival);
    }
    const LutFunction& lut =
        packing_.luts.emplace_back(make_function(negate_if(truth, inverted), pins, size));
    packing_.arrival = latest + delays_.single[lut.inputs.size()];
    // A signal that is dropped could leave its LUT without a reader.
    const auto is_kept = [&](Literal pin) { return pin == 0 || lut.inputs.contains(node_of(pin)); };
    return !lut.is_wire() && std::ranges::all_of(pins, is_kept);
  }

  const WideGate& gate_;
  Signal first_new_;
  const DelayModel& delays_;
  unsigned lut_size_;
  std::multimap<std::pair<Time, unsigned>, Item> queue_;  // The earliest, then the widest.
  std::size_t pins_ = 0;
  Packing packing_;
};

}  // namespace

std::optional<Packing> pack_operands(const WideGate& gate, PackingRule rule,
                                     const std::vector<Time>& arrivals, const DelayModel& delays,
                                     unsigned lut_size) {
  return TreePacker(gate, arrivals, delays, lut_size).pack(rule == PackingRule::by_level);
}

}  // namespace dualmap

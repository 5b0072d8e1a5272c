#include "resyn/regroup_trees.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/bits.hpp"
#include "logic/operands.hpp"
#include "network/cut.hpp"

namespace dualmap {
namespace {

/// How many operands are looked at to fill a LUT. The bound keeps packing linear.
constexpr unsigned max_lookahead = 16;

/// LUTs that only one another read, and that compute one connective of the operands.
struct Tree {
  Connective connective = Connective::conjunction;
  bool is_inverted = false;
  std::vector<Signal> luts;  ///< The root first.
  std::vector<Cut> operands;
};

/// New LUTs, the root last. The others are read as the signals that follow the netlist's.
struct Packing {
  std::vector<Cut> luts;
  Time arrival = 0;
};

class TreePacker {
 public:
  TreePacker(const Tree& tree, const std::vector<Time>& arrivals, const DelayModel& delays,
             unsigned lut_size)
      : tree_(tree),
        first_new_(static_cast<Signal>(arrivals.size())),
        delays_(delays),
        lut_size_(lut_size) {
    for (const Cut& operand : tree.operands) {
      Time arrival = 0;
      for (const Signal input : operand.inputs) arrival = std::max(arrival, arrivals[input]);
      put({operand, arrival}, arrival);
    }
  }

  /// Huffman's rule gives the fewest LUTs, and for single signals the least depth too. Wide
  /// operands can defeat it, so `by_level` does not let a LUT wait for later ones.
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
      if (!add_lut(members, is_root && tree_.is_inverted)) return std::nullopt;
      if (is_root) return std::move(packing_);
      const Signal output = first_new_ + static_cast<Signal>(packing_.luts.size() - 1);
      put({{{{output}}, variable_truth[0]}, packing_.arrival}, packing_.arrival);
      room = lut_size_;
    }
  }

 private:
  struct Item {
    Cut operand;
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
    const bool is_parity = tree_.connective == Connective::parity;
    std::array<Literal, max_lut_size> pins{};
    unsigned size = 0;
    Truth truth = is_parity ? 0 : truth_one;
    Time latest = 0;
    for (const auto& [operand, arrival] : members) {
      const Truth own =
          spread_variables(operand.truth, ((1U << operand.inputs.size()) - 1) << size);
      truth = is_parity ? truth ^ own : truth & own;
      for (const Signal input : operand.inputs) pins[size++] = literal_of(input);
      latest = std::max(latest, arrival);
    }
    const Cut& lut = packing_.luts.emplace_back(make_cut(negate_if(truth, inverted), pins, size));
    packing_.arrival = latest + delays_.single[lut.inputs.size()];
    // A signal that is dropped could leave its LUT without a reader.
    const auto is_kept = [&](Literal pin) { return pin == 0 || lut.inputs.contains(node_of(pin)); };
    return !lut.is_wire() && std::ranges::all_of(pins, is_kept);
  }

  const Tree& tree_;
  Signal first_new_;
  const DelayModel& delays_;
  unsigned lut_size_;
  std::multimap<std::pair<Time, unsigned>, Item> queue_;  // The earliest, then the widest.
  std::size_t pins_ = 0;
  Packing packing_;
};

class Regrouper {
 public:
  Regrouper(LutNetwork& netlist, const Target& target, const TimeScale& timing, unsigned lut_size)
      : netlist_(netlist),
        timing_(timing),
        lut_size_(lut_size),
        pair_saving_(target.costs.pair_saving()),
        readers_(netlist.num_signals()),
        arrivals_(netlist.num_signals()),
        is_replaced_(netlist.num_signals()) {
    for (const Signal sink : netlist.sinks) readers_[sink] += 2;
    for (const Lut& lut : netlist.luts) {
      for (const Signal input : lut.inputs.ids) ++readers_[input];
    }
  }

  void run() {
    std::vector<Tree> trees = find_trees();
    for (std::uint32_t i = 0; i < netlist_.num_sources; ++i) {
      arrivals_[first_source_signal + i] = timing_.source_arrival(i);
    }
    for (Signal signal = netlist_.first_lut_signal(); signal < netlist_.num_signals(); ++signal) {
      const Support& inputs = netlist_.lut(signal).inputs;
      Time latest = 0;
      for (const Signal input : inputs.ids) latest = std::max(latest, arrivals_[input]);
      arrivals_[signal] = latest + timing_.delays.single[inputs.size()];
      if (trees.empty() || trees.back().luts[0] != signal) continue;
      improve(trees.back());
      trees.pop_back();
    }
    if (!packings_.empty()) rewrite_netlist();
  }

 private:
  [[nodiscard]] bool has_one_reader(Signal signal) const {
    return netlist_.is_lut(signal) && readers_[signal] == 1;
  }

  /// The latest root first.
  [[nodiscard]] std::vector<Tree> find_trees() const {
    std::vector<Tree> trees;
    std::vector<bool> is_in_tree(netlist_.num_signals());
    for (Signal root = netlist_.num_signals(); root-- > netlist_.first_lut_signal();) {
      std::optional<Tree> tree = is_in_tree[root] ? std::nullopt : start_tree(netlist_.lut(root));
      if (!tree) continue;
      grow(*tree, root);
      for (const Signal lut : tree->luts) is_in_tree[lut] = true;
      if (tree->luts.size() > 1) trees.push_back(std::move(*tree));
    }
    return trees;
  }

  /// If an input that nothing else reads is an operand by itself.
  [[nodiscard]] std::optional<Tree> start_tree(const Lut& root) const {
    for (unsigned pin = 0; pin < max_lut_size; ++pin) {
      if (!has_one_reader(root.inputs.ids[pin])) continue;
      const Truth low = cofactor0(root.truth, pin);
      const Truth high = cofactor1(root.truth, pin);
      if (low == ~high) return Tree{Connective::parity, false, {}, {}};
      if (low == 0 || high == 0) return Tree{Connective::conjunction, false, {}, {}};
      if (~low == 0 || ~high == 0) return Tree{Connective::conjunction, true, {}, {}};
    }
    return std::nullopt;
  }

  /// Such a LUT heads no tree of its own, and may fit beside other operands.
  [[nodiscard]] bool is_small_leaf(const Lut& lut) const {
    return lut.inputs.size() < lut_size_ &&
           std::ranges::none_of(lut.inputs, [&](Signal input) { return has_one_reader(input); });
  }

  void grow(Tree& tree, Signal root) const {
    std::vector<Cut> pending = {{{{root}}, negate_if(variable_truth[0], tree.is_inverted)}};
    while (!pending.empty()) {
      const Cut operand = pending.back();
      pending.pop_back();
      const Signal signal = operand.inputs.ids[0];
      std::vector<Truth> parts;
      if (operand.is_wire() && (signal == root || has_one_reader(signal))) {
        const bool inverted = (operand.truth & 1U) != 0;
        parts = split_operands(negate_if(netlist_.lut(signal).truth, inverted), tree.connective);
      }
      if (parts.empty() || (parts.size() == 1 && !is_small_leaf(netlist_.lut(signal)))) {
        tree.operands.push_back(operand);
        continue;
      }
      tree.luts.push_back(signal);
      for (const Truth part : parts) pending.push_back(make_cut(part, netlist_.lut(signal).inputs));
    }
  }

  [[nodiscard]] double cost_of(const Tree& tree) const {
    std::vector<Signal> members = tree.luts;
    std::ranges::sort(members);
    auto cost = static_cast<double>(members.size());
    for (const Signal signal : members) {
      const std::uint32_t partner = netlist_.lut(signal).partner;
      if (partner == no_partner) continue;
      const bool is_own =
          std::ranges::binary_search(members, netlist_.first_lut_signal() + partner);
      cost -= is_own ? pair_saving_ / 2 : pair_saving_;
    }
    return cost;
  }

  void improve(const Tree& tree) {
    const Signal root = tree.luts[0];
    std::pair best(cost_of(tree), arrivals_[root]);
    std::size_t pins = 0;
    for (const Cut& operand : tree.operands) pins += operand.inputs.size();
    if (static_cast<double>((pins + lut_size_ - 3) / (lut_size_ - 1)) > best.first) return;
    for (const bool by_level : {false, true}) {
      std::optional<Packing> packing =
          TreePacker(tree, arrivals_, timing_.delays, lut_size_).pack(by_level);
      if (!packing) continue;
      const std::pair rank(static_cast<double>(packing->luts.size()), packing->arrival);
      if (rank.second > best.second || rank >= best) continue;
      best = rank;
      packings_[root] = std::move(*packing);
    }
    if (!packings_.contains(root)) return;
    arrivals_[root] = best.second;
    for (const Signal signal : tree.luts) {
      is_replaced_[signal] = true;
      Lut& lut = netlist_.luts[signal - netlist_.first_lut_signal()];
      if (lut.partner != no_partner) netlist_.luts[lut.partner].partner = no_partner;
      lut.partner = no_partner;
    }
  }

  /// New LUTs stand where their root stood, so every LUT's inputs stay in order.
  void rewrite_netlist() {
    const Signal first = netlist_.first_lut_signal();
    const Signal end = netlist_.num_signals();
    const std::vector<Lut> old = std::exchange(netlist_.luts, {});
    std::vector<Signal> images(end);
    for (Signal signal = 0; signal < end; ++signal) {
      const Signal first_new = netlist_.num_signals();
      const auto add = [&](Lut lut) {
        for (Signal& id : lut.inputs.ids) id = id < end ? images[id] : first_new + id - end;
        netlist_.luts.push_back(lut);
      };
      if (signal >= first && !is_replaced_[signal]) {
        add(old[signal - first]);
      } else if (const auto packing = packings_.find(signal); packing != packings_.end()) {
        for (const Cut& lut : packing->second.luts) add(Lut(lut));
        netlist_.luts.back().name = old[signal - first].name;
      }
      images[signal] = signal < first ? signal : netlist_.num_signals() - 1;
    }
    for (Lut& lut : netlist_.luts) {
      if (lut.partner != no_partner) lut.partner = images[first + lut.partner] - first;
    }
    for (Signal& sink : netlist_.sinks) sink = images[sink];
  }

  LutNetwork& netlist_;
  const TimeScale& timing_;
  unsigned lut_size_;
  double pair_saving_;
  std::vector<std::uint32_t> readers_;  // A sink counts twice, since it keeps its LUT.
  std::vector<Time> arrivals_;          // With no pair slowing any LUT.
  std::vector<bool> is_replaced_;
  std::map<Signal, Packing> packings_;  // By root.
};

}  // namespace

void regroup_trees(LutNetwork& netlist, const Target& target, const TimeScale& timing,
                   unsigned lut_size) {
  Regrouper(netlist, target, timing, lut_size).run();
}

}  // namespace dualmap

#include "datapath/choices/share_words.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "datapath/choices/steering.hpp"
#include "datapath/words/shifter.hpp"

namespace dualmap {
namespace {

/// The bits in which two buses have one net, in either polarity.
std::size_t count_common(const Bus& a, const Bus& b) {
  std::size_t count = 0;
  for (std::size_t bit = 0; bit < std::min(a.size(), b.size()); ++bit)
    count += std::size_t{node_of(a[bit]) == node_of(b[bit]) && node_of(a[bit]) != 0};
  return count;
}

bool can_be_one_operator(WordKind a, WordKind b) {
  return a == b || (is_division(a) && is_division(b)) || (is_shift(a) && is_shift(b));
}

class Sharer {
 public:
  explicit Sharer(const WordNetwork& network)
      : steering_(network),
        words_(steering_.network.words),
        widths_(steering_.survey.widths),
        observed_(steering_.controls.find_when_observed(network, steering_.survey)) {}

  std::vector<WordGroup> find_groups(Kinship kinship) {
    WordGroup free;
    for (std::size_t index = 0; index < words_.size(); ++index) {
      if (is_ever_idle(index)) free.push_back(index);
    }
    std::ranges::stable_sort(free, std::greater{},
                             [&](std::size_t index) { return widths_[index]; });
    std::vector<WordGroup> groups;
    while (!free.empty()) {
      WordGroup group;
      std::erase_if(free, [&](std::size_t index) {
        const bool joins =
            group.empty() || (are_kin(group.front(), index, kinship) && may_join(group, index));
        if (joins) group.push_back(index);
        return joins;
      });
      const auto differs = [&](std::size_t index) { return !are_twins(group.front(), index); };
      if (group.size() > 1 && std::ranges::any_of(group, differs))
        groups.push_back(std::move(group));
    }
    return groups;
  }

  std::optional<WordNetwork> share(std::span<const WordGroup> groups) && {
    bool has_shared = false;
    for (const WordGroup& group : groups) {
      for (std::size_t size = 0; size < group.size(); ++size) {
        if (!is_ever_idle(group[size]) || !may_join(std::span(group).first(size), group[size]))
          break;
        if (size + 1 < group.size()) continue;
        share(group);
        has_shared = true;
      }
    }
    return has_shared ? steering_.finish() : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_ever_idle(std::size_t index) const {
    return widths_[index] > 0 && observed_[index] != literal_true &&
           observed_[index] != literal_false;
  }

  /// A quotient and its remainder may be observed together.
  [[nodiscard]] bool are_twins(std::size_t a, std::size_t b) const {
    return is_division(words_[a].kind) && is_signed(words_[a].kind) == is_signed(words_[b].kind) &&
           words_[a].a == words_[b].a && words_[a].b == words_[b].b;
  }

  bool may_join(std::span<const std::size_t> group, std::size_t index) {
    return std::ranges::all_of(group, [&](std::size_t member) {
      return can_be_one_operator(words_[member].kind, words_[index].kind) &&
             (are_twins(member, index) ||
              !steering_.controls.overlap(observed_[member], observed_[index]));
    });
  }

  /// Two bits of a comparison fit one position of a chain, so it gains less from sharing.
  [[nodiscard]] bool is_comparison(std::size_t index) const {
    const Bus& outputs = words_[index].outputs;
    return std::ranges::count_if(outputs,
                                 [&](Literal net) { return steering_.survey.is_read(net); }) == 1;
  }

  [[nodiscard]] bool are_kin(std::size_t widest, std::size_t other, Kinship kinship) const {
    if (2 * widths_[other] < widths_[widest] && !is_division(words_[other].kind)) return false;
    if (kinship == Kinship::like_width) return true;
    std::size_t common = 0;
    for (const Bus* a : {&words_[widest].a, &words_[widest].b}) {
      for (const Bus* b : {&words_[other].a, &words_[other].b})
        common = std::max(common, count_common(*a, *b));
    }
    return 2 * common >= widths_[other] && is_comparison(widest) == is_comparison(other);
  }

  /// `bit_of(member, bit)` gives no_literal where that member does not care.
  template <typename BitOf>
  Bus choose_bus(const WordGroup& group, std::size_t width, BitOf bit_of) {
    Bus bus;
    for (std::size_t bit = 0; bit < width; ++bit) {
      MuxCases cases;
      for (const std::size_t member : group) {
        const Literal net = bit_of(member, bit);
        if (net != no_literal) cases.push_back({observed_[member], net});
      }
      bus.push_back(steering_.multiplexers.choose(cases));
    }
    return bus;
  }

  Literal choose_carry(const WordGroup& group) {
    return choose_bus(group, 1,
                      [&](std::size_t member, std::size_t) { return words_[member].carry; })[0];
  }

  template <typename Size>
  static std::size_t largest(const WordGroup& group, Size size) {
    return size(std::ranges::max(group, {}, size));
  }

  Word choose_sum(const WordGroup& group) {
    for (std::size_t count = 1; count < group.size(); ++count) {
      Word& word = words_[group[count]];
      std::size_t straight = 0;
      std::size_t crossed = 0;
      for (const std::size_t earlier : std::span(group).first(count)) {
        straight +=
            count_common(word.a, words_[earlier].a) + count_common(word.b, words_[earlier].b);
        crossed +=
            count_common(word.a, words_[earlier].b) + count_common(word.b, words_[earlier].a);
      }
      if (crossed > straight) std::swap(word.a, word.b);
    }
    const auto operand = [&](Bus Word::*bus) {
      return choose_bus(group, largest(group, [&](std::size_t member) { return widths_[member]; }),
                        [&](std::size_t member, std::size_t bit) {
                          return bit < widths_[member] ? bit_or(words_[member].*bus, bit)
                                                       : no_literal;
                        });
    };
    return {.a = operand(&Word::a), .b = operand(&Word::b), .carry = choose_carry(group)};
  }

  /// Beside signed ones, an unsigned division becomes signed with one more bit.
  Word choose_division(const WordGroup& group) {
    const bool has_signed = std::ranges::any_of(
        group, [&](std::size_t member) { return is_signed(words_[member].kind); });
    for (const std::size_t member : group) {
      Word& word = words_[member];
      if (!has_signed || is_signed(word.kind)) continue;
      word.kind = is_remainder(word.kind) ? WordKind::smod : WordKind::sdiv;
      for (Bus* bus : {&word.a, &word.b}) bus->push_back(literal_false);
    }
    const auto operand = [&](Bus Word::*field) {
      return choose_bus(
          group, largest(group, [&](std::size_t member) { return (words_[member].*field).size(); }),
          [&](std::size_t member, std::size_t bit) {
            const Bus& bus = words_[member].*field;
            return bit_or(bus, bit, has_signed && !bus.empty() ? bus.back() : literal_false);
          });
    };
    return {.a = operand(&Word::a), .b = operand(&Word::b)};
  }

  /// All become shifts to the right of a longer word. They fill with one net, which saves a pin.
  Word choose_shift(const WordGroup& group) {
    const std::size_t stages = largest(
        group, [&](std::size_t member) { return count_stages(words_[member], widths_[member]); });
    const Literal fill = choose_carry(group);
    std::map<std::size_t, ShiftWindow> windows;
    for (const std::size_t member : group) {
      words_[member].carry = fill;
      windows[member] = window_of(steering_.network.aig, words_[member], widths_[member], stages);
      words_[member].kind = WordKind::shr;
    }
    const auto operand = [&](Bus ShiftWindow::*bus) {
      return choose_bus(
          group, largest(group, [&](std::size_t member) { return (windows[member].*bus).size(); }),
          [&](std::size_t member, std::size_t bit) {
            return bit_or(windows[member].*bus, bit, no_literal);
          });
    };
    return {.a = operand(&ShiftWindow::bits), .b = operand(&ShiftWindow::offset)};
  }

  /// The first word of each kind takes over the outputs of the others.
  void share(const WordGroup& group) {
    const WordKind kind = words_[group.front()].kind;
    const Word chosen = is_sum(kind)     ? choose_sum(group)
                        : is_shift(kind) ? choose_shift(group)
                                         : choose_division(group);
    std::map<WordKind, Word*> hosts;
    for (const std::size_t member : group) {
      Word& word = words_[member];
      Word& host = *hosts.try_emplace(word.kind, &word).first->second;
      word.outputs.resize(widths_[member]);
      const Bus outputs = word.outputs;
      word = {.kind = word.kind, .box = word.box, .is_altered = true};
      host.a = chosen.a;
      host.b = chosen.b;
      host.carry = chosen.carry;
      host.outputs.resize(std::max(host.outputs.size(), outputs.size()));
      for (std::size_t bit = 0; bit < outputs.size(); ++bit) {
        if (outputs[bit] == literal_false) continue;
        if (host.outputs[bit] == literal_false) host.outputs[bit] = outputs[bit];
        steering_.replace(outputs[bit], host.outputs[bit]);
      }
    }
  }

  Steering steering_;
  std::vector<Word>& words_;
  const std::vector<std::size_t>& widths_;
  std::vector<Bdd> observed_;
};

/// The multiplexers that chose among the shared words now have one net in several cases.
std::optional<WordNetwork> merge_repeated_cases(const WordNetwork& network) {
  Steering steering(network);
  for (const Node root : steering.trees.roots()) {
    std::set<Node> data;
    bool has_repeat = false;
    for (const Node leaf : steering.trees.leaves(root)) {
      if (steering.controls.function_of(literal_of(leaf)) != no_bdd) continue;
      has_repeat |= !data.insert(leaf).second && steering.survey.is_altered[leaf];
    }
    if (!has_repeat) continue;
    const std::map<Node, MuxCases> tables = steering.multiplexers.read_tree(root);
    // With many more cases than nets, it is no multiplexer.
    if (tables.contains(root) && tables.at(root).size() <= data.size() + 4)
      steering.replace(literal_of(root), steering.multiplexers.choose(tables.at(root)));
  }
  return steering.replacements.empty() ? std::nullopt : steering.finish();
}

}  // namespace

std::vector<WordGroup> find_exclusive_words(const WordNetwork& network, Kinship kinship) {
  return Sharer(network).find_groups(kinship);
}

std::optional<WordNetwork> share_words(const WordNetwork& network,
                                       std::span<const WordGroup> groups) {
  constexpr unsigned most_rounds = 3;
  std::optional<WordNetwork> shared = Sharer(network).share(groups);
  for (unsigned round = 0; shared && round < most_rounds; ++round) {
    std::optional<WordNetwork> simpler = merge_repeated_cases(*shared);
    if (!simpler) break;
    shared = std::move(simpler);
  }
  return shared;
}

}  // namespace dualmap

#include "datapath/choices/fold_choices.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/reversed.hpp"
#include "datapath/choices/steering.hpp"

namespace dualmap {
namespace {

/// The multiplexer after one bit of a sum.
struct BitChoice {
  Literal net = literal_false;  ///< In the polarity of the sum.
  MuxCases cases{};
};

struct Fold {
  Bdd idle = literal_false;               ///< The states in which the chain passes other nets.
  std::map<std::size_t, BitChoice> bits;  ///< Those that do so.
};

class Folder {
 public:
  explicit Folder(const WordNetwork& network)
      : steering_(network),
        diagrams_(steering_.controls.diagrams()),
        observed_(steering_.controls.find_when_observed(network, steering_.survey)) {}

  std::vector<WordGroup> find_groups() {
    const Survey& survey = steering_.survey;
    std::vector<WordGroup> groups;
    std::map<Node, std::size_t> group_of_choice;
    for (const std::uint32_t vertex : survey.order) {
      if (vertex < survey.nodes) continue;
      const std::size_t index = vertex - survey.nodes;
      const Fold fold = plan(index);
      if (fold.bits.empty()) continue;
      const Word& word = steering_.network.words[index];
      std::size_t group = groups.size();
      for (const auto& [bit, choice] : fold.bits) {
        for (const Literal operand : {bit_or(word.a, bit), bit_or(word.b, bit)}) {
          const auto before = group_of_choice.find(node_of(operand));
          if (before != group_of_choice.end() && has_value(choice.cases, operand))
            group = before->second;
        }
      }
      groups.resize(std::max(groups.size(), group + 1));
      groups[group].push_back(index);
      for (const auto& [bit, choice] : fold.bits) group_of_choice[node_of(choice.net)] = group;
    }
    return groups;
  }

  std::optional<WordNetwork> fold(std::span<const WordGroup> groups) && {
    std::vector<std::pair<std::size_t, Fold>> folds;
    std::set<Node> trees;
    for (const WordGroup& group : groups) {
      for (const std::size_t index : group) {
        Fold fold = plan(index);
        // One tree may choose among several sums, but only one of them can take it in.
        std::set<Node> own;
        for (const auto& [bit, choice] : fold.bits) own.insert(root_above(node_of(choice.net)));
        if (own.empty() ||
            std::ranges::any_of(own, [&](Node root) { return trees.contains(root); }))
          continue;
        trees.merge(own);
        folds.emplace_back(index, std::move(fold));
      }
    }
    for (const auto& [index, fold] : folds) apply(steering_.network.words[index], fold, trees);
    return folds.empty() ? std::nullopt : steering_.finish();
  }

 private:
  static bool has_value(const MuxCases& cases, Literal value) {
    return std::ranges::count(cases, value, &MuxCase::value) > 0;
  }

  [[nodiscard]] Node root_above(Node node) const {
    while (steering_.trees.parent(node) != 0) node = steering_.trees.parent(node);
    return node;
  }

  /// The last gate that passes the bit on as it is.
  std::optional<BitChoice> find_choice(Literal output) {
    const std::span<const Node> roots = steering_.trees.reading(node_of(output));
    if (output == literal_false || roots.size() != 1) return {};
    for (const auto tables = steering_.multiplexers.read_tree(roots.front());
         const auto& [gate, cases] : Reversed(tables)) {
      const bool is_opposite = !has_value(cases, output);
      if (is_opposite && !has_value(cases, invert(output))) continue;
      BitChoice choice{literal_of(gate, is_opposite), cases};
      for (MuxCase& one : choice.cases) one.value = invert_if(one.value, is_opposite);
      return choice;
    }
    return {};
  }

  /// The result of another operator comes too late to pass through a chain as well.
  [[nodiscard]] bool may_pass(const Word& word, std::size_t bit, Literal value) const {
    const Node node = node_of(value);
    return node >= steering_.survey.nodes || steering_.survey.word_of[node] == no_word ||
           node == node_of(bit_or(word.a, bit)) || node == node_of(bit_or(word.b, bit));
  }

  Fold plan(std::size_t index) {
    const Word& word = steering_.network.words[index];
    if (word.kind != WordKind::add || observed_[index] == literal_true) return {};
    Fold fold;
    std::map<Bdd, std::size_t> votes;
    const std::size_t width = steering_.survey.widths[index];
    for (std::size_t bit = 0; bit < width; ++bit) {
      std::optional<BitChoice> choice = find_choice(word.outputs[bit]);
      if (!choice) continue;
      Bdd idle = literal_false;
      for (const MuxCase& one : choice->cases) {
        if (may_pass(word, bit, one.value) &&
            !steering_.controls.overlap(one.when, observed_[index]))
          idle = diagrams_.disjoin(idle, one.when);
      }
      if (idle != literal_false && idle != no_bdd) ++votes[idle];
      fold.bits.emplace(bit, std::move(*choice));
    }
    if (votes.empty()) return {};
    fold.idle =
        std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
    std::erase_if(fold.bits, [&](const auto& entry) {
      return std::ranges::any_of(entry.second.cases, [&](const MuxCase& one) {
        return !may_pass(word, entry.first, one.value) &&
               steering_.controls.overlap(one.when, fold.idle);
      });
    });
    return 2 * fold.bits.size() >= width ? fold : Fold{};
  }

  MuxCases within(MuxCases cases, Bdd states) {
    for (MuxCase& one : cases) one.when = diagrams_.conjoin(one.when, states);
    std::erase_if(cases, [](const MuxCase& one) { return one.when == literal_false; });
    return cases;
  }

  /// A multiplexer that only this operand reads is built anew with the further cases.
  MuxCases cases_of_operand(Literal net, const std::set<Node>& taken_trees) {
    const Node node = node_of(net);
    if (steering_.network.aig.is_and(node) && steering_.survey.readers[node] == 1 &&
        !taken_trees.contains(node)) {
      std::map<Node, MuxCases> tables = steering_.multiplexers.read_tree(node);
      if (tables.contains(node) && tables[node].size() <= steering_.trees.leaves(node).size()) {
        for (MuxCase& one : tables[node]) one.value = invert_if(one.value, is_inverted(net));
        return tables[node];
      }
    }
    return {{literal_true, net}};
  }

  void apply(Word& word, const Fold& fold, const std::set<Node>& taken_trees) {
    std::ptrdiff_t lead_of_a = 0;
    for (const auto& [bit, choice] : fold.bits) {
      const Literal a = bit_or(word.a, bit);
      const Literal b = bit_or(word.b, bit);
      lead_of_a += int{node_of(b) == 0} - int{node_of(a) == 0};
      lead_of_a += int{has_value(choice.cases, a)} - int{has_value(choice.cases, b)};
    }
    if (lead_of_a < 0) std::swap(word.a, word.b);

    const auto unless_idle = [&](Literal operand, const MuxCases& others) {
      MuxCases cases = within(cases_of_operand(operand, taken_trees), invert(fold.idle));
      cases.insert(cases.end(), others.begin(), others.end());
      return steering_.multiplexers.choose(cases);
    };
    const MuxCases zero = {{fold.idle, literal_false}};
    const std::size_t width =
        steering_.survey
            .widths[steering_.survey.word_of[node_of(word.outputs[fold.bits.begin()->first])]];
    for (Bus* bus : {&word.a, &word.b, &word.outputs}) bus->resize(width);
    word.carry = unless_idle(word.carry, zero);
    for (Literal& net : word.b) net = unless_idle(net, zero);
    for (const auto& [bit, choice] : fold.bits) {
      word.a[bit] = unless_idle(word.a[bit], within(choice.cases, fold.idle));
      MuxCases after = within(choice.cases, invert(fold.idle));
      after.push_back({fold.idle, word.outputs[bit]});
      steering_.replace(choice.net, steering_.multiplexers.choose(after));
    }
    word.mark_altered();
  }

  Steering steering_;
  BddManager& diagrams_;
  std::vector<Bdd> observed_;
};

}  // namespace

std::vector<WordGroup> find_foldable_sums(const WordNetwork& network) {
  return Folder(network).find_groups();
}

std::optional<WordNetwork> fold_choices(const WordNetwork& network,
                                        std::span<const WordGroup> groups) {
  return Folder(network).fold(groups);
}

}  // namespace dualmap

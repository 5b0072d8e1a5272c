#include "datapath/choices/controls.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>

#include "base/reversed.hpp"

namespace dualmap {
namespace {

constexpr unsigned trees_after_word = 3;
constexpr std::size_t widest_followed_fanout = 12;
constexpr std::size_t most_nets_behind_signal = 10;
constexpr int most_variables = 24;
constexpr int most_observed_variables = 40;
constexpr std::uint32_t most_diagram_nodes = 1U << 20U;
constexpr Work work_per_node = 20 * microseconds;

/// For each leaf of the trees after a word: how many of the word's bits meet it.
std::map<Node, std::size_t> count_meetings(const Word& word, const Trees& trees) {
  std::map<Node, std::size_t> meetings;
  std::set<Node> seen;
  for (const Literal output : word.outputs) {
    std::set<Node> met;
    std::vector<Node> nets = {node_of(output)};
    for (unsigned level = 0; level < trees_after_word; ++level) {
      for (const Node net : std::exchange(nets, {})) {
        if (trees.reading(net).size() > widest_followed_fanout) continue;
        for (const Node root : trees.reading(net)) {
          if (!seen.insert(root).second) continue;
          nets.push_back(root);
          met.insert(trees.leaves(root).begin(), trees.leaves(root).end());
        }
      }
    }
    for (const Node leaf : met) ++meetings[leaf];
  }
  return meetings;
}

/// Opens the latest gates first, which finds the nets that several signals are decoded from.
std::vector<Node> find_nets_behind(const Aig& aig, std::span<const Node> signals) {
  constexpr unsigned most_steps = 200;
  std::set<Node> all;
  for (const Node signal : signals) {
    std::set<Node> cut = {signal};
    std::set<Node> best = cut;
    for (unsigned step = 0; step < most_steps && aig.is_and(*cut.rbegin()); ++step) {
      const Node gate = *cut.rbegin();
      cut.erase(gate);
      cut.insert({node_of(aig.fanin0(gate)), node_of(aig.fanin1(gate))});
      if (cut.size() <= most_nets_behind_signal) best = cut;
      if (cut.size() > 2 * most_nets_behind_signal) break;
    }
    all.insert(best.begin(), best.end());
  }
  return {all.begin(), all.end()};
}

std::vector<std::uint32_t> plain_order(std::size_t count) {
  std::vector<std::uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

Bdd or_unknown(Bdd states) { return states == no_bdd ? literal_true : states; }

}  // namespace

std::vector<Node> find_word_controls(const WordNetwork& network, const Survey& survey,
                                     const Trees& trees) {
  std::vector<Node> signals;
  for (const Word& word : network.words) {
    const auto bits = static_cast<std::size_t>(
        std::ranges::count_if(word.outputs, [&](Literal net) { return survey.is_read(net); }));
    for (const auto& [leaf, count] : count_meetings(word, trees)) {
      if (count >= std::max<std::size_t>(std::min<std::size_t>(bits, 3), bits / 3) && count > 1)
        signals.push_back(leaf);
    }
  }
  std::ranges::sort(signals);
  signals.erase(std::unique(signals.begin(), signals.end()), signals.end());
  return signals;
}

Controls::Controls(const Aig& aig, const Survey& survey, std::span<const Node> signals)
    : variables_(find_nets_behind(aig, signals)),
      meter_(work_per_node * survey.nodes + 20 * milliseconds),
      diagrams_(plain_order(variables_.size()), most_diagram_nodes, meter_),
      may_be_true_(literal_of(survey.nodes), literal_true),
      signatures_(survey.nodes) {
  may_be_true_[literal_false] = literal_false;
  std::uint32_t next = 0;
  for (Node node = 1; node < survey.nodes; ++node) {
    const Literal net = literal_of(node);
    if (aig.is_and(node) && survey.readers[node] > 0) {
      const Literal a = aig.fanin0(node);
      const Literal b = aig.fanin1(node);
      const std::uint64_t signature = signatures_[node_of(a)] | signatures_[node_of(b)];
      if (std::popcount(signature) <= most_variables) {
        may_be_true_[net] = or_unknown(diagrams_.conjoin(may_be_true_[a], may_be_true_[b]));
        may_be_true_[invert(net)] =
            or_unknown(diagrams_.disjoin(may_be_true_[invert(a)], may_be_true_[invert(b)]));
      }
      if (may_be_true_[net] != literal_true || may_be_true_[invert(net)] != literal_true)
        signatures_[node] = signature;
    }
    if (next == variables_.size() || variables_[next] != node) continue;
    const std::uint32_t index = next++;
    const Bdd variable = diagrams_.variable(index);
    if (function_of(net) != no_bdd || variable == no_bdd) continue;
    may_be_true_[net] = variable;
    may_be_true_[invert(net)] = invert(variable);
    signatures_[node] = std::uint64_t{1} << index % 64;
  }
}

std::vector<Bdd> Controls::find_when_observed(const WordNetwork& network, const Survey& survey) {
  struct States {
    Bdd when = literal_false;
    std::uint64_t signature = 0;
  };
  const auto widen = [&](States& states, States more) {
    states.signature |= more.signature;
    const bool is_small = std::popcount(states.signature) <= most_observed_variables;
    states.when = is_small ? or_unknown(diagrams_.disjoin(states.when, more.when)) : literal_true;
    if (states.when == literal_true) states.signature = 0;
  };
  std::vector<States> observed(survey.nodes + network.words.size());
  for (Node node = 0; node < survey.nodes; ++node) {
    if (survey.is_on_pin[node]) observed[node].when = literal_true;
  }
  for (const Node variable : variables_) observed[variable].when = literal_true;

  const Aig& aig = network.aig;
  for (const std::uint32_t vertex : Reversed(survey.order)) {
    const States own = observed[vertex];
    if (vertex >= survey.nodes) {
      const std::size_t index = vertex - survey.nodes;
      for (const Literal net : network.words[index].operands(survey.widths[index])) {
        if (survey.follows_word[node_of(net)]) widen(observed[node_of(net)], own);
      }
    } else if (survey.word_of[vertex] != no_word) {
      widen(observed[survey.nodes + survey.word_of[vertex]], own);
    } else if (aig.is_and(vertex)) {
      for (const auto& [net, other] : {std::pair(aig.fanin0(vertex), aig.fanin1(vertex)),
                                       std::pair(aig.fanin1(vertex), aig.fanin0(vertex))}) {
        if (!survey.follows_word[node_of(net)]) continue;
        widen(observed[node_of(net)], {diagrams_.conjoin(own.when, may_be_true_[other]),
                                       own.signature | signatures_[node_of(other)]});
      }
    }
  }
  std::vector<Bdd> by_word;
  for (const States& states : std::span(observed).subspan(survey.nodes))
    by_word.push_back(states.when);
  return by_word;
}

}  // namespace dualmap

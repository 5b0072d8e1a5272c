#include "bdd/collapse.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace dualmap {
namespace {

constexpr std::uint32_t first_reordering = 2000;

/// Each signal after its inputs, and the sources that nothing reads last. Sources that meet in the
/// logic come close together, which is a good first order for the variables.
std::vector<Signal> walk_depth_first(const LutNetwork& network, Random& random) {
  std::vector<Signal> walk;
  std::vector<std::uint8_t> visits(network.num_signals());
  std::vector<Signal> stack;
  for (Signal source = network.first_lut_signal(); source-- > first_source_signal;) {
    stack.push_back(source);
  }
  const std::size_t unread = stack.size();
  stack.insert(stack.end(), network.sinks.begin(), network.sinks.end());
  random.shuffle(std::span(stack).subspan(unread));
  while (!stack.empty()) {
    const Signal signal = stack.back();
    if (network.is_lut(signal) && visits[signal] == 0) {
      visits[signal] = 1;
      for (const Signal input : network.lut(signal).inputs) stack.push_back(input);
      continue;
    }
    stack.pop_back();
    if (std::exchange(visits[signal], 2) != 2 && signal >= first_source_signal)
      walk.push_back(signal);
  }
  return walk;
}

std::vector<std::uint32_t> order_sources(const LutNetwork& network,
                                         const std::vector<Signal>& walk) {
  std::vector<std::uint32_t> order;
  for (const Signal signal : walk) {
    if (!network.is_lut(signal)) order.push_back(signal - first_source_signal);
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace

LutNetwork gates_as_luts(const Aig& aig, const std::vector<Literal>& sinks) {
  LutNetwork network;
  network.num_sources = aig.num_inputs();
  const auto signal_of = [](Literal literal) { return first_source_signal + node_of(literal) - 1; };
  const auto table_of = [](Literal literal, unsigned pin) {
    return negate_if(pin_truth[pin], is_inverted(literal));
  };
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    const Literal a = aig.fanin0(node);
    const Literal b = aig.fanin1(node);
    network.luts.emplace_back(Support{{signal_of(a), signal_of(b)}},
                              table_of(a, 0) & table_of(b, 1));
  }
  for (const Literal sink : sinks) {
    const bool is_constant = node_of(sink) == 0;
    network.sinks.push_back(is_constant ? sink : network.num_signals());
    if (!is_constant) network.luts.emplace_back(Support{{signal_of(sink)}}, table_of(sink, 0));
  }
  return network;
}

Collapsed::Collapsed(const LutNetwork& network, std::uint32_t most_nodes, WorkMeter& meter,
                     Random& random)
    : walk_(walk_depth_first(network, random)),
      manager_(order_sources(network, walk_), most_nodes, meter) {
  is_whole_ = network.num_sources <= most_collapsed_sources && build(network, most_nodes);
}

void Collapsed::replace_sinks(std::vector<Bdd> sinks) {
  for (const Bdd sink : sinks) manager_.hold(sink);
  for (const Bdd sink : std::exchange(sinks_, std::move(sinks))) manager_.release(sink);
}

void Collapsed::minimize() {
  manager_.collect_garbage();
  for (std::uint32_t before = ~0U; manager_.size() < before - before / 32;) {
    before = manager_.size();
    manager_.reorder();
  }
}

/// Recurses once for each input.
template <typename Table>
Bdd Collapsed::compose(Table truth, const std::array<Bdd, max_lut_size>& inputs, unsigned size) {
  if constexpr (!std::is_same_v<Table, Truth>) {
    if (size <= truth_variables) return compose(truth.words[0], inputs, size);
  }
  if (truth == 0 || truth == truth_one) return truth == 0 ? literal_false : literal_true;
  unsigned top = size - 1;
  while (!depends_on(truth, top)) --top;
  const Bdd low = compose(cofactor0(truth, top), inputs, top);
  if (low == no_bdd) return no_bdd;
  return manager_.select(inputs[top], compose(cofactor1(truth, top), inputs, top), low);
}

bool Collapsed::build(const LutNetwork& network, std::uint32_t most_nodes) {
  std::vector<std::uint32_t> readers = network.count_readers();
  std::vector<Bdd> diagrams(network.num_signals(), literal_false);
  diagrams[1] = literal_true;
  std::uint32_t next_reordering = std::min(first_reordering, most_nodes / 4);
  for (std::size_t done = 0; done < walk_.size(); ++done) {
    const Signal signal = walk_[done];
    if (manager_.size() > 2 * next_reordering) {
      manager_.collect_garbage();
      if (manager_.size() > next_reordering) manager_.reorder();
      // Diagrams that are this far ahead of their share will not fit.
      const std::uint64_t share =
          std::uint64_t{most_nodes / 4} * (done + walk_.size() / 16) / walk_.size();
      if (manager_.size() > std::min<std::uint64_t>(share + first_reordering, most_nodes / 4))
        return false;
      next_reordering = std::max(next_reordering, manager_.size() * 3 / 2);
    }
    if (readers[signal] == 0) continue;
    const Lut lut = network.is_lut(signal) ? network.lut(signal) : Lut{};
    std::array<Bdd, max_lut_size> inputs{};
    std::ranges::transform(lut.inputs, inputs.begin(), [&](Signal id) { return diagrams[id]; });
    diagrams[signal] = network.is_lut(signal) ? compose(lut.truth, inputs, lut.inputs.size())
                                              : manager_.variable(signal - first_source_signal);
    if (diagrams[signal] == no_bdd) return false;
    manager_.hold(diagrams[signal]);
    for (const Signal input : lut.inputs) {
      if (--readers[input] == 0) manager_.release(diagrams[input]);
    }
  }
  for (const Signal sink : network.sinks) {
    manager_.hold(sinks_.emplace_back(diagrams[sink]));
    if (--readers[sink] == 0 && sink >= first_source_signal) manager_.release(diagrams[sink]);
  }
  return true;
}

}  // namespace dualmap

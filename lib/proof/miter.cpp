#include "proof/miter.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

/// Copies the gates, given the images of the inputs.
void copy_gates(const Aig& from, Aig& to, std::vector<Literal>& images) {
  images.resize(from.num_nodes());
  for (Node node = from.first_and(); node < from.num_nodes(); ++node) {
    images[node] =
        to.add_and(translate(images, from.fanin0(node)), translate(images, from.fanin1(node)));
  }
}

std::vector<Literal> own_literals(Node count) {
  std::vector<Literal> literals(count);
  for (Node node = 0; node < count; ++node) literals[node] = literal_of(node);
  return literals;
}

/// A tree of multiplexers over the first 2^size bits of a table. It uses none of the functions with
/// which the mapper computes tables, so that a fault there cannot hide itself.
Literal add_table(Aig& aig, std::uint64_t table, const Literal* inputs, unsigned size) {
  if (size == 0) return literal_of(0, (table & 1U) != 0);
  const unsigned half = 1U << (size - 1);
  const std::uint64_t mask = (std::uint64_t{1} << half) - 1;
  const std::uint64_t low_half = table & mask;
  const std::uint64_t high_half = table >> half & mask;
  const Literal select = inputs[size - 1];
  const Literal low = add_table(aig, low_half, inputs, size - 1);
  if (high_half == low_half) return low;
  if (high_half == (low_half ^ mask)) return aig.add_xor(select, low);
  const Literal high = add_table(aig, high_half, inputs, size - 1);
  if (low == literal_true) return aig.add_or(invert(select), high);
  if (high == literal_true) return aig.add_or(select, low);
  return aig.add_mux(select, high, low);
}

}  // namespace

Literal Miter::add_lut(std::span<const Truth> words, std::span<const Literal> inputs) {
  const auto size = static_cast<unsigned>(inputs.size());
  if (size <= truth_variables) return add_table(aig_, words[0], inputs.data(), size);
  const Literal low = add_lut(words, inputs.first(size - 1));
  const Literal high = add_lut(words.subspan(std::size_t{1} << (size - 1 - truth_variables)),
                               inputs.first(size - 1));
  return aig_.add_mux(inputs.back(), high, low);
}

Miter::Miter(const Aig& design, const LutNetwork& result) {
  add_design(design);
  std::vector<Literal> signals = own_literals(result.num_sources + 1);
  signals.insert(signals.begin() + 1, literal_true);
  for (const Lut& lut : result.luts) {
    std::array<Literal, max_lut_size> inputs{};
    std::ranges::transform(lut.inputs, inputs.begin(), [&](Signal id) { return signals[id]; });
    signals.push_back(add_lut(lut.truth.words, std::span(inputs).first(lut.inputs.size())));
  }
  std::vector<Literal> outputs;
  outputs.reserve(result.sinks.size());
  for (const Signal sink : result.sinks) outputs.push_back(signals[sink]);
  finish(signals, outputs);
}

Miter::Miter(const Aig& design, const Aig& result, std::span<const std::uint32_t> sources,
             std::span<const std::uint32_t> sinks, std::span<const Literal> nets) {
  add_design(design);
  std::vector<Literal> images(result.first_and(), literal_false);
  for (std::uint32_t i = 0; i < sources.size(); ++i) {
    images[node_of(Aig::input(sources[i]))] = Aig::input(i);
  }
  copy_gates(result, aig_, images);
  std::vector<Literal> own_nets;
  std::vector<Literal> outputs;
  for (const Literal net : nets) own_nets.push_back(translate(images, net));
  for (const std::uint32_t sink : sinks)
    outputs.push_back(translate(images, result.outputs()[sink]));
  finish(own_nets, outputs);
}

void Miter::add_design(const Aig& design) {
  aig_ = Aig(design.num_inputs());
  std::vector<Literal> images = own_literals(design.first_and());
  copy_gates(design, aig_, images);
  roles_.assign(aig_.num_nodes(), MiterRole::design);
  for (std::uint32_t sink = 0; sink < design.outputs().size(); ++sink) {
    sinks_.push_back({sink, translate(images, design.outputs()[sink]), no_literal});
  }
}

void Miter::finish(std::span<const Literal> nets, std::span<const Literal> outputs) {
  roles_.resize(aig_.num_nodes(), MiterRole::result_inner);
  for (const std::span<const Literal> literals : {nets, outputs}) {
    for (const Literal net : literals) {
      roles_[node_of(net)] = std::min(roles_[node_of(net)], MiterRole::result_net);
    }
  }
  for (SinkPair& pair : sinks_) pair.result = outputs[pair.sink];
  equals_ = own_literals(aig_.num_nodes());
  lemmas_.resize(aig_.num_nodes());
  compact();
}

void Miter::merge(Literal a, Literal b) {
  const auto [early, late] = std::minmax({resolve(a), resolve(b)});
  if (node_of(early) != node_of(late)) equals_[node_of(late)] = invert_if(early, is_inverted(late));
}

void Miter::merge_with_lemma(Literal a, Literal b) {
  const auto [early, late] = std::minmax({node_of(resolve(a)), node_of(resolve(b))});
  if (early == late) return;
  merge(a, b);
  if (is_and(early)) lemmas_[late] = std::exchange(lemmas_[early], late);
}

std::vector<bool> Miter::find_needed_nodes() const {
  std::vector<bool> is_needed(num_nodes());
  std::vector<Node> pending;
  const auto need = [&](Node node) {
    if (is_and(node) && !is_needed[node]) pending.push_back(node);
    is_needed[node] = true;
  };
  for (const SinkPair& pair : sinks_) {
    need(node_of(resolve(pair.design)));
    need(node_of(resolve(pair.result)));
  }
  while (!pending.empty()) {
    const Node node = pending.back();
    pending.pop_back();
    for (const Literal fanin : fanins(node)) need(node_of(fanin));
    need(lemmas_[node]);
  }
  return is_needed;
}

std::vector<Literal> Miter::compact() {
  std::erase_if(sinks_,
                [&](const SinkPair& pair) { return resolve(pair.design) == resolve(pair.result); });
  const std::vector<bool> is_needed = find_needed_nodes();
  std::vector<std::array<Literal, 2>> lemmas;
  Aig aig(aig_.num_inputs());
  std::vector<Literal> origins = own_literals(first_and());
  std::vector<Literal> images = origins;
  images.resize(num_nodes(), no_literal);
  std::vector<MiterRole> roles(first_and(), MiterRole::design);
  for (Node node = first_and(); node < num_nodes(); ++node) {
    if (!is_needed[node]) continue;
    const auto [a, b] = fanins(node);
    images[node] = aig.add_and(translate(images, a), translate(images, b));
    if (aig.num_nodes() > roles.size()) {
      roles.push_back(roles_[node]);
      origins.push_back(literal_of(node));
    }
    if (const Literal same = resolve(literal_of(node)); node_of(same) != node) {
      lemmas.push_back({translate(images, same), images[node]});
    }
    roles[node_of(images[node])] = std::min(roles[node_of(images[node])], roles_[node]);
  }
  for (SinkPair& pair : sinks_) {
    pair.design = translate(images, resolve(pair.design));
    pair.result = translate(images, resolve(pair.result));
  }
  std::erase_if(sinks_, [](const SinkPair& pair) { return pair.design == pair.result; });
  aig.release_hash_table();
  aig_ = std::move(aig);
  roles_ = std::move(roles);
  equals_ = own_literals(aig_.num_nodes());
  lemmas_.assign(aig_.num_nodes(), 0);
  for (const auto [same, lemma] : lemmas) merge_with_lemma(same, lemma);
  return origins;
}

}  // namespace dualmap

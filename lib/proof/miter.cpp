#include "proof/miter.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

std::vector<Literal> own_literals(Node count) {
  std::vector<Literal> literals(count);
  for (Node node = 0; node < count; ++node) literals[node] = literal_of(node);
  return literals;
}

}  // namespace

Miter::Miter(const Aig& design, const Aig& result, std::span<const std::uint32_t> sources,
             std::span<const std::uint32_t> sinks, std::span<const Literal> nets) {
  add_design(as_graph(design));
  std::vector<Literal> images(result.num_nodes(), literal_false);
  for (std::uint32_t i = 0; i < sources.size(); ++i) {
    images[node_of(Aig::input(sources[i]))] = Aig::input(i);
  }
  for (Node node = result.first_and(); node < result.num_nodes(); ++node) {
    images[node] = aig_.add_and(translate(images, result.fanin0(node)),
                                translate(images, result.fanin1(node)));
  }
  std::vector<Literal> own_nets;
  std::vector<Literal> outputs;
  for (const Literal net : nets) own_nets.push_back(translate(images, net));
  for (const std::uint32_t sink : sinks)
    outputs.push_back(translate(images, result.outputs()[sink]));
  finish(own_nets, outputs);
}

Miter::Miter(Aig aig)
    : aig_(std::move(aig)),
      roles_(aig_.num_nodes(), MiterRole::design),
      equals_(own_literals(aig_.num_nodes())),
      lemmas_(aig_.num_nodes()) {}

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

Literal Miter::find_twin(Node node) const {
  const auto [a, b] = fanins(node);
  const Literal twin = aig_.find_and(a, b);
  return node_of(twin) < node ? twin : no_literal;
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
  aig_ = std::move(aig);
  roles_ = std::move(roles);
  equals_ = own_literals(aig_.num_nodes());
  lemmas_.assign(aig_.num_nodes(), 0);
  for (const auto [same, lemma] : lemmas) merge_with_lemma(same, lemma);
  return origins;
}

}  // namespace dualmap

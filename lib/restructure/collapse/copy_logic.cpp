#include "restructure/collapse/copy_logic.hpp"

#include <utility>

#include "base/depth_first.hpp"

namespace dualmap {

std::vector<Literal> copy_logic(const Aig& from, std::vector<Literal> roots, Aig& to,
                                std::vector<Literal> inputs) {
  std::vector<Literal> images = std::move(inputs);
  while (images.size() < from.first_and())
    images.push_back(literal_of(static_cast<Node>(images.size())));
  images.resize(from.num_nodes(), no_literal);
  const auto is_zero = [&](Node node) {
    return translate(images, from.fanin0(node)) == literal_false;
  };
  const auto fanin_at = [&](Node node, std::uint32_t index) {
    // The other fanin of an AND that is 0 may be a large cone.
    if (!from.is_and(node) || index == 2 || (index == 1 && is_zero(node)))
      return DepthFirstWalk::no_input;
    return node_of(index == 0 ? from.fanin0(node) : from.fanin1(node));
  };
  const auto copy = [&](Node node) {
    if (!from.is_and(node)) return;
    images[node] = is_zero(node) ? literal_false
                                 : to.add_and(translate(images, from.fanin0(node)),
                                              translate(images, from.fanin1(node)));
  };
  DepthFirstWalk walk(images.size());
  for (Literal& root : roots) {
    walk.visit(
        node_of(root), fanin_at, [](Node, std::uint32_t) {}, copy);
    root = translate(images, root);
  }
  return roots;
}

std::vector<Literal> copy_onto_outputs(const Aig& upper, Aig& lower) {
  std::vector<Literal> inputs = {literal_false};
  inputs.insert(inputs.end(), lower.outputs().begin(), lower.outputs().end());
  return copy_logic(upper, upper.outputs(), lower, std::move(inputs));
}

Aig copy_outputs(const Aig& aig, const std::vector<Literal>& outputs) {
  Aig copy(aig.num_inputs());
  for (const Literal output : copy_logic(aig, outputs, copy)) copy.add_output(output);
  return copy;
}

}  // namespace dualmap

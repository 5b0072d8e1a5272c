#include "rewire/change_prover.hpp"

#include "base/small_list.hpp"

namespace dualmap {
namespace {

constexpr unsigned max_conflicts = 200;
constexpr LutTruth differ = pin_truth[0] ^ pin_truth[1];

}  // namespace

ChangeProver::ChangeProver(const LiveNetwork& network, unsigned lut_size)
    : network_(network), copies_(network.capacity()) {
  const std::uint32_t variables = network.capacity() + 2 * Pivot::max_followers + 2;
  if (lut_size > truth_variables) solver_.emplace<1>();
  std::visit([&](auto& solver) { solver.resize(variables); }, solver_);
  for (Signal id = network.first_lut(); network[id].is_live; ++id) refresh(id);
}

void ChangeProver::define(Node variable, const LutFunction& function, Signal like) {
  const auto rank = static_cast<float>(network_.arrival(like));
  std::visit([&](auto& solver) { solver.define(variable, function, rank); }, solver_);
}

void ChangeProver::refresh(Signal id) { define(id, network_.function(id), id); }

Node ChangeProver::add_gate(const LutFunction& function, Signal like) {
  define(next_variable_, function, like);
  return next_variable_++;
}

SatResult ChangeProver::find_difference(Change change, std::span<const Pivot::Follower> followers) {
  next_variable_ = network_.capacity();
  const auto& [pivot, function] = change.back();
  for (const auto& [id, helper] : change) {
    if (id != pivot) define(id, helper, pivot);
  }
  copies_[pivot] = add_gate(function, pivot);
  SmallList<Literal, 2> goals;
  goals.push_back(literal_of(add_gate({{{pivot, copies_[pivot]}}, differ}, pivot)));

  Node any_differs = 0;
  for (const auto [id, is_observed] : followers) {
    LutFunction copy = network_.function(id);
    for (Node& input : copy.inputs.ids) input = copies_[input] != 0 ? copies_[input] : input;
    copies_[id] = add_gate(copy, id);
    if (!is_observed) continue;
    const LutTruth earlier = any_differs != 0 ? pin_truth[2] : 0;
    any_differs = add_gate({{{id, copies_[id], any_differs}}, differ | earlier}, id);
  }
  if (any_differs != 0) goals.push_back(literal_of(any_differs));

  copies_[pivot] = 0;
  for (const Pivot::Follower follower : followers) copies_[follower.id] = 0;
  const auto solve = [&](auto& solver) {
    const SatResult result = solver.solve({goals.begin(), goals.end()}, max_conflicts);
    work_ = solver.work();
    return result;
  };
  return std::visit(solve, solver_);
}

}  // namespace dualmap

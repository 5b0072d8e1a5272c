#include "rewire/change_prover.hpp"

namespace dualmap {
namespace {

constexpr unsigned max_conflicts = 200;
constexpr LutTruth differ = pin_truth[0] ^ pin_truth[1];

}  // namespace

ChangeProver::ChangeProver(const LiveNetwork& network)
    : network_(network),
      solver_(network.capacity() + 2 * Pivot::max_followers + 2),
      copies_(network.capacity()) {
  for (CellId id = network.first_lut(); network[id].is_live; ++id) refresh(id);
}

void ChangeProver::refresh(CellId id) {
  solver_.define(id, network_[id].function, static_cast<float>(network_.arrival(id)));
}

Node ChangeProver::add_gate(const LutFunction& function, CellId like) {
  solver_.define(next_variable_, function, static_cast<float>(network_.arrival(like)));
  return next_variable_++;
}

SatResult ChangeProver::find_difference(const Change& change,
                                        std::span<const Pivot::Follower> followers) {
  next_variable_ = network_.capacity();
  const auto& [pivot, function] = change[change.size() - 1];
  for (const auto& [id, helper] : change) {
    if (id != pivot) solver_.define(id, helper, static_cast<float>(network_.arrival(pivot)));
  }
  copies_[pivot] = add_gate(function, pivot);
  SmallList<Literal, 2> goals;
  goals.push_back(literal_of(add_gate({{{pivot, copies_[pivot]}}, differ}, pivot)));

  Node any_differs = 0;
  for (const auto [id, is_observed] : followers) {
    LutFunction copy = solver_.definition(id);
    for (Node& input : copy.inputs.ids) input = copies_[input] != 0 ? copies_[input] : input;
    copies_[id] = add_gate(copy, id);
    if (!is_observed) continue;
    const LutTruth earlier = any_differs != 0 ? pin_truth[2] : 0;
    any_differs = add_gate({{{id, copies_[id], any_differs}}, differ | earlier}, id);
  }
  if (any_differs != 0) goals.push_back(literal_of(any_differs));

  copies_[pivot] = 0;
  for (const Pivot::Follower follower : followers) copies_[follower.id] = 0;
  return solver_.solve({goals.begin(), goals.end()}, max_conflicts);
}

}  // namespace dualmap

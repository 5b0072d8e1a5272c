#include "latches/find_invariants.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "latches/refine_classes.hpp"
#include "network/subject_graph.hpp"

namespace dualmap {
namespace {

constexpr Work least_work = 5000 * milliseconds;
constexpr Work work_per_node = 400 * microseconds;
constexpr Work work_per_scanned_node = 15;

using Clock = std::vector<std::uint32_t>;

/// The latches of one type and control, the largest group first.
std::vector<Clock> group_by_clock(const Circuit& circuit) {
  std::map<std::pair<LatchType, Literal>, Clock> groups;
  for (std::uint32_t index = 0; index < circuit.latches.size(); ++index) {
    const Latch& latch = circuit.latches[index];
    if (latch.type == LatchType::asynchronous || latch.is_data_open || latch.is_control_open)
      continue;
    const Literal control =
        latch.control_sink ? circuit.aig.outputs()[*latch.control_sink] : no_literal;
    groups[{latch.type, control}].push_back(index);
  }
  std::vector<Clock> clocks;
  clocks.reserve(groups.size());
  for (auto& [key, clock] : groups) clocks.push_back(std::move(clock));
  std::ranges::stable_sort(clocks, std::greater{}, &Clock::size);
  return clocks;
}

class InvariantFinder {
 public:
  explicit InvariantFinder(const Circuit& circuit)
      : circuit_(circuit),
        aig_(circuit.aig),
        order_(order_by_level(aig_.count_levels())),
        fanouts_(aig_.count_fanouts()),
        meter_(least_work + work_per_node * aig_.num_nodes()) {}

  std::optional<std::vector<Equality>> find(const Clock& clock) {
    if (meter_.is_exhausted()) return {};
    meter_.charge(work_per_scanned_node * aig_.num_nodes());
    std::vector<Literal> origins;
    const StateMachine machine = cut_out(clock, origins);
    std::optional<std::vector<Equality>> found = find_inductive_equalities(machine, meter_);
    if (!found) return {};
    for (auto& [node, equal] : *found) {
      node = node_of(origins[node]);
      equal = translate(origins, equal);
    }
    return found;
  }

 private:
  [[nodiscard]] Literal next_of(const Latch& latch) const {
    return aig_.outputs()[latch.data_sink];
  }

  /// What the latches feed, and all that this and the latches read.
  [[nodiscard]] std::vector<bool> find_surroundings(const Clock& clock) const {
    std::vector<bool> is_taken(aig_.num_nodes());
    for (const std::uint32_t index : clock)
      is_taken[node_of(Aig::input(circuit_.latches[index].source))] = true;
    for (Node node = aig_.first_and(); node < aig_.num_nodes(); ++node) {
      is_taken[node] = fanouts_[node] > 0 && (is_taken[node_of(aig_.fanin0(node))] ||
                                              is_taken[node_of(aig_.fanin1(node))]);
    }
    for (const std::uint32_t index : clock)
      is_taken[node_of(next_of(circuit_.latches[index]))] = true;
    for (Node node = aig_.num_nodes(); node-- > aig_.first_and();) {
      if (is_taken[node])
        is_taken[node_of(aig_.fanin0(node))] = is_taken[node_of(aig_.fanin1(node))] = true;
    }
    is_taken[0] = false;
    return is_taken;
  }

  /// Its nodes go level by level, so the first of a class is the earliest to settle.
  StateMachine cut_out(const Clock& clock, std::vector<Literal>& origins) const {
    const std::vector<bool> is_taken = find_surroundings(clock);
    const auto inputs = std::count(is_taken.begin(), is_taken.begin() + aig_.first_and(), true);
    StateMachine machine{Aig(static_cast<std::uint32_t>(inputs)), {}};
    std::vector<Literal> images(aig_.num_nodes());
    origins = {literal_false};
    for (const Node node : order_) {
      if (!is_taken[node]) continue;
      images[node] = !aig_.is_and(node) ? literal_of(static_cast<Node>(origins.size()))
                                        : machine.aig.add_and(translate(images, aig_.fanin0(node)),
                                                              translate(images, aig_.fanin1(node)));
      if (node_of(images[node]) == origins.size()) origins.push_back(literal_of(node));
    }
    for (const std::uint32_t index : clock) {
      const Latch& latch = circuit_.latches[index];
      machine.bits.push_back({node_of(translate(images, Aig::input(latch.source))),
                              translate(images, next_of(latch)), latch.start()});
    }
    return machine;
  }

  const Circuit& circuit_;
  const Aig& aig_;
  std::vector<Node> order_;
  std::vector<std::uint32_t> fanouts_;
  WorkMeter meter_;
};

}  // namespace

Invariants find_invariants(const Circuit& circuit, const Observer& observer) {
  Invariants invariants;
  InvariantFinder finder(circuit);
  std::size_t left_out = 0;
  for (Clock& clock : group_by_clock(circuit)) {
    std::optional<std::vector<Equality>> found = finder.find(clock);
    if (!found) {
      left_out += clock.size();
    } else if (!found->empty()) {
      invariants.push_back({std::move(clock), std::move(*found)});
    }
  }
  if (left_out > 0 && observer.warning) {
    observer.warning(std::to_string(left_out) +
                     " latches cannot be merged, as their induction exceeded the bound on work");
  }
  return invariants;
}

}  // namespace dualmap

#include "latches/machine_classes.hpp"

#include <algorithm>
#include <unordered_map>

namespace dualmap {
namespace {

constexpr unsigned patience_from_start = 64;
constexpr unsigned patience_after_counterexample = 2;
constexpr Work work_per_simulated_node = 3;

}  // namespace

void simulate_gates(const Aig& aig, std::vector<Runs>& values, WorkMeter& meter) {
  aig.simulate(values);
  meter.charge(work_per_simulated_node * aig.num_nodes());
}

MachineClasses::MachineClasses(const StateMachine& machine, WorkMeter& meter)
    : machine_(machine), meter_(meter), values_(machine.aig.num_nodes()) {
  const Aig& aig = machine.aig;
  std::vector<bool> has_state(aig.num_nodes());
  for (Node input = 1; input < aig.first_and(); ++input) values_[input] = random_.next64();
  for (const StateBit& bit : machine.bits) {
    has_state[bit.node] = true;
    if (bit.start) values_[bit.node] = Runs{0} - Runs{*bit.start};
  }
  simulate_gates(aig, values_, meter_);
  for (Node node = 0; node < aig.num_nodes(); ++node) {
    if (aig.is_and(node))
      has_state[node] =
          has_state[node_of(aig.fanin0(node))] || has_state[node_of(aig.fanin1(node))];
    firsts_.push_back(has_state[node] ? literal_of(0, (values_[node] & 1U) != 0)
                                      : literal_of(node));
    if (has_state[node]) followers_.push_back(node);
  }
  run(~Runs{0}, patience_from_start);
  reached_.assign(values_.begin(), values_.begin() + aig.first_and());
}

void MachineClasses::follow(std::span<const Runs> inputs, Runs runs) {
  std::ranges::copy(inputs, values_.begin() + 1);
  run(runs, patience_after_counterexample);
}

void MachineClasses::run(Runs runs, unsigned patience) {
  for (unsigned idle = 0; idle < patience; advance()) {
    simulate_gates(machine_.aig, values_, meter_);
    idle = split(runs) && !meter_.is_exhausted() ? 0 : idle + 1;
  }
}

void MachineClasses::advance() {
  std::vector<Runs> next;
  next.reserve(machine_.bits.size());
  for (const StateBit& bit : machine_.bits) next.push_back(values_of(values_, bit.next));
  // In most runs an input seldom changes, or a reset would end each before it got far.
  constexpr Runs restless = 0xFFFF;
  for (Node input = 1; input < machine_.aig.first_and(); ++input) {
    Runs changes = ~Runs{0};
    for (unsigned i = 0; i < 3; ++i) changes &= random_.next64() | restless;
    values_[input] ^= changes & random_.next64();
  }
  for (std::size_t i = 0; i < next.size(); ++i) values_[machine_.bits[i].node] = next[i];
}

bool MachineClasses::split(Runs runs) {
  // By the old class and the runs that differ from it. A clash would only cost a proof.
  std::unordered_map<std::uint64_t, Literal> new_firsts;
  for (const Node node : followers_) {
    Literal& first = firsts_[node];
    const Runs differing = (values_[node] ^ values_of(values_, first)) & runs;
    if (differing == 0) continue;
    const std::uint64_t key = differing + node_of(first) * 0x9E3779B97F4A7C15;
    const Literal found =
        new_firsts.try_emplace(key, literal_of(node, is_inverted(first))).first->second;
    first = invert_if(found, is_inverted(first));
  }
  std::erase_if(followers_, [&](Node node) { return node_of(firsts_[node]) == node; });
  return !new_firsts.empty();
}

void MachineClasses::isolate(Node node) {
  firsts_[node] = literal_of(node);
  std::erase(followers_, node);
}

void MachineClasses::isolate_gates() {
  for (; !followers_.empty() && machine_.aig.is_and(followers_.back()); followers_.pop_back())
    firsts_[followers_.back()] = literal_of(followers_.back());
}

}  // namespace dualmap

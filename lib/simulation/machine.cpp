#include "simulation/machine.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace dualmap::sim {
namespace {

constexpr int most_rounds = 200;

}  // namespace

Machine::Machine(const Program& program, UnsetState unset)
    : program_(program), rails_(program.num_nets, no_lanes), last_reads_(program.reads.size()) {
  set(low, {});
  set(unknown, unknown_rails);
  const bool is_chosen = unset == UnsetState::as_chosen;
  for (const auto* bank : {&program.states, &program.history, &program.loops}) {
    for (const Variable& variable : *bank) {
      set(variable.net,
          value(variable.initial == unknown && is_chosen ? variable.start : variable.initial));
    }
  }
  for (const Net input : program.inputs) {
    if (input != no_net) set(input, {});
  }
  for (const MemoryPlan& plan : program.memories)
    memories_.emplace_back(plan, is_chosen ? low : unknown);
}

void Machine::set(Net net, const Rails& rails) {
  rails_[net] = rails.one;
  rails_[net ^ 1U] = rails.zero;
}

void Machine::set_input(std::size_t number, Lanes value, Causes cause) {
  const Net net = program_.inputs[number];
  if (net == no_net || !any(rails_[net] ^ value)) return;
  set(net, {value, ~value});
  changed_ |= cause;
}

const std::vector<Rails>& Machine::gather(const Word& word, std::vector<Rails>& buffer) const {
  buffer.clear();
  for (const Net net : word) buffer.push_back(value(net));
  return buffer;
}

void Machine::read(std::size_t port) {
  const auto& [memory, address, data] = program_.reads[port];
  LastRead& last = last_reads_[port];
  if (last.version == memories_[memory].version() &&
      std::ranges::equal(address, last.address, [&](Net net, const Rails& before) {
        return !any(value(net).differs(before));
      })) {
    return;
  }
  last.version = memories_[memory].version();
  buffers_[0].resize(data.size());
  memories_[memory].read(gather(address, last.address), buffers_[0]);
  for (std::size_t bit = 0; bit < data.size(); ++bit) set(data[bit], buffers_[0][bit]);
}

void Machine::evaluate() {
  const Causes changed = std::exchange(changed_, 0);
  std::optional<std::vector<Step>>& steps = steps_by_cause_[changed];
  if (!steps) {
    std::ranges::copy_if(
        program_.steps, std::back_inserter(steps.emplace()),
        [&](const Step& step) { return (step.causes & changed) != 0 || changed == by_anything; });
  }
  Lanes* const rails = rails_.data();
  for (const auto& [kind, causes, result, a, b, c] : *steps) {
    if (kind == PartKind::mux) {
      const Lanes chosen = rails[a];
      const Lanes other = rails[a ^ 1U];
      rails[result] = (chosen & rails[b]) | (other & rails[c]);
      rails[result + 1] = (chosen & rails[b ^ 1U]) | (other & rails[c ^ 1U]);
    } else if (kind == PartKind::read) {
      read(a);
    } else {
      const Lanes second = kind == PartKind::merge ? all_lanes : ~(rails[a] | rails[a ^ 1U]);
      rails[result] = rails[a] | (second & rails[b]);
      rails[result + 1] = rails[a ^ 1U] | (second & rails[b ^ 1U]);
    }
  }
}

void Machine::write_memories() {
  for (std::size_t memory = 0; memory < memories_.size(); ++memory) {
    for (const auto& [address, data, enables] : program_.memories[memory].writes) {
      if (std::ranges::none_of(enables, [&](Net net) { return any(rails_[net]); })) continue;
      if (memories_[memory].write(gather(address, buffers_[0]), gather(data, buffers_[1]),
                                  gather(enables, buffers_[2])))
        changed_ |= by_memories;
    }
  }
}

void Machine::sample(const std::vector<Variable>& bank, std::vector<Rails>& next) const {
  next.resize(bank.size());
  for (std::size_t i = 0; i < bank.size(); ++i) next[i] = value(bank[i].next);
}

Lanes Machine::advance(const std::vector<Variable>& bank, const std::vector<Rails>& next,
                       Causes cause) {
  Lanes moved = no_lanes;
  for (std::size_t i = 0; i < bank.size(); ++i) {
    moved |= next[i].differs(value(bank[i].net));
    set(bank[i].net, next[i]);
  }
  if (any(moved)) changed_ |= cause;
  return moved & ~unstable_;
}

void Machine::settle_logic() {
  for (int round = 1;; ++round) {
    evaluate();
    sample(program_.loops, buffers_[0]);
    const Lanes moving = advance(program_.loops, buffers_[0], by_loops);
    if (round == most_rounds) unstable_ |= moving;
    if (!any(moving & ~unstable_)) return;
  }
}

void Machine::settle() {
  for (int round = 1; changed_ != 0; ++round) {
    settle_logic();
    write_memories();
    sample(program_.states, buffers_[0]);
    sample(program_.history, buffers_[1]);
    const Lanes moving = advance(program_.states, buffers_[0], by_states) |
                         advance(program_.history, buffers_[1], by_history);
    if (round == most_rounds) return void(unstable_ |= moving);
    if (!any(moving) && (changed_ & by_memories) == 0) return;
  }
}

}  // namespace dualmap::sim

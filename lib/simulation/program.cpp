#include "simulation/program.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

namespace dualmap::sim {
namespace {

using StepKey = std::array<Net, 4>;

struct HashStepKey {
  std::size_t operator()(const StepKey& key) const {
    std::uint64_t hash = 0;
    for (const Net field : key) hash = (hash + field) * 0x9E3779B97F4A7C15;
    return hash ^ hash >> 32U;
  }
};

class Compiler {
 public:
  Compiler(Schematic& schematic, const std::vector<bool>& is_clock)
      : schematic_(schematic),
        is_clock_(is_clock),
        images_(schematic.parts.size(), no_net),
        is_open_(schematic.parts.size()),
        memory_numbers_(schematic.memories.size(), no_net) {
    for (Net net = 0; net < first_variable_net; net += 2) images_[net / 2] = net;
    facts_.resize(first_variable_net / 2);
    facts_[floating / 2].may_float = true;
    program_.inputs.assign(is_clock.size(), no_net);
  }

  Program run(const Word& observed) && {
    // A register that nothing assigns keeps its initial value.
    for (const auto& [net, value] : schematic_.initial_values) {
      const Net source = behind_wires(net);
      if (schematic_.part(source).kind == PartKind::wire) schematic_.drive(source, value);
    }
    program_.observed = compute(observed);
    finish_variables();
    set_starts(schematic_.initial_values, &Variable::initial);
    set_starts(schematic_.chosen_starts, &Variable::start);
    finish_variables();
    program_.num_nets = 2 * facts_.size();
    return std::move(program_);
  }

 private:
  struct Facts {
    Causes causes = 0;
    bool may_float = false;
  };

  [[nodiscard]] Net behind_wires(Net net) const {
    // The bound ends a ring of wires.
    for (std::size_t hops = 0; hops < images_.size(); ++hops) {
      const Part& part = schematic_.part(net);
      const bool passes_on = part.kind == PartKind::wire || part.kind == PartKind::pull;
      if (!passes_on || part.a == no_net || part.a % 2 != 0) break;
      net = part.a;
    }
    return net;
  }

  void set_starts(const std::vector<StartValue>& starts, Net Variable::*field) {
    for (const auto& [net, value] : starts) {
      const auto found = state_numbers_.find(behind_wires(net) / 2);
      if (found == state_numbers_.end()) continue;
      const Net constant = std::min(compute(value), unknown);
      if (constant != unknown || field == &Variable::start)
        program_.states[found->second].*field = constant;
    }
  }

  /// Says whether there was one left.
  bool finish_one(std::vector<Variable>& bank, std::size_t& finished) {
    if (finished == bank.size()) return false;
    const Net next = compute(bank[finished].next);
    bank[finished++].next = next;
    return true;
  }

  /// What they take next is computed last, since it may depend on themselves.
  void finish_variables() {
    while (true) {
      if (finish_one(program_.states, finished_states_) ||
          finish_one(program_.history, finished_history_))
        continue;
      if (finished_memories_ == program_.memories.size()) return;
      MemoryPlan memory = std::move(program_.memories[finished_memories_]);
      for (auto* accesses : {&memory.fills, &memory.writes}) {
        for (MemoryAccess& access : *accesses) {
          access = {compute(access.address), compute(access.data), compute(access.enables)};
        }
      }
      program_.memories[finished_memories_++] = std::move(memory);
    }
  }

  Word compute(Word word) {
    for (Net& net : word) net = compute(net);
    return word;
  }

  Net compute(Net root) {
    for (enter(root / 2); !path_.empty();) {
      const Net part = path_.back();
      if (const Net missing = find_missing_input(schematic_.parts[part]); missing != no_net) {
        enter(missing / 2);
        continue;
      }
      const Net result = build(part);
      if (const auto loop = loop_numbers_.find(part); loop != loop_numbers_.end())
        program_.loops[loop->second].next = result;
      images_[part] = result;
      path_.pop_back();
    }
    return image(root);
  }

  void enter(Net part) {
    if (images_[part] != no_net) return;
    if (!is_open_[part]) {
      is_open_[part] = true;
      return path_.push_back(part);
    }
    loop_numbers_[part] = program_.loops.size();
    images_[part] = add_net({by_loops, true});
    program_.loops.push_back(
        {images_[part], low, schematic_.open_value(), schematic_.open_value()});
  }

  [[nodiscard]] Net image(Net net) const {
    return net % 2 == 0 ? images_[net / 2] : inverse(images_[net / 2]);
  }

  [[nodiscard]] Net find_missing_input(const Part& part) const {
    const auto is_missing = [&](Net net) { return net != no_net && images_[net / 2] == no_net; };
    if (part.kind >= PartKind::input && part.kind != PartKind::read) return no_net;
    if (part.kind == PartKind::read) {
      const Word& address = schematic_.reads[part.a].address;
      const auto found = std::ranges::find_if(address, is_missing);
      return found == address.end() ? no_net : *found;
    }
    if (is_missing(part.a)) return part.a;
    const Net select = part.kind == PartKind::mux ? image(part.a) : unknown;
    if (select != low && is_missing(part.b)) return part.b;
    return select != high && is_missing(part.c) ? part.c : no_net;
  }

  Net add_net(Facts facts) {
    facts_.push_back(facts);
    return static_cast<Net>(2 * (facts_.size() - 1));
  }

  [[nodiscard]] bool may_float(Net net) const { return facts_[net / 2].may_float; }

  Net add_step(PartKind kind, Net a, Net b, Net c, bool floats) {
    const auto [known, is_new] = known_.try_emplace({static_cast<Net>(kind), a, b, c});
    if (!is_new) return known->second;
    const auto causes =
        static_cast<Causes>(facts_[a / 2].causes | facts_[b / 2].causes | facts_[c / 2].causes);
    known->second = add_net({causes, floats});
    program_.steps.push_back({kind, causes, known->second, a, b, c});
    return known->second;
  }

  Net build_mux(const Part& part) {
    Net select = image(part.a);
    if (select < unknown) return image(select == high ? part.b : part.c);
    Net if_high = image(part.b);
    Net if_low = image(part.c);
    if (const Net folded = fold_mux(select, if_high, if_low); folded != no_net) return folded;
    if (select % 2 != 0) {
      select = inverse(select);
      std::swap(if_high, if_low);
    }
    return add_step(PartKind::mux, select, if_high, if_low,
                    may_float(if_high) || may_float(if_low));
  }

  /// All bits of the port at once.
  void build_read(const ReadPort& port) {
    Net& memory = memory_numbers_[port.memory];
    if (memory == no_net) {
      memory = static_cast<Net>(program_.memories.size());
      program_.memories.push_back(std::move(schematic_.memories[port.memory]));
    }
    ReadPort own{memory, port.address, {}};
    Causes causes = by_memories;
    for (Net& net : own.address) causes |= facts_[(net = image(net)) / 2].causes;
    for (std::size_t bit = 0; bit < port.data.size(); ++bit)
      own.data.push_back(add_net({causes, false}));
    program_.steps.push_back(
        {PartKind::read, causes, low, static_cast<Net>(program_.reads.size())});
    program_.reads.push_back(std::move(own));
  }

  Net build(Net number) {
    const Part& part = schematic_.parts[number];
    switch (part.kind) {
      case PartKind::wire:
        return part.a == no_net ? schematic_.open_value() : image(part.a);
      case PartKind::mux:
        return build_mux(part);
      case PartKind::input:
        return program_.inputs[part.a] = add_net({is_clock_[part.a] ? by_clocks : by_data, false});
      case PartKind::state:
        state_numbers_[number] = program_.states.size();
        return program_.states.emplace_back(Variable{add_net({by_states, false}), part.a}).net;
      case PartKind::previous:
        return program_.history.emplace_back(Variable{add_net({by_history, false}), part.a, low})
            .net;
      case PartKind::read: {
        const auto [port, is_new] = read_numbers_.try_emplace(part.a, program_.reads.size());
        if (is_new) build_read(schematic_.reads[part.a]);
        return program_.reads[port->second].data[part.b];
      }
      default:
        break;
    }
    const Net a = image(part.a);
    if (part.kind != PartKind::merge && !may_float(a)) return a;
    const Net b = part.kind == PartKind::sense ? unknown : image(part.b);
    if (a == floating || a == b) return b;
    if (part.kind != PartKind::merge) return add_step(PartKind::pull, a, b, low, may_float(b));
    return add_step(part.kind, a, b, low, may_float(a) && may_float(b));
  }

  Schematic& schematic_;
  const std::vector<bool>& is_clock_;
  Program program_;
  Word images_;  // By part of the schematic.
  std::vector<bool> is_open_;
  Word path_;
  std::vector<Facts> facts_;  // By net of the program, halved.
  std::unordered_map<StepKey, Net, HashStepKey> known_;
  std::unordered_map<Net, std::size_t> state_numbers_;
  std::unordered_map<Net, std::size_t> loop_numbers_;
  std::unordered_map<Net, std::size_t> read_numbers_;
  Word memory_numbers_;
  std::size_t finished_states_ = 0;
  std::size_t finished_history_ = 0;
  std::size_t finished_memories_ = 0;
};

}  // namespace

std::vector<bool> find_clock_inputs(const Schematic& schematic, std::size_t inputs) {
  std::vector<bool> is_clock(inputs);
  std::vector<bool> is_seen(schematic.parts.size());
  for (Word pending = schematic.clocks; !pending.empty();) {
    const Net net = pending.back();
    pending.pop_back();
    if (net == no_net || is_seen[net / 2]) continue;
    is_seen[net / 2] = true;
    const Part& part = schematic.part(net);
    if (part.kind == PartKind::input) is_clock[part.a] = true;
    if (part.kind < PartKind::input) pending.insert(pending.end(), {part.a, part.b, part.c});
  }
  return is_clock;
}

Program compile(Schematic schematic, const Word& observed, const std::vector<bool>& is_clock) {
  return Compiler(schematic, is_clock).run(observed);
}

}  // namespace dualmap::sim

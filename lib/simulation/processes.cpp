// Gives a process its meaning directly, so that a fault of Yosys's `proc` shows as a difference.
//
// The body is logic: each bit takes the last assignment on the way that the switches choose. Of
// several edges, those that the outermost conditions test act at their level, and the last one is
// the clock. The body then decides which reset wins.
#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>
#include <utility>

#include "dualmap/error.hpp"
#include "simulation/scope.hpp"

namespace dualmap::sim {
namespace {

using rtlil::Bit;

/// Whether the patterns leave no value of the subject unmatched. In doubt they do.
class Coverage {
 public:
  explicit Coverage(const rtlil::Bits& subject) : subject_(subject) {}

  bool is_whole(const std::vector<const rtlil::Bits*>& patterns, std::size_t position = 0) {
    if (patterns.empty() || (work_ += patterns.size()) > max_work) return false;
    const auto is_open = [](Bit bit) { return bit == rtlil::bit_any; };
    const auto matches_rest = [&](const rtlil::Bits* pattern) {
      return std::all_of(pattern->begin() + static_cast<std::ptrdiff_t>(position), pattern->end(),
                         is_open);
    };
    if (std::ranges::any_of(patterns, matches_rest)) return true;
    if (position > max_width) return false;
    const Bit own = subject_[position];
    const bool is_free = own >= rtlil::bit_x && !chosen_.contains(own);
    bool is_covered = true;
    for (const Bit value : {0U, 1U}) {
      if (is_free) chosen_[own] = value;
      if (!is_covered || value != (own < rtlil::bit_x ? own : chosen_[own])) continue;
      std::vector<const rtlil::Bits*> rest;
      for (const rtlil::Bits* pattern : patterns) {
        if (is_open((*pattern)[position]) || (*pattern)[position] == value) rest.push_back(pattern);
      }
      is_covered = is_whole(rest, position + 1);
    }
    if (is_free) chosen_.erase(own);
    return is_covered;
  }

 private:
  static constexpr std::size_t max_work = std::size_t{1} << 22U;
  static constexpr std::size_t max_width = 1024;

  const rtlil::Bits& subject_;
  std::map<Bit, Bit> chosen_;
  std::size_t work_ = 0;
};

class ProcessBuilder {
 public:
  ProcessBuilder(Scope& scope, const rtlil::Process& process)
      : scope_(scope), schematic_(scope.schematic), process_(process) {}

  void build() {
    for (const auto& [bit, value] : run(process_.body)) {
      schematic_.drive(scope_.nets[bit], value);
      own_wires_.insert(scope_.nets[bit]);
    }
    std::vector<const rtlil::Event*> edges;
    for (const rtlil::Event& event : process_.events) {
      if (event.kind == "posedge" || event.kind == "negedge") {
        edges.push_back(&event);
      } else if (event.kind == "init") {
        for_each_update(event, [&](Net target, Net value) {
          schematic_.initial_values.push_back({target, value});
        });
      } else if (event.kind == "always" && event.writes.empty()) {
        for_each_update(event, [&](Net target, Net value) { add_logic_or_latch(target, value); });
      } else {
        throw Error("there is no model of a process that runs on " + quote(event.kind));
      }
    }
    if (!edges.empty()) add_flip_flops(edges);
  }

 private:
  using Values = std::map<Bit, Net>;

  template <typename Visit>
  void for_each_update(const rtlil::Event& event, Visit visit) {
    for (const auto& [target, source] : event.updates) {
      for (std::size_t i = 0; i < target.size(); ++i) {
        visit(scope_.nets[target[i]], scope_.nets[source[i]]);
      }
    }
  }

  /// The bits that the case assigns.
  Values run(const rtlil::Case& body) {
    Values values;
    open_cases_.push_back(&values);
    for (const auto& [target, source] : body.assignments) {
      for (std::size_t i = 0; i < target.size(); ++i) values[target[i]] = scope_.nets[source[i]];
    }
    for (const rtlil::Switch& choice : body.switches) {
      for (const auto& [bit, value] : run(choice)) values[bit] = value;
    }
    open_cases_.pop_back();
    return values;
  }

  [[nodiscard]] Net value_so_far(Bit bit) const {
    for (auto values = open_cases_.rbegin(); values != open_cases_.rend(); ++values) {
      if (const auto found = (*values)->find(bit); found != (*values)->end()) return found->second;
    }
    return unknown;
  }

  Net matches(const rtlil::Bits& subject, const rtlil::Bits& pattern) {
    Word left;
    Word right;
    for (std::size_t i = 0; i < subject.size(); ++i) {
      if (pattern[i] == rtlil::bit_any || subject[i] == rtlil::bit_any || pattern[i] == subject[i])
        continue;
      if (pattern[i] == rtlil::bit_x || pattern[i] == rtlil::bit_z) return low;
      left.push_back(scope_.nets[subject[i]]);
      right.push_back(schematic_.sense(scope_.nets[pattern[i]]));
    }
    return equal(schematic_, left, right);
  }

  struct Conditions {
    Word taken;         ///< For each case that can be reached.
    Net overlap = low;  ///< Whether several match although they must not.
  };

  Conditions find_conditions(const rtlil::Switch& choice) {
    Conditions found;
    std::vector<const rtlil::Bits*> patterns;
    for (const rtlil::Case& branch : choice.cases) {
      if (branch.patterns.empty()) break;
      Net taken = low;
      for (const rtlil::Bits& pattern : branch.patterns) {
        taken = schematic_.either(matches(choice.subject, pattern), taken);
        patterns.push_back(&pattern);
      }
      found.taken.push_back(taken);
    }
    if (choice.is_parallel) found.overlap = several_of(schematic_, found.taken);
    // A default that nothing reaches would make logic look like a latch.
    if (Coverage(choice.subject).is_whole(patterns)) {
      found.taken.back() = high;
    } else if (found.taken.size() < choice.cases.size()) {
      found.taken.push_back(high);
    }
    return found;
  }

  Values run(const rtlil::Switch& choice) {
    const auto [taken, overlap] = find_conditions(choice);
    std::vector<Values> branches;
    Values result;
    for (std::size_t i = 0; i < taken.size(); ++i) {
      branches.push_back(run(choice.cases[i]));
      result.insert(branches.back().begin(), branches.back().end());
    }
    for (auto& [bit, value] : result) {
      const Net before = value = value_so_far(bit);
      for (std::size_t i = taken.size(); i-- > 0;) {
        const auto own = branches[i].find(bit);
        value = schematic_.mux(taken[i], own == branches[i].end() ? before : own->second, value);
      }
      value = schematic_.mux(overlap, unknown, value);
    }
    return result;
  }

  /// Whether some way through the body leaves the target as it was.
  [[nodiscard]] bool may_hold(Net target, Net value) const {
    std::unordered_set<Net> seen;
    for (Word pending = {value}; !pending.empty();) {
      const Net net = pending.back();
      pending.pop_back();
      if (net == target) return true;
      if (!seen.insert(net).second) continue;
      const Part& part = schematic_.part(net);
      if (part.kind == PartKind::mux) pending.insert(pending.end(), {part.b, part.c});
      if (part.kind == PartKind::wire && own_wires_.contains(net)) pending.push_back(part.a);
    }
    return false;
  }

  void add_logic_or_latch(Net target, Net value) {
    if (!may_hold(target, value)) return schematic_.drive(target, value);
    const Net state = schematic_.add_state();
    schematic_.set_next(state, value);
    schematic_.drive(target, state);
  }

  /// The bits that the condition is, or is computed from within a few cells.
  [[nodiscard]] std::set<Bit> tested_bits(const rtlil::Bits& condition) const {
    constexpr int most_cells = 3;
    std::set<Bit> bits(condition.begin(), condition.end());
    for (int step = 0; step < most_cells; ++step) {
      for (const rtlil::Cell& cell : scope_.module.cells) {
        if (cell.pin("Y").empty() || !bits.contains(cell.pin("Y")[0])) continue;
        for (const char* pin : {"A", "B"}) bits.insert(cell.pin(pin).begin(), cell.pin(pin).end());
      }
      for (const auto& [target, source] : scope_.module.connections) {
        for (std::size_t i = 0; i < target.size(); ++i) {
          if (bits.contains(target[i])) bits.insert(source[i]);
        }
      }
    }
    return bits;
  }

  [[nodiscard]] Net active_level(const rtlil::Event& edge) const {
    const Net net = scope_.nets[edge.signal.at(0)];
    return edge.kind == "posedge" ? net : inverse(net);
  }

  /// Takes the asynchronous ones out of `edges`, and returns whether any is active.
  Net take_resets(std::vector<const rtlil::Event*>& edges) {
    Net any = low;
    const auto take = [&](const auto& is_tested) {
      const auto found = std::ranges::find_if(
          edges, [&](const rtlil::Event* edge) { return is_tested(edge->signal.at(0)); });
      if (found == edges.end() || edges.size() == 1) return false;
      any = schematic_.either(active_level(**found), any);
      edges.erase(found);
      return true;
    };
    std::vector<const rtlil::Case*> cases = {&process_.body};
    for (std::size_t next = 0; next < cases.size() && edges.size() > 1; ++next) {
      for (const rtlil::Switch& choice : cases[next]->switches) {
        for (const rtlil::Case& branch : choice.cases) cases.push_back(&branch);
        if (take([&](Bit bit) { return choice.subject == rtlil::Bits{bit}; })) continue;
        const std::set<Bit> tested = tested_bits(choice.subject);
        take([&](Bit bit) { return tested.contains(bit); });
      }
    }
    if (edges.size() > 1) throw Error("there is no model of a process with two clocks");
    return any;
  }

  void add_flip_flops(std::vector<const rtlil::Event*> edges) {
    if (std::ranges::all_of(edges, [](const rtlil::Event* edge) {
          return edge->updates.empty() && edge->writes.empty();
        })) {
      return;
    }
    const Net is_reset = take_resets(edges);
    const Net clock = active_level(*edges[0]);
    for_each_update(*edges[0], [&](Net target, Net value) {
      const Net state = schematic_.add_state();
      schematic_.set_next(state,
                          schematic_.mux(is_reset, value, schematic_.clocked(state, clock, value)));
      schematic_.drive(target, state);
    });
    std::map<std::uint32_t, std::size_t> first_own_write;
    for (const rtlil::MemoryWrite& write : edges[0]->writes) {
      const std::uint32_t memory = scope_.memories.at(write.memory);
      const std::size_t first =
          first_own_write.emplace(memory, schematic_.memories[memory].writes.size()).first->second;
      schematic_.add_write(
          memory, clock,
          {scope_.word(write.address), scope_.word(write.data), scope_.word(write.enables)},
          [&](std::size_t earlier) { return earlier >= first; });
    }
  }

  Scope& scope_;
  Schematic& schematic_;
  const rtlil::Process& process_;
  std::vector<const Values*> open_cases_;
  std::unordered_set<Net> own_wires_;
};

}  // namespace

void add_process(Scope& scope, const rtlil::Process& process) {
  ProcessBuilder(scope, process).build();
}

}  // namespace dualmap::sim

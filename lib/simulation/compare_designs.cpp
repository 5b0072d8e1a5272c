#include "simulation/compare_designs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "dualmap/error.hpp"
#include "simulation/machine.hpp"
#include "simulation/stimulus.hpp"
#include "simulation/terminals.hpp"

namespace dualmap::sim {
namespace {

using rtlil::Direction;

// Smaller designs get more cycles for the same work.
constexpr std::size_t least_cycles = 150;
constexpr std::size_t most_cycles = 1000;
constexpr std::size_t step_cycles = 20'000'000;

/// Those that the design compares with: random values would hardly ever meet the wide ones.
std::vector<std::uint64_t> find_constants(const rtlil::Design& design) {
  std::set<std::uint64_t> found;
  const auto note = [&](const rtlil::Bits& bits) {
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(bits.size(), 64); ++i) {
      if (bits[i] >= rtlil::first_wire_bit) return;
      number |= std::uint64_t{bits[i] == 1} << i;
    }
    found.insert(number);
  };
  for (const auto& [name, module] : design) {
    for (const rtlil::Cell& cell : module.cells) {
      if (cell.pin("Y").size() != 1) continue;
      note(cell.pin("A"));
      note(cell.pin("B"));
    }
    std::vector<const rtlil::Case*> cases;
    for (const rtlil::Process& process : module.processes) cases.push_back(&process.body);
    for (std::size_t next = 0; next < cases.size(); ++next) {
      std::ranges::for_each(cases[next]->patterns, note);
      for (const rtlil::Switch& choice : cases[next]->switches) {
        for (const rtlil::Case& branch : choice.cases) cases.push_back(&branch);
      }
    }
  }
  return {found.begin(), found.end()};
}

/// A bit that both designs compute.
struct Watch {
  const Terminal* terminal = nullptr;  ///< Null for a register, which only helps to find a fault.
  Divergence place;
};

class Comparison {
 public:
  Comparison(const rtlil::Design& design, std::array<Side, 2>& sides,
             const std::vector<RegisterHint>& hints)
      : terminals_(list_terminals(design, sides[0], sides[1])),
        constants_(find_constants(design)),
        types_without_model_(sides[1].flat.types_without_model) {
    for (const Direction flow : {Direction::input, Direction::inout, Direction::output}) {
      for (const Terminal& terminal : terminals_) {
        if (terminal.flow == flow && (flow != Direction::output || terminal.instance.empty()))
          stimulate(terminal, sides);
      }
    }
    for (const Terminal& terminal : terminals_) {
      for (std::size_t bit = 0; terminal.flow != Direction::input && bit < terminal.nets[1].size();
           ++bit) {
        watch({&terminal, {0, terminal.instance, terminal.name, bit}},
              {terminal.nets[0][bit], terminal.nets[1][bit]});
      }
    }
    for (const RegisterHint& hint : hints) follow(hint, sides);
    is_clock_ = find_clock_inputs(sides[0].flat.schematic, num_inputs_);
    for (std::size_t side = 0; side < sides.size(); ++side) {
      Schematic& schematic = sides[side].flat.schematic;
      for (Net& net : watched_[side]) net = schematic.sense(net);
      programs_[side] = compile(std::move(schematic), watched_[side], is_clock_);
    }
  }

  /// A difference that goes with the start is no fault, if other runs vouch for those bits.
  [[nodiscard]] Verdict judge() const {
    Run alike = simulate(UnsetState::as_chosen);
    if (alike.verdict.fault.empty()) return std::move(alike.verdict);
    Run certain = simulate(UnsetState::not_known);
    for (std::size_t i = 0; i < watches_.size() && certain.verdict.fault.empty(); ++i) {
      if (watches_[i].terminal == nullptr || !alike.has_differed[i] || certain.was_compared[i])
        continue;
      alike.verdict.depends_on_start = true;
      return std::move(alike.verdict);
    }
    return std::move(certain.verdict);
  }

 private:
  struct Run {
    std::array<Machine, 2> machines;
    Stimulus stimulus;
    Verdict verdict;
    std::vector<bool> was_compared;  // By watch.
    std::vector<bool> has_differed;
  };

  [[nodiscard]] Run simulate(UnsetState unset) const {
    Run run{{Machine(programs_[0], unset), Machine(programs_[1], UnsetState::as_chosen)},
            make_stimulus(),
            {},
            std::vector<bool>(watches_.size()),
            std::vector<bool>(watches_.size())};
    const std::size_t steps = programs_[0].steps.size() + programs_[1].steps.size() + 1;
    run.verdict.cycles = std::clamp(step_cycles / steps, least_cycles, most_cycles);
    step(run, 0);
    for (std::size_t half_cycle = 0; half_cycle < 2 * run.verdict.cycles; ++half_cycle) {
      run.stimulus.change_data();
      step(run, 2 * half_cycle + 1);
      run.stimulus.change_clocks();
      step(run, 2 * half_cycle + 2);
    }
    list_gaps(run);
    return run;
  }

  /// What the outside does with an output that is switched off shows whether it is.
  void stimulate(const Terminal& terminal, std::array<Side, 2>& sides) {
    Bus& bus = buses_.emplace_back();
    for (std::size_t bit = 0; bit < terminal.nets[0].size(); ++bit) {
      const bool is_open = sides[0].flat.schematic.part(terminal.nets[0][bit]).a == no_net;
      if (terminal.flow == Direction::output && is_open) continue;
      bus.push_back(num_inputs_++);
      for (std::size_t side = 0; side < sides.size() && !terminal.nets[side].empty(); ++side) {
        Schematic& schematic = sides[side].flat.schematic;
        const Net net = terminal.nets[side][bit];
        const Net input = schematic.add_input(bus.back());
        terminal.flow == Direction::input ? schematic.drive(net, input)
                                          : schematic.pull(net, input);
      }
    }
  }

  void watch(Watch added, std::array<Net, 2> nets) {
    watches_.push_back(std::move(added));
    for (std::size_t side = 0; side < nets.size(); ++side) watched_[side].push_back(nets[side]);
  }

  void follow(const RegisterHint& hint, std::array<Side, 2>& sides) {
    const auto wire = sides[0].flat.wires.find(hint.wire);
    if (wire == sides[0].flat.wires.end() || hint.bit >= wire->second.nets.size()) return;
    const Net net = wire->second.nets[hint.bit];
    sides[0].flat.schematic.chosen_starts.push_back({net, hint.start == '0'   ? low
                                                          : hint.start == '1' ? high
                                                                              : unknown});
    const auto cell = sides[1].flat.instances.find(hint.flip_flop);
    if (cell == sides[1].flat.instances.end() || cell->second.cell->pin("Q").empty()) return;
    watch({nullptr, {0, hint.flip_flop, "\\Q", 0}}, {net, cell->second.pins.at("Q")[0]});
  }

  [[nodiscard]] Stimulus make_stimulus() const {
    std::vector<Bus> data;
    Bus clocks;
    for (const Bus& bus : buses_) {
      Bus own;
      bool is_read = false;
      for (const std::uint32_t input : bus) {
        const bool is_used =
            programs_[0].inputs[input] != no_net || programs_[1].inputs[input] != no_net;
        if (is_used || !is_clock_[input]) (is_clock_[input] ? clocks : own).push_back(input);
        is_read = is_read || is_used;
      }
      if (is_read && !own.empty()) data.push_back(std::move(own));
    }
    // Inputs that change together would race through a loop of gates.
    return {num_inputs_, std::move(data), std::move(clocks), constants_,
            !programs_[0].loops.empty()};
  }

  void step(Run& run, std::size_t time) const {
    for (Machine& machine : run.machines) {
      machine.set_input(Schematic::running_input, time == 0 ? no_lanes : all_lanes, by_data);
      for (std::uint32_t input = Schematic::running_input + 1; input < num_inputs_; ++input) {
        machine.set_input(input, run.stimulus.value(input), is_clock_[input] ? by_clocks : by_data);
      }
      machine.settle();
    }
    const Lanes stable = ~run.machines[0].unstable();
    for (std::size_t i = 0; i < watches_.size(); ++i) {
      const Rails expected = run.machines[0].value(programs_[0].observed[i]);
      const Rails found = run.machines[1].value(programs_[1].observed[i]);
      const Lanes counts =
          expected.known() & stable & (types_without_model_.empty() ? all_lanes : found.known());
      if (!any(counts)) continue;
      run.was_compared[i] = true;
      const Lanes wrong = counts & expected.differs(found);
      if (!any(wrong) || run.has_differed[i]) continue;
      run.has_differed[i] = true;
      const Watch& own = watches_[i];
      auto& list =
          own.terminal != nullptr ? run.verdict.wrong_outputs : run.verdict.wrong_registers;
      list.emplace_back(own.place).step = time;
      if (own.terminal == nullptr || !run.verdict.fault.empty()) continue;
      const auto digit = [sample = first_lane(wrong)](const Rails& rails) {
        return !any(rails.known() & sample) ? 'x' : any(rails.one & sample) ? '1' : '0';
      };
      run.verdict.fault = fmt::format(
          "{} differs in cycle {}: the sources give {}, and the netlist {}",
          own.terminal->describe(own.place.bit), time / 4, digit(expected), digit(found));
    }
  }

  void list_gaps(Run& run) const {
    for (const std::string& type : types_without_model_) {
      run.verdict.gaps.push_back(
          fmt::format("there is no model of {}, so what it drives was not compared", type));
    }
    for (std::size_t first = 0; first < watches_.size() && watches_[first].terminal != nullptr;) {
      const Terminal& terminal = *watches_[first].terminal;
      const std::size_t width = terminal.nets[1].size();
      std::size_t compared = 0;
      for (std::size_t bit = 0; bit < width; ++bit)
        compared += std::size_t{run.was_compared[first++]};
      run.verdict.compared_bits += compared;
      if (compared == width) continue;
      run.verdict.gaps.push_back(
          fmt::format("{}: {} of {} bits never had a known value, and were not compared",
                      terminal.describe(), width - compared, width));
    }
  }

  std::vector<Terminal> terminals_;
  std::vector<std::uint64_t> constants_;
  std::set<std::string> types_without_model_;
  std::vector<Bus> buses_;
  std::uint32_t num_inputs_ = Schematic::running_input + 1;
  std::vector<bool> is_clock_;
  std::vector<Watch> watches_;  // The bits of each terminal in turn, and then the registers.
  std::array<Word, 2> watched_;
  std::array<Program, 2> programs_;
};

}  // namespace

Verdict compare_designs(const rtlil::Design& sources, const rtlil::Design& netlist,
                        const std::string& top, const std::vector<RegisterHint>& hints) {
  if (!sources.contains(top)) throw Error("the sources have no module " + quote(rtlil::plain(top)));
  Verdict verdict;
  if (!netlist.contains(top)) {
    verdict.fault = "the netlist has no module " + quote(rtlil::plain(top));
    return verdict;
  }
  FlatDesign flat = flatten_sources(sources, sources.at(top));
  FlatDesign flat_netlist = flatten_netlist(netlist.at(top), flat);
  std::array<Side, 2> sides = {
      {{sources.at(top), std::move(flat)}, {netlist.at(top), std::move(flat_netlist)}}};
  if (auto fault = find_structural_fault(sources, sides[0], sides[1])) {
    verdict.fault = std::move(*fault);
    return verdict;
  }
  return Comparison(sources, sides, hints).judge();
}

}  // namespace dualmap::sim

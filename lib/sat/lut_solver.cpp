#include "sat/lut_solver.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/bits.hpp"

namespace dualmap {
namespace {

constexpr std::uint32_t clause_header = 3;
constexpr float first_bump = 1e4F;
constexpr float bump_growth = 1.04F;
constexpr unsigned most_conflicts = 1500;  // Keeps the bump finite.

/// The rows that a pin allows when it is 0, 1 or unset.
template <unsigned width>
constexpr auto allowed_rows = [] {
  std::array<std::array<TruthOf<width>, 3>, width> rows{};
  for (unsigned pin = 0; pin < width; ++pin) {
    rows[pin] = {~variable_tables<width>[pin], variable_tables<width>[pin], truth_one};
  }
  return rows;
}();

}  // namespace

template <unsigned width>
void LutSolver<width>::resize(std::uint32_t num_variables) {
  gates_.resize(num_variables);
  variables_.resize(num_variables);
  values_.resize(num_variables, unset);
  next_pin_.resize(std::size_t{num_variables} * pins_per_gate);
}

template <unsigned width>
void LutSolver<width>::define(Node variable, const LutFunction& function, float rank) {
  gates_[variable] = function.resized<width>();
  variables_[variable].is_gate = true;
  variables_[variable].rank = rank;
}

template <unsigned width>
void LutSolver<width>::reset() {
  for (const Node variable : touched_) {
    Variable& state = variables_[variable];
    state = {.rank = state.rank, .is_gate = state.is_gate};
    values_[variable] = unset;
  }
  touched_.clear();
  trail_.clear();
  levels_.clear();
  open_.clear();
  clauses_.assign(1, 0);
  propagated_ = 0;
  bump_ = first_bump;
}

template <unsigned width>
void LutSolver<width>::touch(Node variable) {
  Variable& state = variables_[variable];
  if (std::exchange(state.is_touched, true)) return;
  state.activity = state.rank;
  touched_.push_back(variable);
}

template <unsigned width>
void LutSolver<width>::attach(Node gate) {
  variables_[gate].is_attached = true;
  std::uint32_t pin = gate * pins_per_gate;
  for (const Node input : gates_[gate].inputs) {
    touch(input);
    next_pin_[pin] = std::exchange(variables_[input].first_pin, pin);
    ++pin;
  }
  work_ += work_per_visit;
}

template <unsigned width>
void LutSolver<width>::assign(Literal literal, Reason reason) {
  Variable& state = variables_[node_of(literal)];
  values_[node_of(literal)] = is_inverted(literal) ? 0 : 1;
  state.level = static_cast<std::uint32_t>(levels_.size());
  state.place = static_cast<std::uint32_t>(trail_.size());
  state.reason = reason;
  trail_.push_back(literal);
}

template <unsigned width>
inline auto LutSolver<width>::possible_rows(Node gate) const -> Table {
  Table rows = truth_one;
  for (unsigned pin = 0; pin < width; ++pin) {
    rows &= allowed_rows<width>[pin][values_[gates_[gate].inputs.ids[pin]]];
  }
  return rows;
}

template <unsigned width>
inline auto LutSolver<width>::propagate_gate(Node gate) -> Reason {
  work_ += work_per_visit;
  const Function& function = gates_[gate];
  const Table rows = possible_rows(gate);
  if (values_[gate] == unset) {
    const Table ones = rows & function.truth;
    if (ones == 0 || ones == rows) assign(literal_of(gate, ones == 0), gate);
    return 0;
  }
  const Table fitting = rows & negate_if(function.truth, values_[gate] == 0);
  if (fitting == 0) return gate;
  if (fitting == rows) return 0;
  for (unsigned pin = 0; pin < width; ++pin) {
    const Table high = fitting & variable_tables<width>[pin];
    if ((high == 0 || high == fitting) && values_[function.inputs.ids[pin]] == unset) {
      assign(literal_of(function.inputs.ids[pin], high == 0), gate);
    }
  }
  return 0;
}

template <unsigned width>
auto LutSolver<width>::propagate_clauses(Literal falsified) -> Reason {
  std::uint32_t* link = &variables_[node_of(falsified)].first_watch[falsified & 1U];
  while (*link != 0) {
    work_ += work_per_visit / 2;
    const std::uint32_t place = *link;
    std::uint32_t* const nexts = &clauses_[place + 1];
    const std::span<Literal> literals(&clauses_[place + clause_header], clauses_[place]);
    const unsigned own = literals[0] == falsified ? 0 : 1;
    const Literal other = literals[1 - own];
    if (!is_false(invert(other))) {
      const auto spare = std::find_if(literals.begin() + 2, literals.end(),
                                      [&](Literal literal) { return !is_false(literal); });
      if (spare != literals.end()) {
        std::swap(literals[own], *spare);
        *link = nexts[own];
        nexts[own] = std::exchange(
            variables_[node_of(literals[own])].first_watch[literals[own] & 1U], place);
        continue;
      }
      if (is_false(other)) return clause_bit | place;
      assign(other, clause_bit | place);
    }
    link = &nexts[own];
  }
  return 0;
}

template <unsigned width>
auto LutSolver<width>::propagate() -> Reason {
  while (propagated_ < trail_.size()) {
    const Literal literal = trail_[propagated_++];
    const Node variable = node_of(literal);
    const Variable& state = variables_[variable];
    if (state.is_gate && state.reason != variable) {
      if (!state.is_attached) attach(variable);
      if (propagate_gate(variable) != 0) return variable;
    }
    for (std::uint32_t pin = state.first_pin; pin != 0; pin = next_pin_[pin]) {
      if (propagate_gate(pin / pins_per_gate) != 0) return pin / pins_per_gate;
    }
    if (const Reason conflict = propagate_clauses(invert(literal))) return conflict;
  }
  return 0;
}

/// Names only as many pins as it takes to rule out the other value.
template <unsigned width>
void LutSolver<width>::explain_gate(Node gate, Node implied) {
  const Function& function = gates_[gate];
  const std::size_t before = implied == 0 ? trail_.size() : variables_[implied].place;
  Table ruled_out = negate_if(function.truth, (values_[gate] == 0) != (implied == gate));
  if (implied != gate) causes_.push_back(gate);
  std::array<Table, width> allowed{};
  for (unsigned pin = 0; pin < width; ++pin) {
    const Node input = function.inputs.ids[pin];
    const Table rows = allowed_rows<width>[pin][values_[input]];
    allowed[pin] = truth_one;
    if (values_[input] == unset) continue;
    if (input == implied) {
      ruled_out &= ~rows;
    } else if (variables_[input].place < before) {
      // What the clause has already costs nothing.
      const bool is_free = variables_[input].level == 0 || variables_[input].is_seen;
      (is_free ? ruled_out : allowed[pin]) &= rows;
    }
  }
  std::array<Table, width + 1> later{};
  later[width] = truth_one;
  for (unsigned pin = width; pin-- > 0;) later[pin] = later[pin + 1] & allowed[pin];
  assert((ruled_out & later[0]) == 0);
  for (unsigned pin = 0; ruled_out != 0; ++pin) {
    if ((ruled_out & later[pin + 1]) == 0) continue;
    ruled_out &= allowed[pin];
    causes_.push_back(function.inputs.ids[pin]);
  }
}

template <unsigned width>
void LutSolver<width>::explain(Reason reason, Node implied) {
  work_ += 3 * work_per_visit;
  causes_.clear();
  if ((reason & clause_bit) == 0) return explain_gate(reason, implied);
  const std::uint32_t place = reason & ~clause_bit;
  for (const Literal literal : std::span(&clauses_[place + clause_header], clauses_[place])) {
    if (node_of(literal) != implied) causes_.push_back(node_of(literal));
  }
}

/// Resolves back to the first literal through which all of this level's part of the conflict goes.
template <unsigned width>
void LutSolver<width>::learn(Reason conflict) {
  learnt_.assign(1, 0);
  unsigned pending = 0;
  std::size_t place = trail_.size();
  explain(conflict, 0);
  for (;;) {
    for (const Node cause : causes_) {
      Variable& state = variables_[cause];
      if (state.level == 0 || std::exchange(state.is_seen, true)) continue;
      state.activity += bump_;
      if (state.level == levels_.size()) {
        ++pending;
      } else {
        learnt_.push_back(invert(trail_[state.place]));
      }
    }
    assert(pending > 0);
    while (!variables_[node_of(trail_[--place])].is_seen) {
    }
    Variable& latest = variables_[node_of(trail_[place])];
    latest.is_seen = false;
    if (--pending == 0) break;
    explain(latest.reason, node_of(trail_[place]));
  }
  learnt_[0] = invert(trail_[place]);
  bump_ *= bump_growth;

  std::uint32_t level = 0;
  for (Literal& literal : std::span(learnt_).subspan(1)) {
    Variable& state = variables_[node_of(literal)];
    state.is_seen = false;
    if (state.level <= level) continue;
    level = state.level;
    std::swap(literal, learnt_[1]);
  }
  backtrack(level);
  assign(learnt_[0], store_learnt());
}

template <unsigned width>
auto LutSolver<width>::store_learnt() -> Reason {
  if (learnt_.size() == 1) return 0;
  const auto place = static_cast<std::uint32_t>(clauses_.size());
  clauses_.push_back(static_cast<std::uint32_t>(learnt_.size()));
  for (const Literal watched : {learnt_[0], learnt_[1]}) {
    clauses_.push_back(
        std::exchange(variables_[node_of(watched)].first_watch[watched & 1U], place));
  }
  clauses_.insert(clauses_.end(), learnt_.begin(), learnt_.end());
  return clause_bit | place;
}

template <unsigned width>
void LutSolver<width>::backtrack(std::uint32_t level) {
  const Level undone = levels_[level];
  for (const Literal literal : std::span(trail_).subspan(undone.trail_start)) {
    values_[node_of(literal)] = unset;
  }
  trail_.resize(undone.trail_start);
  propagated_ = trail_.size();
  open_.resize(undone.open_start);
  levels_.resize(level);
}

template <unsigned width>
bool LutSolver<width>::decide() {
  const Level last = levels_.empty() ? Level{} : levels_.back();
  const auto open_start = static_cast<std::uint32_t>(open_.size());
  Literal best = 0;
  float best_activity = -1;
  const auto consider = [&](Node gate) {
    work_ += work_per_visit;
    const Function& function = gates_[gate];
    const Table rows = possible_rows(gate);
    const Table fitting = rows & negate_if(function.truth, values_[gate] == 0);
    if (fitting == rows) return;
    open_.push_back(gate);
    for (unsigned pin = 0; pin < width; ++pin) {
      const Node input = function.inputs.ids[pin];
      if (variables_[input].activity <= best_activity || values_[input] != unset ||
          !depends_on(fitting, pin)) {
        continue;
      }
      best_activity = variables_[input].activity;
      best = literal_of(
          input, 2 * count_bits(fitting & variable_tables<width>[pin]) < count_bits(fitting));
    }
  };
  for (std::uint32_t index = last.open_start; index < open_start; ++index) consider(open_[index]);
  for (const Literal literal : std::span(trail_).subspan(last.trail_start)) {
    const Variable& state = variables_[node_of(literal)];
    if (state.is_gate && state.reason != node_of(literal)) consider(node_of(literal));
  }
  if (best == 0) return false;
  levels_.push_back({static_cast<std::uint32_t>(trail_.size()), open_start});
  assign(best, 0);
  return true;
}

template <unsigned width>
SatResult LutSolver<width>::solve(std::span<const Literal> goals, unsigned max_conflicts,
                                  Work max_work) {
  reset();
  const Work start = work_;
  for (const Literal goal : goals) {
    if (is_false(goal)) return SatResult::unsatisfiable;
    touch(node_of(goal));
    if (values_[node_of(goal)] == unset) assign(goal, 0);
  }
  for (unsigned conflicts = 0;;) {
    if (const Reason conflict = propagate()) {
      if (levels_.empty()) return SatResult::unsatisfiable;
      if (++conflicts > std::min(max_conflicts, most_conflicts)) return SatResult::unknown;
      learn(conflict);
    } else if (!decide()) {
      return SatResult::satisfiable;
    }
    if (work_ - start > max_work) return SatResult::unknown;
  }
}

template class LutSolver<2>;
template class LutSolver<truth_variables>;
template class LutSolver<max_lut_size>;

}  // namespace dualmap

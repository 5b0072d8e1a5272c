#include "proof/circuit_solver.hpp"

#include <algorithm>
#include <cassert>
#include <span>
#include <utility>

namespace dualmap {
namespace {

constexpr std::uint32_t words_before_literals = 3;
constexpr double activity_growth = 1.05;
constexpr double most_bump = 1e100;
constexpr int conflicts_per_restart = 64;
/// Among variables that no conflict has named, those nearest to the question come first.
constexpr double activity_per_place = -1e-9;

}  // namespace

void CircuitSolver::reset() {
  for (const Variable& variable : variables_) locals_[variable.node] = 0;
  variables_.assign(1, {});
  values_ = {Value::fails, Value::holds};
  trail_.clear();
  propagated_ = 0;
  level_starts_.clear();
  queue_.clear();
  clauses_.assign(1, 0);
  bump_ = 1;
}

Literal CircuitSolver::localize(Literal literal) {
  const Node node = node_of(literal);
  if (node != 0 && locals_[node] == 0) {
    locals_[node] = static_cast<Node>(variables_.size());
    variables_.push_back({.activity = activity_per_place * locals_[node],
                          .node = node,
                          .awaits_attaching = miter_.is_and(node)});
    values_.insert(values_.end(), {Value::unset, Value::unset});
  }
  return literal_of(locals_[node], is_inverted(literal));
}

void CircuitSolver::attach(Node gate) {
  const auto [left, right] = miter_.fanins(variables_[gate].node);
  const std::array fanins = {localize(left), localize(right)};
  Variable& state = variables_[gate];
  state.fanins = fanins;
  state.awaits_attaching = false;
  state.is_attached = true;
  for (const unsigned side : {0U, 1U})
    state.next_pin[side] =
        std::exchange(variables_[node_of(fanins[side])].first_pin, 2 * gate + side);
  steps_ += 2;
}

inline bool CircuitSolver::imply(Literal literal, const Reason& reason) {
  if (holds(literal)) return true;
  if (fails(literal)) {
    causes_.assign(1, literal);
    explain(reason, node_of(literal));
    return false;
  }
  values_[literal] = Value::holds;
  values_[invert(literal)] = Value::fails;
  Variable& state = variables_[node_of(literal)];
  state.reason = reason;
  state.level = static_cast<std::uint32_t>(level_starts_.size());
  trail_.push_back(literal);
  return true;
}

inline bool CircuitSolver::propagate_down(Literal literal) {
  const auto [a, b] = variables_[node_of(literal)].fanins;
  const Literal cause = invert(literal);
  if (!is_inverted(literal)) return imply(a, {{cause, 0}}) && imply(b, {{cause, 0}});
  if (fails(a) || fails(b)) return true;
  if (holds(a)) return imply(invert(b), {{cause, invert(a)}});
  if (holds(b)) return imply(invert(a), {{cause, invert(b)}});
  enqueue(node_of(a));
  enqueue(node_of(b));
  return true;
}

inline bool CircuitSolver::propagate_up(Literal literal) {
  for (std::uint32_t pin = variables_[node_of(literal)].first_pin; pin != 0;) {
    const Variable& reader = variables_[pin / 2];
    const Literal output = literal_of(pin / 2);
    const Literal own = reader.fanins[pin % 2];
    const Literal other = reader.fanins[1 - pin % 2];
    pin = reader.next_pin[pin % 2];
    ++steps_;
    if (own != literal) {
      if (!imply(invert(output), {{own, 0}})) return false;
    } else if (holds(other)) {
      if (!imply(output, {{invert(own), invert(other)}})) return false;
    } else if (fails(output)) {
      imply(invert(other), {{invert(own), output}});
    }
  }
  return true;
}

inline bool CircuitSolver::propagate_clauses(Literal failed) {
  const auto watches_of = [&](Literal literal) -> std::uint32_t& {
    return variables_[node_of(literal)].first_watch[literal & 1U];
  };
  for (std::uint32_t* link = &watches_of(failed); *link != 0; ++steps_) {
    const std::uint32_t clause = *link;
    const std::span<Literal> literals(&clauses_[clause + words_before_literals], clauses_[clause]);
    const unsigned own = literals[0] == failed ? 0 : 1;
    std::uint32_t& next = clauses_[clause + 1 + own];
    if (!holds(literals[1 - own])) {
      const auto spare = std::find_if(literals.begin() + 2, literals.end(),
                                      [&](Literal literal) { return !fails(literal); });
      if (spare != literals.end()) {
        std::swap(literals[own], *spare);
        *link = std::exchange(next, std::exchange(watches_of(literals[own]), clause));
        continue;
      }
      if (!imply(literals[1 - own], {.clause = clause})) return false;
    }
    link = &next;
  }
  return true;
}

bool CircuitSolver::propagate() {
  while (propagated_ < trail_.size()) {
    const Literal literal = trail_[propagated_++];
    ++steps_;
    if (variables_[node_of(literal)].awaits_attaching) attach(node_of(literal));
    if (variables_[node_of(literal)].is_attached && !propagate_down(literal)) return false;
    if (!propagate_up(literal) || !propagate_clauses(invert(literal))) return false;
  }
  return true;
}

void CircuitSolver::explain(const Reason& reason, Node implied) {
  ++steps_;
  if (reason.clause == 0) {
    causes_.insert(causes_.end(), reason.literals.begin(), reason.literals.end());
    return;
  }
  for (const Literal literal :
       std::span(&clauses_[reason.clause + words_before_literals], clauses_[reason.clause])) {
    if (node_of(literal) != implied) causes_.push_back(literal);
  }
}

/// Resolves back to the first literal through which all of this level's part of the conflict goes,
/// and returns to the level at which the clause asserts its opposite.
void CircuitSolver::learn() {
  learnt_.assign(1, 0);
  unsigned pending = 0;
  for (std::size_t place = trail_.size();;) {
    for (const Literal cause : causes_) {
      Variable& state = variables_[node_of(cause)];
      if (state.level == 0 || std::exchange(state.is_seen, true)) continue;
      state.activity += bump_;
      if (state.place_in_queue != not_queued) sift_up(node_of(cause), state.place_in_queue);
      state.level == level_starts_.size() ? static_cast<void>(++pending) : learnt_.push_back(cause);
    }
    assert(pending > 0);
    while (!variables_[node_of(trail_[--place])].is_seen) {
    }
    Variable& latest = variables_[node_of(trail_[place])];
    latest.is_seen = false;
    learnt_[0] = invert(trail_[place]);
    if (--pending == 0) break;
    causes_.clear();
    explain(latest.reason, node_of(trail_[place]));
  }
  if ((bump_ *= activity_growth) > most_bump) {
    for (Variable& state : variables_) state.activity /= most_bump;
    bump_ /= most_bump;
  }
  drop_implied_literals();
  if (learnt_.size() == 1) {
    backtrack(0);
    imply(learnt_[0], {});
    return;
  }
  const auto level_of = [&](Literal literal) { return variables_[node_of(literal)].level; };
  std::swap(learnt_[1],
            *std::ranges::max_element(learnt_.begin() + 1, learnt_.end(), {}, level_of));
  backtrack(level_of(learnt_[1]));
  const auto clause = static_cast<std::uint32_t>(clauses_.size());
  clauses_.push_back(static_cast<std::uint32_t>(learnt_.size()));
  for (const Literal watched : {learnt_[0], learnt_[1]}) {
    clauses_.push_back(
        std::exchange(variables_[node_of(watched)].first_watch[watched & 1U], clause));
  }
  clauses_.insert(clauses_.end(), learnt_.begin(), learnt_.end());
  imply(learnt_[0], {.clause = clause});
}

/// Those whose causes are all in the clause. Also clears the marks.
void CircuitSolver::drop_implied_literals() {
  const auto is_needed = [&](Literal literal) {
    const Reason& reason = variables_[node_of(literal)].reason;
    if (reason.clause == 0 && reason.literals[0] == 0) return true;  // A decision.
    causes_.clear();
    explain(reason, node_of(literal));
    return std::ranges::any_of(causes_, [&](Literal cause) {
      return variables_[node_of(cause)].level > 0 && !variables_[node_of(cause)].is_seen;
    });
  };
  std::size_t kept = 1;
  for (Literal& literal : std::span(learnt_).subspan(1)) {
    if (is_needed(literal)) std::swap(literal, learnt_[kept++]);
  }
  for (const Literal literal : learnt_) variables_[node_of(literal)].is_seen = false;
  learnt_.resize(kept);
}

void CircuitSolver::backtrack(std::uint32_t level) {
  if (level >= level_starts_.size()) return;
  for (const Literal literal : std::span(trail_).subspan(level_starts_[level]))
    values_[literal] = values_[invert(literal)] = Value::unset;
  // A gate that opens again has lost the values of both its fanins.
  for (const Literal literal : std::span(trail_).subspan(level_starts_[level])) {
    if (find_explanation(node_of(literal)) != 0) enqueue(node_of(literal));
  }
  trail_.resize(level_starts_[level]);
  propagated_ = trail_.size();
  level_starts_.resize(level);
}

/// The literal of an unset variable that would explain an open gate, or 0.
Literal CircuitSolver::find_explanation(Node variable) {
  for (std::uint32_t pin = variables_[variable].first_pin; pin != 0; ++steps_) {
    const Variable& reader = variables_[pin / 2];
    if (fails(literal_of(pin / 2)) && !fails(reader.fanins[1 - pin % 2]))
      return invert(reader.fanins[pin % 2]);
    pin = reader.next_pin[pin % 2];
  }
  return 0;
}

Literal CircuitSolver::choose_decision() {
  while (!queue_.empty()) {
    const Node variable = dequeue();
    if (values_[literal_of(variable)] != Value::unset) continue;
    if (const Literal literal = find_explanation(variable); literal != 0) return literal;
  }
  return 0;
}

SatResult CircuitSolver::solve(std::array<Literal, 2> goals, int& conflicts_left) {
  backtrack(0);
  for (;;) {
    if (!propagate()) {
      // The gates alone never conflict, and the first level has only the goals.
      assert(!level_starts_.empty());
      if (level_starts_.size() == 1) return SatResult::unsatisfiable;
      learn();
      // Such a conflict settles a variable for good. A wide tree takes one for each gate.
      if (level_starts_.size() <= 1) continue;
      if (--conflicts_left < 0) return SatResult::unknown;
      if (conflicts_left % conflicts_per_restart == 0) backtrack(1);
      continue;
    }
    if (work() > work_limit_) return SatResult::unknown;
    const bool sets_goals = level_starts_.empty();
    const Literal decision = sets_goals ? 0 : choose_decision();
    if (!sets_goals && decision == 0) return SatResult::satisfiable;
    level_starts_.push_back(static_cast<std::uint32_t>(trail_.size()));
    if (!(sets_goals ? imply(goals[0], {}) && imply(goals[1], {}) : imply(decision, {})))
      return SatResult::unsatisfiable;
  }
}

SatResult CircuitSolver::find_difference(Literal a, Literal b, std::span<const Node> near,
                                         int max_conflicts, std::uint64_t max_work) {
  reset();
  work_limit_ = work() + max_work;
  a = localize(miter_.resolve(a));
  b = localize(miter_.resolve(b));
  for (const Node gate : near) attach(node_of(localize(literal_of(gate))));
  int conflicts_left = max_conflicts;
  const SatResult first = solve({a, invert(b)}, conflicts_left);
  return first == SatResult::unsatisfiable ? solve({invert(a), b}, conflicts_left) : first;
}

std::vector<Literal> CircuitSolver::list_true_inputs() const {
  std::vector<Literal> inputs;
  for (const Literal literal : trail_) {
    const Node node = variables_[node_of(literal)].node;
    if (!miter_.is_and(node)) inputs.push_back(literal_of(node, is_inverted(literal)));
  }
  return inputs;
}

void CircuitSolver::enqueue(Node variable) {
  if (variables_[variable].place_in_queue != not_queued) return;
  queue_.push_back(variable);
  sift_up(variable, static_cast<std::uint32_t>(queue_.size() - 1));
}

void CircuitSolver::sift_up(Node variable, std::uint32_t place) {
  const double activity = variables_[variable].activity;
  for (; place > 0 && variables_[queue_[(place - 1) / 2]].activity < activity;
       place = (place - 1) / 2) {
    queue_[place] = queue_[(place - 1) / 2];
    variables_[queue_[place]].place_in_queue = place;
  }
  queue_[place] = variable;
  variables_[variable].place_in_queue = place;
}

/// Moves the gap down to a leaf, and the last entry up from there.
Node CircuitSolver::dequeue() {
  const Node first = queue_.front();
  const Node last = queue_.back();
  queue_.pop_back();
  std::uint32_t gap = 0;
  for (std::uint32_t child = 1; child < queue_.size(); gap = child, child = 2 * gap + 1) {
    if (child + 1 < queue_.size())
      child +=
          unsigned{variables_[queue_[child + 1]].activity > variables_[queue_[child]].activity};
    queue_[gap] = queue_[child];
    variables_[queue_[gap]].place_in_queue = gap;
  }
  if (!queue_.empty()) sift_up(last, gap);
  variables_[first].place_in_queue = not_queued;
  steps_ += 2;
  return first;
}

}  // namespace dualmap

#include "flow/picks.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/parallel.hpp"

namespace dualmap {
namespace {

struct Option {
  std::size_t start = 0;
  std::vector<Time> deadlines;
  double handicap = 1;  ///< A factor on its estimate.
};
using Options = ByAim<std::vector<Option>>;

/// By a quick recovery. Of equals, the first. The options of one start stand together, the tightest
/// first. That one mostly wins, so the next is tried only while the start improves and keeps up.
Option& most_promising(std::vector<Option>& options, const std::vector<Start>& starts,
                       const Plan& plan, Recorder& recorder) {
  if (options.size() == 1) return options.front();
  const auto follows = [&](std::size_t index) {
    return index > 0 && index < options.size() && options[index - 1].start == options[index].start;
  };
  std::vector<double> scores(options.size(), std::numeric_limits<double>::infinity());
  std::vector<std::size_t> open;
  for (std::size_t index = 0; index < options.size(); ++index) {
    if (!follows(index)) open.push_back(index);
  }
  while (!open.empty()) {
    for_each_task(plan.threads, open.size(), [&](std::size_t task, unsigned /*thread*/) {
      const auto& [start, deadlines, handicap] = options[open[task]];
      scores[open[task]] = handicap * starts[start].estimate_area(deadlines);
    });
    const double bound = std::ranges::min(scores) * plan.preset.optimize.depth_price.keeping_up;
    std::erase_if(open, [&](std::size_t index) {
      return !follows(index + 1) || scores[index] > bound ||
             (follows(index) && scores[index] >= scores[index - 1]);
    });
    for (std::size_t& index : open) ++index;
  }
  recorder.end_phase("trade");
  return options[static_cast<std::size_t>(std::ranges::min_element(scores) - scores.begin())];
}

Picks pick(std::vector<Start> starts, Options options, const Plan& plan, Recorder& recorder) {
  Picks picks{.by_aim = {}, .least_delay = std::numeric_limits<double>::infinity()};
  for (const Start& start : starts)
    picks.least_delay = std::min(picks.least_delay, plan.scale.time_of(start.least().latest()));
  Option& tight = most_promising(options[least_depth], starts, plan, recorder);
  if (!options[looser_goal].empty()) {
    Option& loose = most_promising(options[looser_goal], starts, plan, recorder);
    if (loose.start != tight.start || loose.deadlines != tight.deadlines)
      picks.by_aim[looser_goal] = {starts[loose.start].copy(), std::move(loose.deadlines)};
  }
  picks.by_aim[least_depth] = {std::move(starts[tight.start]), std::move(tight.deadlines)};
  return picks;
}

/// Netlists of smaller gates have not been through a mapper.
bool is_mapped(const Plan& plan) {
  constexpr unsigned widest_gate = 4;
  const unsigned widest = plan.circuit.given_gates ? plan.circuit.given_gates->widest : 0;
  return widest > widest_gate && widest <= std::max(plan.arch.k_single, truth_variables);
}

/// The depths that are worth an estimate, the least first and that of the plain mapping last.
void add_depths(std::vector<Option>& options, std::size_t start, const LeastTimes& least,
                Time plain, const DepthPrice& price) {
  Time lowest = plain;
  if (plain > 0 && least.has_free_sinks()) {
    lowest = std::clamp(static_cast<Time>(plain * price.least_share),
                        std::min(least.with_spare(), plain), plain);
  }
  const Time steps = std::min(plain - lowest, static_cast<Time>(price.trials) - 1);
  for (Time step = steps; step >= 0; --step) {
    const auto saved = static_cast<Time>(std::int64_t{plain - lowest} * step / std::max(steps, 1));
    const double ratio = 1 - static_cast<double>(saved) / std::max(plain, 1);
    options.push_back({start, least.deadlines(plain - saved), price.factor(ratio)});
  }
}

}  // namespace

Picks pick_plain_graph(Subject balanced, const Plan& plan, Recorder& recorder) {
  std::vector<Start> starts;
  starts.emplace_back(std::move(balanced), plan, recorder);
  const Node gates = plan.circuit.aig.num_ands();
  const Node limit = plan.preset.unbalanced_gates;
  if (plan.params.balance && limit > 0 && (gates <= limit || is_mapped(plan)))
    starts.emplace_back(unbalanced_subject(plan), plan, recorder);
  const double margin = std::max(plan.preset.unbalanced_margin, 1 / std::sqrt(gates + 1.0));

  const auto speed = [](const Start& start) {
    return std::pair(start.least().late().size(), start.least().latest_free());
  };
  const auto fastest = speed(*std::ranges::min_element(starts, {}, speed));
  Options options;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const LeastTimes& least = starts[i].least();
    const double handicap = i == 0 ? 1 : 1 + margin;
    const bool is_fastest = speed(starts[i]) == fastest;
    if (is_fastest) options[least_depth].push_back({i, least.deadlines(), handicap});
    if (!plan.is_loose() || (plan.params.relax > 0 && !is_fastest)) continue;
    if (auto due = least.loose_deadlines(plan))
      options[looser_goal].push_back({i, std::move(*due), handicap});
  }
  return pick(std::move(starts), std::move(options), plan, recorder);
}

Picks pick_among_choices(std::vector<Subject> subjects, double plain_delay,
                         std::optional<double> held_delay, const Plan& plan, Recorder& recorder) {
  const Time held = held_delay ? plan.scale.due_ticks(*held_delay) : 0;
  std::vector<Start> starts;
  Options options;
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    const LeastTimes& least = starts.emplace_back(std::move(subjects[i]), plan, recorder).least();
    add_depths(options[least_depth], i, least, plan.scale.due_ticks(plain_delay),
               plan.preset.optimize.depth_price);
    if (!plan.is_loose()) continue;
    if (auto due = least.loose_deadlines(plan, held))
      options[looser_goal].push_back({i, std::move(*due)});
  }
  return pick(std::move(starts), std::move(options), plan, recorder);
}

}  // namespace dualmap

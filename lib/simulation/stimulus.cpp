#include "simulation/stimulus.hpp"

#include <utility>

namespace dualmap::sim {
namespace {

constexpr unsigned opening_steps = 16;  // Without habits, so that resets act early in every run.
constexpr unsigned steps_per_habit = 64;
constexpr Lanes fickle_runs = {~std::uint64_t{0}, 0};

void blend(Lanes& old, Lanes fresh, Lanes runs) { old ^= (old ^ fresh) & runs; }

}  // namespace

Stimulus::Stimulus(std::size_t inputs, std::vector<Bus> data, Bus clocks,
                   std::vector<std::uint64_t> constants, bool one_at_a_time)
    : data_(std::move(data)),
      clocks_(std::move(clocks)),
      constants_(std::move(constants)),
      one_at_a_time_(one_at_a_time),
      values_(inputs, no_lanes) {
  for (const Bus& bus : data_) {
    habits_.push_back(new_habit());
    data_bits_.insert(data_bits_.end(), bus.begin(), bus.end());
  }
}

Lanes Stimulus::some_runs(int sparseness) {
  Lanes runs = all_lanes;
  for (int i = 0; i < sparseness; ++i) runs &= Lanes{random_.next64(), random_.next64()};
  return runs;
}

Stimulus::Habit Stimulus::new_habit() {
  return {some_runs(), some_runs(), some_runs(), some_runs(3), some_runs(2)};
}

void Stimulus::quote(const Bus& bus, Lanes runs) {
  const auto pick = [&](const auto& items) -> const auto& {
    return items[random_.below(static_cast<std::uint32_t>(items.size()))];
  };
  const Bus& other = pick(data_);
  const std::uint64_t constant = constants_.empty() ? 0 : pick(constants_);
  const Lanes copying = some_runs();
  for (std::size_t bit = 0; bit < bus.size(); ++bit) {
    Lanes value = bit < 64 && (constant >> bit & 1U) != 0 ? all_lanes : no_lanes;
    blend(value, bit < other.size() ? values_[other[bit]] : no_lanes, copying);
    blend(drawn_[bus[bit]], value, runs);
  }
}

void Stimulus::draw(const Bus& bus, const Habit& habit) {
  const Lanes changing = ~habit.steady | some_runs(3);
  for (const std::uint32_t input : bus) {
    const Lanes rare =
        (some_runs(2) | ~habit.biased) & (some_runs(5) | ~(habit.biased & habit.extreme));
    blend(drawn_[input], (some_runs() & rare) ^ habit.inverted, changing);
  }
  if (bus.size() > 2) quote(bus, habit.quoting & changing & some_runs());
}

void Stimulus::change_data() {
  drawn_ = values_;
  ++steps_;
  for (std::size_t bus = 0; bus < data_.size(); ++bus) {
    Habit& habit = habits_[bus];
    if (steps_ % steps_per_habit == 0) {
      const Habit fresh = new_habit();
      for (const auto trait :
           {&Habit::biased, &Habit::extreme, &Habit::inverted, &Habit::steady, &Habit::quoting}) {
        blend(habit.*trait, fresh.*trait, fickle_runs);
      }
    }
    draw(data_[bus], steps_ > opening_steps ? habit : Habit{});
  }
  if (!one_at_a_time_) return values_.swap(drawn_);
  for (unsigned run = 0; run < num_runs && !data_bits_.empty(); ++run) {
    const std::uint32_t input =
        data_bits_[random_.below(static_cast<std::uint32_t>(data_bits_.size()))];
    blend(values_[input], drawn_[input], lane(run));
  }
}

void Stimulus::change_clocks() {
  for (unsigned run = 0; run < num_runs && !clocks_.empty(); ++run) {
    values_[clocks_[random_.below(static_cast<std::uint32_t>(clocks_.size()))]] ^= lane(run);
  }
}

}  // namespace dualmap::sim

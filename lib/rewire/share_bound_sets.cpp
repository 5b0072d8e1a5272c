#include "rewire/share_bound_sets.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "network/make_function.hpp"
#include "network/sort_network.hpp"

namespace dualmap {
namespace {

constexpr unsigned most_bound_inputs = 5;
constexpr std::size_t partners_tried = 48;
/// In sites. It may find a partner too.
constexpr double new_lut_price = 0.8;
constexpr Work work_per_tried_set = 60;
constexpr Work work_per_split = 600;

/// A LUT as a choice between two functions of its other inputs, made by those on the bound pins.
struct BoundSplit {
  Signal lut = 0;
  unsigned pins = 0;
  std::array<LutTruth, 2> halves{};
};

/// Returns the choice, which is 0 where all bound pins are.
std::optional<LutFunction> split_at(const Lut& lut, BoundSplit& split) {
  LutTruth choice = 0;
  for (unsigned row = 0;; row = (row - split.pins) & split.pins) {
    LutTruth rest = lut.truth;
    LutTruth minterm = truth_one;
    for (unsigned left = split.pins; left != 0; left &= left - 1) {
      const unsigned pin = lowest_bit(left);
      const bool is_high = (row >> pin & 1U) != 0;
      rest = is_high ? cofactor1(rest, pin) : cofactor0(rest, pin);
      minterm &= negate_if(pin_truth[pin], !is_high);
    }
    if (row == 0) split.halves[0] = rest;
    if (rest != split.halves[0]) {
      if (choice != 0 && rest != split.halves[1]) return {};
      split.halves[1] = rest;
      choice |= minterm;
    }
    if (row == split.pins) return make_function(choice, lut.inputs);
  }
}

class BoundSetSharer {
 public:
  BoundSetSharer(const TimedNetwork& logic, const Target& target, WorkMeter& meter)
      : network_(logic.network),
        target_(target),
        meter_(meter),
        arrivals_(logic.arrivals(target.delays)),
        required_(logic.required_times(target.delays)),
        readers_(network_.count_readers()),
        old_signals_(network_.num_signals()),
        is_taken_(old_signals_) {}

  LutNetwork run() && {
    for (Signal lut = network_.first_lut_signal(); lut < old_signals_; ++lut) list_splits(lut);
    for (Signal lut = network_.first_lut_signal(); lut < old_signals_; ++lut) note_existing(lut);
    std::vector<Divisor*> by_use;
    by_use.reserve(divisors_.size());
    for (auto& [key, divisor] : divisors_) by_use.push_back(&divisor);
    std::ranges::stable_sort(by_use, std::greater{},
                             [](const Divisor* divisor) { return divisor->users.size(); });
    for (Divisor* divisor : by_use) consider(*divisor);
    apply_in_order();
    return sort_network(network_);
  }

 private:
  struct Divisor {
    LutFunction function;
    std::vector<BoundSplit> users{};
    Signal existing = 0;  ///< A LUT that computes it, or its opposite.
  };
  using Key = std::pair<std::array<Signal, max_lut_size>, std::array<Truth, LutTruth::num_words>>;

  static Key key_of(const LutFunction& function) {
    return {function.inputs.ids, negate_if(function.truth, value_at(function.truth, 0)).words};
  }

  void list_splits(Signal signal) {
    const Lut& lut = network_.lut(signal);
    if (lut.partner != no_partner || !SiteRule::roles_fit(lut.role, lut.role)) return;
    const unsigned size = lut.inputs.size();
    unsigned common = 0;
    for (unsigned pin = 0; pin < size; ++pin)
      common |= unsigned{readers_[lut.inputs.ids[pin]] > 2} << pin;
    for (unsigned pins = common; pins != 0; pins = (pins - 1) & common) {
      const unsigned bound = count_bits(pins);
      if (bound < 2 || bound == size || bound > most_bound_inputs ||
          !target_.rule.may_pair(size - bound + 1))
        continue;
      meter_.charge(work_per_tried_set);
      BoundSplit split{signal, pins};
      const std::optional<LutFunction> choice = split_at(lut, split);
      if (!choice) continue;
      meter_.charge(work_per_split);
      divisors_.try_emplace(key_of(*choice), Divisor{*choice}).first->second.users.push_back(split);
    }
  }

  void note_existing(Signal signal) {
    const Lut& lut = network_.lut(signal);
    if (!SiteRule::roles_fit(lut.role, lut.role)) return;
    if (const auto found = divisors_.find(key_of(lut)); found != divisors_.end())
      found->second.existing = signal;
  }

  [[nodiscard]] Time arrival_of(const Lut& lut) const {
    Time latest = 0;
    for (const Signal input : lut.inputs) latest = std::max(latest, arrivals_[input]);
    return latest + target_.delays.of(lut);
  }

  /// The user, if it reads `signal`, which `divisor` drives.
  [[nodiscard]] Lut reduce(const BoundSplit& split, Signal signal, const Lut& divisor) const {
    Lut lut = network_.lut(split.lut);
    const unsigned pin = lowest_bit(split.pins);
    const LutTruth chosen = negate_if(pin_truth[pin], value_at(divisor.truth, 0));
    lut.inputs.ids[pin] = signal;
    static_cast<LutFunction&>(lut) =
        make_function((chosen & split.halves[1]) | (~chosen & split.halves[0]), lut.inputs);
    return lut;
  }

  [[nodiscard]] bool is_in_time(Signal user, const Lut& reduced, const Lut& divisor) const {
    return !reduced.is_wire() &&
           arrival_of(divisor) + target_.delays.of(reduced) <= required_[user];
  }

  [[nodiscard]] std::size_t count_pairs(std::vector<std::pair<Signal, Support>> luts) const {
    std::size_t pairs = 0;
    while (luts.size() > 1) {
      const auto last = luts.back();
      luts.pop_back();
      const auto near = std::span(luts).last(std::min(luts.size(), partners_tried));
      const auto partner = std::ranges::find_if(near, [&](const auto& other) {
        return target_.rule.fits(last.first, last.second, other.first, other.second);
      });
      if (partner == near.end()) continue;
      *partner = luts.back();
      luts.pop_back();
      ++pairs;
    }
    return pairs;
  }

  void consider(Divisor& divisor) {
    const bool exists = divisor.existing != 0 && !is_taken_[divisor.existing];
    if (!exists && divisor.users.size() < 2) return;
    const Signal signal = exists ? divisor.existing : network_.num_signals();
    const Lut lut = exists ? network_.lut(signal) : Lut(divisor.function);
    std::vector<std::pair<Signal, Support>> reduced;
    std::erase_if(divisor.users, [&](const BoundSplit& split) {
      const Lut user = reduce(split, signal, lut);
      if (is_taken_[split.lut] || !is_in_time(split.lut, user, lut)) return true;
      reduced.emplace_back(split.lut, user.inputs);
      return false;
    });
    const auto pairs = static_cast<double>(count_pairs(std::move(reduced)));
    if (pairs * target_.costs.pair_saving() <= (exists ? 0 : new_lut_price)) return;
    if (exists) {
      is_taken_[signal] = true;
    } else {
      network_.luts.push_back(lut);
    }
    for (const BoundSplit& split : divisor.users) {
      is_taken_[split.lut] = true;
      changes_.emplace(split.lut, std::pair(split, signal));
    }
  }

  /// Two changes on one path may have counted on the same slack, so each is timed again.
  void apply_in_order() {
    arrivals_.resize(network_.num_signals());
    for (Signal signal = network_.first_lut_signal(); signal < old_signals_; ++signal) {
      Lut& lut = network_.luts[signal - network_.first_lut_signal()];
      if (const auto change = changes_.find(signal); change != changes_.end()) {
        const auto& [split, divisor] = change->second;
        const Lut reduced = reduce(split, divisor, network_.lut(divisor));
        arrivals_[divisor] = arrival_of(network_.lut(divisor));
        if (is_in_time(signal, reduced, network_.lut(divisor))) lut = reduced;
      }
      arrivals_[signal] = arrival_of(lut);
    }
  }

  LutNetwork network_;  // New LUTs stand after their readers.
  const Target& target_;
  WorkMeter& meter_;
  std::vector<Time> arrivals_;
  std::vector<Time> required_;
  std::vector<std::uint32_t> readers_;
  Signal old_signals_;
  std::vector<bool> is_taken_;
  std::map<Key, Divisor> divisors_;
  std::map<Signal, std::pair<BoundSplit, Signal>> changes_;
};

}  // namespace

LutNetwork share_bound_sets(const TimedNetwork& logic, const Target& target, WorkMeter& meter) {
  return BoundSetSharer(logic, target, meter).run();
}

}  // namespace dualmap

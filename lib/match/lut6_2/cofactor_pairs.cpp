#include "match/lut6_2/cofactor_pairs.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace dualmap {
namespace {

constexpr std::size_t tries_per_cofactor = 8;

/// A LUT that may take O5, to be found by its inputs.
struct Half {
  std::array<Signal, max_lut_size> inputs{};
  Cell lut = 0;

  bool operator<(const Half& other) const {
    return std::tie(inputs, lut) < std::tie(other.inputs, other.lut);
  }
};

class CofactorPairer {
 public:
  CofactorPairer(LutNetwork& netlist, const AdjacencyList& signal_readers, SiteOrder& order)
      : netlist_(netlist),
        signal_readers_(signal_readers),
        order_(order),
        fixed_(netlist.num_signals()) {
    std::fill_n(fixed_.begin(), netlist.first_lut_signal(), true);
    for (const Signal sink : netlist.sinks) fixed_[sink] = true;
    for (Cell index = 0; index < netlist.luts.size(); ++index) {
      const Lut& lut = netlist.luts[index];
      if (lut.name != no_name) fixed_[signal_of(index)] = true;
      // An inverter would turn into a buffer.
      if (lut.inputs.size() == 1) fixed_[signal_of(index)] = fixed_[lut.inputs.ids[0]] = true;
    }
  }

  /// `halves` is sorted.
  void pair(Cell whole, std::span<const Half> halves) {
    for (unsigned pin = 0; pin < truth_variables; ++pin) {
      if (try_cofactor(whole, pin, false, halves) || try_cofactor(whole, pin, true, halves)) return;
    }
  }

 private:
  [[nodiscard]] Signal signal_of(Cell lut) const { return netlist_.first_lut_signal() + lut; }

  bool try_cofactor(Cell whole, unsigned pin, bool high, std::span<const Half> halves) {
    const Lut& lut = netlist_.luts[whole];
    const Signal select = lut.inputs.ids[pin];
    if (high && fixed_[select]) return false;
    const Truth cofactor = (high ? cofactor1(lut.truth, pin) : cofactor0(lut.truth, pin)).words[0];
    const unsigned read = support_mask(cofactor);
    const Truth wanted = gather_variables(cofactor, read);
    Half key;
    for (unsigned from = 0, to = 0; from < truth_variables; ++from) {
      if ((read >> from & 1U) != 0) key.inputs[to++] = lut.inputs.ids[from];
    }
    auto match = std::lower_bound(halves.begin(), halves.end(), key);
    for (std::size_t tries = 0; tries < tries_per_cofactor; ++tries, ++match) {
      if (match == halves.end() || match->inputs != key.inputs) break;
      if (!try_half(whole, match->lut, wanted)) continue;
      if (high) invert_signal(select);
      fixed_[select] = fixed_[signal_of(whole)] = fixed_[signal_of(match->lut)] = true;
      return true;
    }
    return false;
  }

  bool try_half(Cell whole, Cell half, Truth wanted) {
    const Truth truth = netlist_.luts[half].truth.words[0];
    const Signal invertible = fixed_[signal_of(half)] ? signal_of(whole) : signal_of(half);
    const bool fits = truth == wanted || (truth == ~wanted && !fixed_[invertible]);
    const bool roles_fit = SiteRule::roles_and_sets_fit(netlist_.luts[whole], netlist_.luts[half]);
    if (!fits || !roles_fit || !order_.is_single(half) || !order_.try_join(whole, half))
      return false;
    if (truth != wanted) invert_signal(invertible);
    return true;
  }

  void invert_signal(Signal signal) {
    LutTruth& truth = netlist_.luts[signal - netlist_.first_lut_signal()].truth;
    truth = ~truth;
    for (const Cell index : signal_readers_[signal]) {
      Lut& reader = netlist_.luts[index];
      const auto pin = std::ranges::find(reader.inputs, signal) - reader.inputs.begin();
      reader.truth = flip_variable(reader.truth, static_cast<unsigned>(pin));
    }
  }

  LutNetwork& netlist_;
  const AdjacencyList& signal_readers_;
  SiteOrder& order_;
  std::vector<bool> fixed_;  ///< Signals that must keep their polarity.
};

}  // namespace

void pair_cofactors(LutNetwork& netlist, const AdjacencyList& signal_readers,
                    std::span<const PairableLut> timed, const DelayModel& delays,
                    SiteOrder& order) {
  std::vector<Cell> wholes;
  std::vector<Half> halves;
  for (Cell lut = 0; lut < netlist.luts.size(); ++lut) {
    const Support& inputs = netlist.luts[lut].inputs;
    const bool is_whole = inputs.size() == truth_variables;
    if (!order.is_single(lut) || !timed[lut].may_take(is_whole ? 0 : 1, delays)) continue;
    if (is_whole) {
      wholes.push_back(lut);
    } else {
      halves.push_back({inputs.ids, lut});
    }
  }
  std::sort(halves.begin(), halves.end());
  CofactorPairer pairer(netlist, signal_readers, order);
  for (const Cell whole : wholes) pairer.pair(whole, halves);
}

}  // namespace dualmap

// A LUT that lost its partner looks for a single one. Failing that it takes the partner of another
// LUT, which keeps the number of pairs, and that LUT carries on the search: a random augmenting
// path.
#include "match/lut6_2/loop_free_pairs.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "base/random.hpp"

namespace dualmap {
namespace {

constexpr unsigned search_rounds = 200;
constexpr std::size_t reach = 12;  ///< Entries read to either side in a list of candidates.
constexpr std::size_t tries_per_step = 4;
constexpr std::uint64_t base_work = 20'000'000;
constexpr std::uint64_t work_per_cell = 400;

/// The entries of a list around the place of `key`.
template <typename Entry>
std::span<const Entry> around(std::span<const Entry> sorted, const Entry& key) {
  const auto middle =
      static_cast<std::size_t>(std::ranges::lower_bound(sorted, key) - sorted.begin());
  const std::size_t begin = middle - std::min(middle, reach);
  return sorted.subspan(begin, std::min(middle + reach, sorted.size()) - begin);
}

class LoopFreePairer {
 public:
  LoopFreePairer(const AdjacencyList& signal_readers, const PairRule& rule, SiteOrder& order)
      : signal_readers_(signal_readers), rule_(rule), order_(order) {}

  /// Pairs of wide LUTs go first, since they are the hardest to replace; then close ones.
  void keep_pairs(const LutNetwork& netlist) {
    std::vector<std::tuple<bool, std::uint32_t, Cell>> pairs;
    for (Cell lut = 0; lut < rule_.lut_count(); ++lut) {
      const Cell other = netlist.luts[lut].partner;
      if (other > lut || !rule_.legal(lut, other)) continue;
      const bool narrow = rule_.site().has_pins_for(rule_.size(lut) + rule_.size(other));
      pairs.emplace_back(narrow, distance(lut, other), lut);
    }
    std::ranges::sort(pairs);
    for (const auto& [narrow, apart, lut] : pairs) {
      const Cell other = netlist.luts[lut].partner;
      if (!order_.try_join(lut, other)) seekers_.insert(seekers_.end(), {lut, other});
    }
  }

  void find_new_partners() {
    const std::uint64_t limit = work() + base_work + work_per_cell * order_.size();
    for (unsigned round = 0; round < search_rounds && !seekers_.empty(); ++round) {
      // The first round is linear and wins the most, so it always runs.
      if (round > 0 && work() > limit) break;
      list_singles();
      for (Cell& seeker : seekers_) {
        if (order_.is_single(seeker)) seeker = step(seeker);
      }
      std::erase_if(seekers_, [&](Cell lut) { return !order_.is_single(lut); });
    }
  }

 private:
  using Placed = std::pair<std::uint32_t, Cell>;

  [[nodiscard]] std::uint64_t work() const { return scanned_ + order_.work(); }

  [[nodiscard]] std::uint32_t distance(Cell a, Cell b) const {
    return std::max(order_.position(a), order_.position(b)) -
           std::min(order_.position(a), order_.position(b));
  }

  void list_singles() {
    for (auto& list : singles_by_size_) list.clear();
    for (std::uint32_t position = 0; position < order_.size(); ++position) {
      const Cell cell = order_.at(position);
      if (cell >= rule_.lut_count() || !order_.is_single(cell)) continue;
      singles_by_size_[rule_.size(cell)].emplace_back(position, cell);
    }
    scanned_ += order_.size();
  }

  /// LUTs that share an input with this one, and LUTs near it in the order.
  void list_candidates(Cell lut) {
    singles_.clear();
    paired_.clear();
    const auto consider = [&](Cell other) {
      ++scanned_;
      if (other >= rule_.lut_count() || !rule_.legal(lut, other)) return;
      (order_.is_single(other) ? singles_ : paired_).push_back(other);
    };
    for (const Signal input : rule_.inputs(lut)) {
      for (const Cell other : around(signal_readers_[input], lut)) consider(other);
    }
    const Placed here{order_.position(lut), lut};
    for (unsigned size = 1; rule_.site().has_pins_for(size + rule_.size(lut)); ++size) {
      for (const Placed& other : around<Placed>(singles_by_size_[size], here)) {
        consider(other.second);
      }
    }
    const std::size_t end = std::min<std::size_t>(here.first + reach, order_.size());
    for (std::size_t at = here.first - std::min<std::size_t>(here.first, reach); at < end; ++at) {
      consider(order_.at(static_cast<std::uint32_t>(at)));
    }
  }

  /// Returns the LUT that seeks next.
  Cell step(Cell lut) {
    list_candidates(lut);
    std::ranges::sort(singles_, {}, [&](Cell other) {
      return Placed{distance(lut, other), other};
    });
    singles_.erase(std::unique(singles_.begin(), singles_.end()), singles_.end());
    singles_.resize(std::min(singles_.size(), tries_per_step));
    for (const Cell other : singles_) {
      if (order_.try_join(lut, other)) return lut;
    }
    for (std::size_t tries = std::min(paired_.size(), tries_per_step); tries > 0; --tries) {
      const Cell other = paired_[random_.below(static_cast<std::uint32_t>(paired_.size()))];
      const Cell former = order_.partner(other);
      if (order_.try_take(lut, other)) return former;
    }
    return lut;
  }

  const AdjacencyList& signal_readers_;
  const PairRule& rule_;
  SiteOrder& order_;
  Random random_{1};
  std::uint64_t scanned_ = 0;
  std::vector<Cell> seekers_;
  std::array<std::vector<Placed>, max_lut_size + 1> singles_by_size_;
  std::vector<Cell> singles_;
  std::vector<Cell> paired_;
};

}  // namespace

void pair_without_loops(const LutNetwork& netlist, const AdjacencyList& signal_readers,
                        const PairRule& rule, SiteOrder& order) {
  LoopFreePairer pairer(signal_readers, rule, order);
  pairer.keep_pairs(netlist);
  pairer.find_new_partners();
}

}  // namespace dualmap

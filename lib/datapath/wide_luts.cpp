#include "datapath/wide_luts.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "network/make_function.hpp"

namespace dualmap {
namespace {

// Of the search for a cone with few inputs.
constexpr std::size_t most_cone_luts = 100;
constexpr std::size_t widest_frontier = 40;

/// LUTs that depend on nothing but the same few leaves.
struct Table {
  std::set<Signal> members;
  std::vector<WideLut> replacements;
  double saving = 0;
};

class TableFinder {
 public:
  TableFinder(const LutNetwork& network, unsigned lut_size, std::span<const double> sites)
      : network_(network),
        lut_size_(lut_size),
        sites_(sites),
        readers_(network.count_readers()),
        levels_(network.num_signals()) {
    for (Signal lut = network.first_lut_signal(); lut < network.num_signals(); ++lut) {
      for (const Signal input : network.lut(lut).inputs)
        levels_[lut] = std::max(levels_[lut], levels_[input] + 1);
    }
  }

  /// Those that save sites, the best first. They may overlap.
  std::vector<Table> find() && {
    for (Signal lut = network_.first_lut_signal(); lut < network_.num_signals(); ++lut)
      collect_cones(lut);
    std::vector<Table> found;
    for (auto& [leaves, table] : tables_) {
      price(leaves, table);
      if (table.saving > 0) found.push_back(std::move(table));
    }
    std::ranges::stable_sort(found, std::greater{}, &Table::saving);
    return found;
  }

 private:
  /// Takes in the deepest LUT again and again, so the frontier narrows where the paths meet.
  void collect_cones(Signal root) {
    std::vector<Signal> cone;
    std::vector<Signal> frontier = {root};
    while (cone.size() < most_cone_luts && frontier.size() < widest_frontier) {
      const auto deepest =
          std::ranges::max_element(frontier, {}, [&](Signal signal) { return levels_[signal]; });
      if (!network_.is_lut(*deepest)) return;
      cone.push_back(*deepest);
      frontier.erase(deepest);
      for (const Signal input : network_.lut(cone.back()).inputs) {
        const auto place = std::ranges::lower_bound(frontier, input);
        if (place == frontier.end() || *place != input) frontier.insert(place, input);
      }
      if (cone.size() > 2 && frontier.size() > lut_size_ &&
          frontier.size() <= lut_size_ + sites_.size())
        tables_[frontier].members.insert(cone.begin(), cone.end());
    }
  }

  [[nodiscard]] std::map<Signal, LutTruth> simulate(const std::vector<Signal>& leaves,
                                                    const Table& table) const {
    std::map<Signal, LutTruth> truths;
    for (unsigned i = 0; i < leaves.size(); ++i) truths[leaves[i]] = LutTruth::variable(i);
    for (const Signal member : table.members) {
      const Lut& lut = network_.lut(member);
      std::array<LutTruth, max_lut_size> pins{};
      std::ranges::transform(lut.inputs, pins.begin(), [&](Signal id) { return truths.at(id); });
      truths[member] = evaluate(lut.truth, pins, lut.inputs.size());
    }
    return truths;
  }

  void price(const std::vector<Signal>& leaves, Table& table) const {
    const std::map<Signal, LutTruth> truths = simulate(leaves, table);
    Support inputs;
    std::ranges::copy(leaves, inputs.ids.begin());
    // Readers come first, so a LUT's count is final when its turn comes.
    std::map<Signal, std::uint32_t> lost_readers;
    for (auto member = table.members.rbegin(); member != table.members.rend(); ++member) {
      const Lut& lut = network_.lut(*member);
      if (readers_[*member] > lost_readers[*member]) {
        const LutFunction function = make_function(truths.at(*member), inputs);
        const unsigned size = function.inputs.size();
        if (size <= lut_size_ || lut.is_wire() || is_seated(lut.role)) continue;
        table.replacements.push_back({function, *member});
        table.saving -= sites_[size - lut_size_ - 1];
      }
      table.saving += share_of_site(lut);
      for (const Signal input : lut.inputs) ++lost_readers[input];
    }
  }

  const LutNetwork& network_;
  unsigned lut_size_;
  std::span<const double> sites_;
  std::vector<std::uint32_t> readers_;
  std::vector<std::uint32_t> levels_;
  std::map<std::vector<Signal>, Table> tables_;  // By their leaves.
};

}  // namespace

WideLuts find_wide_luts(const LutNetwork& network, unsigned lut_size,
                        std::span<const double> sites) {
  WideLuts chosen{{}, std::vector<bool>(network.num_signals())};
  for (const Table& table : TableFinder(network, lut_size, sites).find()) {
    if (std::ranges::any_of(table.members,
                            [&](Signal lut) { return bool{chosen.is_covered[lut]}; }))
      continue;
    for (const Signal lut : table.members) chosen.is_covered[lut] = true;
    chosen.luts.insert(chosen.luts.end(), table.replacements.begin(), table.replacements.end());
  }
  return chosen;
}

}  // namespace dualmap

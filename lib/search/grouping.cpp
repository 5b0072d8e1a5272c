#include "search/grouping.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

#include "match/lut6_2/cell_graph.hpp"

namespace dualmap {
namespace {

std::vector<Signal> shuffled_luts(const LutNetwork& network, Random& random) {
  std::vector<Signal> luts(network.luts.size());
  std::iota(luts.begin(), luts.end(), network.first_lut_signal());
  random.shuffle(luts);
  return luts;
}

/// Grows a part by the LUT that is bound to it most. A net binds the less, the more LUTs it has.
class NetGrouper {
 public:
  NetGrouper(const LutNetwork& network, Random& random)
      : network_(network),
        readers_(list_signal_readers(network)),
        random_(random),
        seeds_(shuffled_luts(network, random)),
        is_taken_(network.num_signals()),
        bonds_(network.num_signals()),
        net_parts_(network.num_signals()) {}

  std::vector<Signal> grow(std::size_t size) {
    ++part_;
    // A part starts at the border of the last, so that few scraps are left between parts.
    Signal next = pop_candidate();
    queue_ = {};
    for (const Signal lut : std::exchange(bound_, {})) bonds_[lut] = 0;
    for (; members_.size() < size; next = pop_candidate()) {
      while (next == 0 && !seeds_.empty()) {
        next = is_taken_[seeds_.back()] ? 0 : seeds_.back();
        seeds_.pop_back();
      }
      if (next == 0) break;
      take(next);
      const std::uint32_t partner = network_.lut(next).partner;
      if (partner != no_partner) take(network_.first_lut_signal() + partner);
    }
    std::ranges::sort(members_);
    return std::exchange(members_, {});
  }

 private:
  static constexpr std::uint32_t most_readers = 24;
  static constexpr std::uint32_t full_bond = 1U << 12U;

  Signal pop_candidate() {
    for (; !queue_.empty(); queue_.pop()) {
      if (!is_taken_[queue_.top().second]) return queue_.top().second;
    }
    return 0;
  }

  void take(Signal lut) {
    is_taken_[lut] = true;
    members_.push_back(lut);
    enter_net(lut);
    for (const Signal input : network_.lut(lut).inputs) enter_net(input);
  }

  void enter_net(Signal net) {
    if (std::exchange(net_parts_[net], part_) == part_) return;
    const auto readers = readers_[net];
    const auto count = static_cast<std::uint32_t>(readers.size());
    const std::uint32_t bond = full_bond / (std::min(count, most_readers) + 2);
    if (network_.is_lut(net)) bind(net, 2 * bond);
    const std::uint32_t start = random_.below(count);
    for (std::uint32_t i = 0; i < std::min(count, most_readers); ++i) {
      bind(network_.first_lut_signal() + readers[(start + i) % count], bond);
    }
  }

  void bind(Signal lut, std::uint32_t bond) {
    if (is_taken_[lut]) return;
    if (bonds_[lut] == 0) bound_.push_back(lut);
    bonds_[lut] += bond + random_.below(bond);
    queue_.emplace(bonds_[lut], lut);
  }

  const LutNetwork& network_;
  AdjacencyList readers_;
  Random& random_;
  std::vector<Signal> seeds_;
  std::vector<bool> is_taken_;
  std::vector<std::uint32_t> bonds_;
  std::vector<Signal> bound_;
  std::vector<std::uint32_t> net_parts_;  // The last part that has a pin on the net.
  std::uint32_t part_ = 0;
  std::vector<Signal> members_;
  std::priority_queue<std::pair<std::uint32_t, Signal>> queue_;
};

class ConeGrouper {
 public:
  ConeGrouper(const LutNetwork& network, const ConeLimits& limits)
      : network_(network),
        limits_(limits),
        readers_(list_signal_readers(network)),
        is_taken_(network.num_signals()),
        marks_(network.num_signals()) {}

  /// Empty if the seed is taken, or its cone too large.
  std::vector<Signal> grow(Signal seed) {
    if (is_taken_[seed]) return {};
    inside_ += 2;
    signals_.clear();
    num_inputs_ = 0;
    add_cone(seed);
    for (std::size_t next = 0; next < signals_.size(); ++next) {
      if (is_input(signals_[next])) continue;
      for (const std::uint32_t reader : readers_[signals_[next]]) {
        add_cone(network_.first_lut_signal() + reader);
      }
    }
    std::vector<Signal> members = signals_;
    std::erase_if(members, [&](Signal signal) { return is_input(signal); });
    for (const Signal lut : members) is_taken_[lut] = true;
    std::ranges::sort(members);
    return members;
  }

 private:
  [[nodiscard]] bool is_input(Signal signal) const {
    return !network_.is_lut(signal) || is_taken_[signal];
  }

  /// All of it or none.
  void add_cone(Signal root) {
    const std::uint32_t refused = inside_ + 1;
    if (is_taken_[root] || marks_[root] >= inside_) return;
    const std::size_t first = signals_.size();
    std::size_t inputs = num_inputs_;
    bool fits = true;
    marks_[root] = inside_;
    signals_.push_back(root);
    for (std::size_t next = first; fits && next < signals_.size(); ++next) {
      if (is_input(signals_[next])) continue;
      for (const Signal input : network_.lut(signals_[next]).inputs) {
        fits = fits && marks_[input] != refused;
        if (marks_[input] >= inside_) continue;
        marks_[input] = inside_;
        signals_.push_back(input);
        inputs += std::size_t{is_input(input)};
      }
      fits = fits && inputs <= limits_.inputs && signals_.size() - inputs <= limits_.most_luts;
    }
    if (fits) {
      num_inputs_ = inputs;
      return;
    }
    for (; signals_.size() > first; signals_.pop_back()) marks_[signals_.back()] = 0;
    marks_[root] = refused;
  }

  const LutNetwork& network_;
  ConeLimits limits_;
  AdjacencyList readers_;
  std::vector<bool> is_taken_;
  std::vector<std::uint32_t> marks_;
  std::uint32_t inside_ = 0;
  std::vector<Signal> signals_;  // The part's LUTs and inputs.
  std::size_t num_inputs_ = 0;
};

}  // namespace

Groups group_by_nets(const LutNetwork& network, std::size_t size, Random& random) {
  const std::size_t count = std::max<std::size_t>((network.luts.size() + size / 2) / size, 1);
  NetGrouper grouper(network, random);
  Groups groups;
  for (std::size_t left = network.luts.size(); left > 0; left -= groups.back().size()) {
    const std::size_t parts_left = count - std::min(groups.size(), count - 1);
    groups.push_back(grouper.grow((left + parts_left - 1) / parts_left));
  }
  return groups;
}

Groups group_by_cones(const LutNetwork& network, const ConeLimits& limits, Random& random) {
  ConeGrouper grouper(network, limits);
  Groups groups;
  for (const Signal seed : shuffled_luts(network, random)) {
    std::vector<Signal> members = grouper.grow(seed);
    if (members.size() >= std::max<std::size_t>(limits.least_luts, 1)) {
      groups.push_back(std::move(members));
    }
  }
  return groups;
}

}  // namespace dualmap

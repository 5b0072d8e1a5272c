#include "abc9/wide_luts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "network/sop_builder.hpp"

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
  TableFinder(const LutNetwork& network, const Abc9Device& device)
      : network_(network),
        device_(device),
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
    const std::size_t site_size = device_.arch.k_single;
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
      if (cone.size() > 2 && frontier.size() > site_size &&
          frontier.size() <= site_size + device_.wide_luts.size())
        tables_[frontier].members.insert(cone.begin(), cone.end());
    }
  }

  [[nodiscard]] std::map<Signal, LargestTruth> simulate(const std::vector<Signal>& leaves,
                                                        const Table& table) const {
    std::map<Signal, LargestTruth> truths;
    for (unsigned i = 0; i < leaves.size(); ++i) truths[leaves[i]] = LargestTruth::variable(i);
    for (const Signal member : table.members) {
      const Lut& lut = network_.lut(member);
      std::array<LargestTruth, largest_lut_size> pins{};
      std::ranges::transform(lut.inputs, pins.begin(), [&](Signal id) { return truths.at(id); });
      truths[member] = evaluate(LargestTruth(lut.truth), pins, lut.inputs.size());
    }
    return truths;
  }

  void price(const std::vector<Signal>& leaves, Table& table) const {
    const std::map<Signal, LargestTruth> truths = simulate(leaves, table);
    // Readers come first, so a LUT's count is final when its turn comes.
    std::map<Signal, std::uint32_t> lost_readers;
    for (auto member = table.members.rbegin(); member != table.members.rend(); ++member) {
      const Lut& lut = network_.lut(*member);
      if (readers_[*member] > lost_readers[*member]) {
        const unsigned support = support_mask(truths.at(*member));
        const auto size = static_cast<unsigned>(std::popcount(support));
        if (size <= device_.arch.k_single || lut.is_wire() || is_seated(lut.role)) continue;
        WideLut& wide = table.replacements.emplace_back();
        wide.root = *member;
        wide.truth = gather_variables(truths.at(*member), support);
        for (unsigned i = 0; i < leaves.size(); ++i) {
          if ((support >> i & 1U) != 0) wide.inputs.push_back(leaves[i]);
        }
        table.saving -= device_.wide_luts[size - device_.arch.k_single - 1].sites;
      }
      table.saving += lut.partner == no_partner ? 1 : 0.5;
      for (const Signal input : lut.inputs) ++lost_readers[input];
    }
  }

  const LutNetwork& network_;
  const Abc9Device& device_;
  std::vector<std::uint32_t> readers_;
  std::vector<std::uint32_t> levels_;
  std::map<std::vector<Signal>, Table> tables_;  // By their leaves.
};

/// One for each size, from the smallest on.
void add_wide_models(Circuit& circuit, const Abc9Device& device) {
  std::uint32_t size = device.arch.k_single;
  for (const WideLutKind& kind : device.wide_luts) {
    ++size;
    std::vector<ModelArc> arcs;
    for (std::uint32_t pin = 0; pin < size; ++pin) arcs.push_back({pin, 0, kind.delay});
    circuit.box_models.push_back(
        {fmt::format("$lut{}", size), std::vector<std::string>(size, "A"), {"Y"}, std::move(arcs)});
  }
}

}  // namespace

std::vector<WideLut> find_wide_luts(const LutNetwork& network, const Abc9Device& device) {
  std::vector<WideLut> chosen;
  if (device.wide_luts.empty()) return chosen;
  std::vector<bool> is_taken(network.num_signals());
  for (const Table& table : TableFinder(network, device).find()) {
    if (std::ranges::any_of(table.members, [&](Signal lut) { return bool{is_taken[lut]}; }))
      continue;
    for (const Signal lut : table.members) is_taken[lut] = true;
    chosen.insert(chosen.end(), table.replacements.begin(), table.replacements.end());
  }
  return chosen;
}

Circuit box_wide_luts(const Circuit& circuit, const LutNetwork& network,
                      std::span<const WideLut> wide_luts, const Abc9Device& device) {
  Circuit boxed = circuit;
  Aig& aig = boxed.aig = Aig(network.num_sources + static_cast<std::uint32_t>(wide_luts.size()));
  std::vector<Literal> literals = {literal_false, literal_true};
  for (std::uint32_t source = 0; source < network.num_sources; ++source)
    literals.push_back(Aig::input(source));
  literals.resize(network.num_signals(), no_literal);
  for (std::uint32_t i = 0; i < wide_luts.size(); ++i)
    literals[wide_luts[i].root] = Aig::input(network.num_sources + i);

  SopBuilder builder(aig);
  for (Signal signal = network.first_lut_signal(); signal < network.num_signals(); ++signal) {
    if (literals[signal] != no_literal) continue;
    const Lut& lut = network.lut(signal);
    std::array<Literal, max_lut_size> pins{};
    std::ranges::transform(lut.inputs, pins.begin(), [&](Signal id) { return literals[id]; });
    literals[signal] = builder.build(lut.truth, std::span(pins).first(lut.inputs.size()));
  }
  for (const Signal sink : network.sinks) aig.add_output(literals[sink]);

  const std::size_t first_model = boxed.box_models.size();
  add_wide_models(boxed, device);
  for (const WideLut& wide : wide_luts) {
    Box& box = boxed.boxes.emplace_back();
    box.model =
        static_cast<std::uint32_t>(first_model + wide.inputs.size() - device.arch.k_single - 1);
    for (std::uint32_t pin = 0; pin < wide.inputs.size(); ++pin) {
      box.pins.push_back({false, pin, static_cast<std::uint32_t>(aig.outputs().size())});
      aig.add_output(literals[wide.inputs[pin]]);
    }
    const auto source = static_cast<std::uint32_t>(boxed.source_names.size());
    box.pins.push_back({true, 0, source});
    boxed.source_names.push_back(boxed.names.add(fmt::format("wide{}", source)));
  }
  return boxed;
}

}  // namespace dualmap

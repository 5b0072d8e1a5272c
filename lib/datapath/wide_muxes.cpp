#include "datapath/wide_muxes.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "datapath/draft.hpp"
#include "datapath/wide_luts.hpp"

namespace dualmap {
namespace {

// By the number of selects, from one on.
constexpr std::array<const char*, 2> mux_cells = {"MUXF7", "MUXF8"};
constexpr std::array<double, 2> mux_sites = {2, 4};

/// Replaces the LUT `root`. Bit i of a case's index is the value of select i.
struct WideMux {
  Signal root = 0;
  std::vector<Signal> selects;
  std::vector<LutFunction> cases{};
  std::vector<Signal> branches{};  ///< The other LUTs that it replaces, if it is a tree.
  double saving = 0;
};

LutFunction fix_selects(const LutFunction& function, const WideMux& mux, unsigned values) {
  std::array<Literal, max_lut_size> pins{};
  std::ranges::transform(function.inputs, pins.begin(), [&](Signal input) {
    const auto select = std::ranges::find(mux.selects, input);
    if (select == mux.selects.end()) return literal_of(input);
    return literal_of(0, (values >> (select - mux.selects.begin()) & 1U) != 0);
  });
  return make_function(function.truth, pins, function.inputs.size());
}

/// The last inputs are the selects, since they tend to come latest.
WideMux split_table(const WideLut& wide, unsigned lut_size) {
  WideMux mux{wide.root, {wide.inputs.begin() + lut_size, wide.inputs.end()}};
  for (unsigned values = 0; values < 1U << mux.selects.size(); ++values)
    mux.cases.push_back(fix_selects(wide, mux, values));
  return mux;
}

/// A tree is a LUT and those that only it reads, which is the shape of a mapped multiplexer.
class TreeSplitter {
 public:
  TreeSplitter(const LutNetwork& network, unsigned lut_size, std::vector<bool> is_taken)
      : network_(network),
        lut_size_(lut_size),
        readers_(network.count_readers()),
        is_taken_(std::move(is_taken)) {}

  /// Those that save most, of which no two have a LUT in common.
  std::vector<WideMux> choose() && {
    std::vector<WideMux> found;
    for (Signal root = network_.first_lut_signal(); root < network_.num_signals(); ++root) {
      if (std::optional<WideMux> mux = split(root)) found.push_back(std::move(*mux));
    }
    std::ranges::stable_sort(found, std::greater{}, &WideMux::saving);
    std::vector<WideMux> chosen;
    for (WideMux& mux : found) {
      const auto is_taken = [&](Signal lut) { return bool{is_taken_[lut]}; };
      if (is_taken(mux.root) || std::ranges::any_of(mux.branches, is_taken)) continue;
      is_taken_[mux.root] = true;
      for (const Signal branch : mux.branches) is_taken_[branch] = true;
      chosen.push_back(std::move(mux));
    }
    return chosen;
  }

 private:
  /// With the fewest selects that will do, and only if that saves sites.
  [[nodiscard]] std::optional<WideMux> split(Signal root) const {
    WideMux mux{root, {}};
    std::vector<Signal> others;
    double sites = share_of_site(network_.lut(root));
    for (const Signal input : network_.lut(root).inputs) {
      const bool is_branch = network_.is_lut(input) && readers_[input] == 1 && !is_taken_[input];
      (is_branch ? mux.branches : others).push_back(input);
      if (is_branch) sites += share_of_site(network_.lut(input));
    }
    for (std::size_t count = 1; count <= mux_sites.size(); ++count) {
      mux.saving = sites - mux_sites[count - 1];
      for (unsigned chosen = 1; mux.saving > 0 && chosen < 1U << others.size(); ++chosen) {
        mux.selects.clear();
        for (std::size_t i = 0; i < others.size(); ++i) {
          if ((chosen >> i & 1U) != 0) mux.selects.push_back(others[i]);
        }
        if (mux.selects.size() == count && find_cases(mux)) return mux;
      }
    }
    return std::nullopt;
  }

  bool find_cases(WideMux& mux) const {
    mux.cases.clear();
    for (unsigned values = 0; values < 1U << mux.selects.size(); ++values) {
      LutFunction function = fix_selects(network_.lut(mux.root), mux, values);
      for (const Signal branch : mux.branches) {
        if (!function.inputs.contains(branch)) continue;
        const std::optional<LutFunction> wider = absorb_input(
            function, branch, fix_selects(network_.lut(branch), mux, values), max_lut_size);
        if (!wider) return false;
        function = *wider;
      }
      if (function.inputs.size() > lut_size_) return false;
      mux.cases.push_back(function);
    }
    return true;
  }

  const LutNetwork& network_;
  unsigned lut_size_;
  std::vector<std::uint32_t> readers_;
  std::vector<bool> is_taken_;
};

void add_mux_cells(Draft& draft, const WideMux& mux) {
  std::vector<Literal> level;
  level.reserve(mux.cases.size());
  for (const LutFunction& function : mux.cases) level.push_back(draft.add_lut(function));
  for (std::size_t stage = 0; stage < mux.selects.size(); ++stage) {
    for (std::size_t i = 0; i < level.size() / 2; ++i) {
      const std::vector<Draft::Pin> pins = {
          {"I0", level[2 * i]}, {"I1", level[2 * i + 1]}, {"S", Draft::net(mux.selects[stage])}};
      level[i] = draft.add_cell(mux_cells[stage], pins, {"O"}).front();
    }
    level.resize(level.size() / 2);
  }
  draft.replace(Draft::net(mux.root), level.front());
}

}  // namespace

Circuit use_wide_muxes(const Circuit& circuit, const LutNetwork& network, unsigned lut_size) {
  WideLuts tables = find_wide_luts(network, lut_size, mux_sites);
  std::vector<WideMux> muxes =
      TreeSplitter(network, lut_size, std::move(tables.is_covered)).choose();
  for (const WideLut& wide : tables.luts) muxes.push_back(split_table(wide, lut_size));
  Draft draft(circuit, network);
  for (const WideMux& mux : muxes) add_mux_cells(draft, mux);
  return draft.finish();
}

}  // namespace dualmap

#include "abc9/pair_cells.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>

#include "abc9/lift_cells.hpp"
#include "check/site_rules.hpp"
#include "check/slice_rules.hpp"
#include "dualmap/error.hpp"
#include "flow/network_passes.hpp"
#include "flow/plan.hpp"
#include "network/sort_network.hpp"
#include "target/seats.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {
namespace {

constexpr std::string_view no_pair_mark = "\"DISABLED\"";

/// The others stand for route-throughs, which the placer adds.
bool is_cell(const Lut& lut) { return lut.name != no_name; }

class CellPairer {
 public:
  CellPairer(const Circuit& netlist, const Architecture& arch)
      : netlist_(netlist),
        lifted_(lift_cells(netlist, arch)),
        network_(lifted_.network),
        plan_(Plan(lifted_.around, arch, {}, preset_for(Method::full, Effort::standard))
                  .for_exact_pairing()),
        placer_(arch.slice.value_or(Slice{}).placer) {}

  CellPairs run() && {
    seat();
    keep_given_pairs();
    match();
    return describe();
  }

 private:
  [[nodiscard]] std::string_view mark_of(const Lut& lut) const {
    if (!is_cell(lut)) return {};
    for (const BoxAnnotation& note : netlist_.boxes[lut.name].annotations) {
      if (note.kind == BoxAnnotation::Kind::attr && note.key == "LUTNM") return note.value;
    }
    return {};
  }

  /// Even if some of its pins are tied.
  [[nodiscard]] bool is_lut6(const Lut& lut) const {
    return is_cell(lut) && netlist_.box_models[netlist_.boxes[lut.name].model].name == "LUT6";
  }

  [[nodiscard]] bool takes_private_seat(Signal select, const SinkUse& use,
                                        const std::vector<std::uint32_t>& readers) const {
    const auto movable = [&](Signal lut) -> std::optional<Support> {
      if (!network_.is_lut(lut) || readers[lut] != 1 || is_lut6(network_.lut(lut))) return {};
      return network_.lut(lut).inputs;
    };
    const Signal data = use.data_sink == no_sink ? 0 : network_.sinks[use.data_sink];
    return fill_private_seat(plan_.target.rule, movable(select), movable(data)).select;
  }

  /// The mapper would copy a LUT that cannot take a seat, but here a route-through must do. Returns
  /// the LUTs on several seats, of which the placer may give them any.
  std::vector<Signal> add_route_throughs() {
    const std::vector<std::uint32_t> readers = network_.count_readers();
    std::vector<bool> has_seat(network_.num_signals());
    std::vector<Signal> on_several;
    for (std::size_t sink = 0; sink < plan_.uses.size(); ++sink) {
      const SinkUse& use = plan_.uses[sink];
      const Signal driver = network_.sinks[sink];
      if (!is_seated(use.role) || !network_.is_lut(driver)) continue;
      const bool is_refused = use.is_private && !takes_private_seat(driver, use, readers);
      if (!is_refused && !has_seat[driver]) {
        has_seat[driver] = true;
        continue;
      }
      if (!is_refused) on_several.push_back(driver);
      network_.sinks[sink] = network_.num_signals();
      network_.luts.push_back(stand_in_lut({driver}));
    }
    return on_several;
  }

  void unbind(Lut& lut) {
    if (lut.partner == no_partner) return;
    for (Lut* member : {&network_.luts[lut.partner], &lut}) {
      member->partner = no_partner;
      member->site_output = 0;
      member->role =
          member->role == LutRole::bound_data ? LutRole::any_output : LutRole::whole_site;
    }
  }

  void seat() {
    const std::vector<Signal> on_several = add_route_throughs();
    seat_luts(network_, plan_.uses, plan_.target.rule, true);
    std::vector<bool> stays_alone(network_.luts.size());
    for (const Signal lut : on_several) stays_alone[lut - network_.first_lut_signal()] = true;
    for (std::size_t index = 0; index < network_.luts.size(); ++index) {
      Lut& lut = network_.luts[index];
      if (placer_ == Placer::nextpnr && is_bound(lut.role)) continue;
      if (!stays_alone[index] && is_cell(lut) && !is_lut6(lut) && mark_of(lut) != no_pair_mark)
        continue;
      unbind(lut);
      lut.role = LutRole::whole_site;
    }
    std::vector<Signal> all(network_.luts.size());
    std::iota(all.begin(), all.end(), network_.first_lut_signal());
    network_.arcs = plan_.scale.arcs;
    network_ = sort_network(network_, all);
  }

  /// A select LUT that leaves its data LUT may take the partner that its seat allows.
  [[nodiscard]] std::vector<LutRole> unbound_roles() const {
    std::vector<LutRole> roles;
    for (const Lut& lut : network_.luts) roles.push_back(lut.role);
    for (std::size_t sink = 0; placer_ == Placer::vivado && sink < plan_.uses.size(); ++sink) {
      if (!network_.is_lut(network_.sinks[sink])) continue;
      LutRole& role = roles[network_.sinks[sink] - network_.first_lut_signal()];
      if (role == LutRole::bound_data) role = LutRole::any_output;
      if (role == LutRole::bound_select && is_seated(plan_.uses[sink].role))
        role = plan_.uses[sink].role;
    }
    return roles;
  }

  void keep_given_pairs() {
    std::map<std::string_view, std::vector<std::uint32_t>> groups;
    for (std::uint32_t index = 0; index < network_.luts.size(); ++index) {
      const std::string_view mark = mark_of(network_.luts[index]);
      if (!mark.empty() && mark != no_pair_mark) groups[mark].push_back(index);
    }
    const Signal first = network_.first_lut_signal();
    const std::vector<LutRole> roles = unbound_roles();
    const std::vector<double> arrivals = arrival_times(plan_.circuit, network_, plan_.arch);
    const auto claim_to_o6 = [&](std::uint32_t lut) {
      return std::pair(is_seated(roles[lut]), arrivals[first + lut]);
    };
    is_given_.resize(network_.luts.size());
    for (const auto& [mark, members] : groups) {
      if (members.size() != 2) continue;
      const std::uint32_t o6 = std::ranges::max(members, {}, claim_to_o6);
      const std::uint32_t o5 = members[0] + members[1] - o6;
      if (network_.luts[o6].partner == o5 || !SiteRule::roles_fit(roles[o6], roles[o5]) ||
          !plan_.target.rule.fits(first + o6, network_.luts[o6].inputs, first + o5,
                                  network_.luts[o5].inputs))
        continue;
      for (const auto& [own, other] : {std::pair(o6, o5), std::pair(o5, o6)}) {
        Lut& lut = network_.luts[own];
        if (const std::uint32_t former = lut.partner; former != no_partner) {
          unbind(lut);
          network_.luts[former].role = roles[former];
        }
        lut.role = roles[own];
        lut.partner = other;
        lut.site_output = own == o5 ? 1 : 0;
        is_given_[own] = true;
      }
    }
  }

  [[nodiscard]] double delay_of(const LutNetwork& network) const {
    return latest_arrival(network, arrival_times(plan_.circuit, network, plan_.arch));
  }

  /// First within the period that the netlist has. The spare delay is spent only where the sites
  /// that it saves are worth it.
  void match() {
    constexpr Time steps = 2;
    const double given_delay = std::max(delay_of(network_), 1.0);
    const auto score = [&](const LutNetwork& network) {
      return plan_.target.costs.cost(network.count()) *
             plan_.preset.optimize.depth_price.factor(delay_of(network) / given_delay);
    };
    LutNetwork trial = network_;
    for (Time step = 0; step <= steps; ++step) {
      const std::vector<Time> deadlines(trial.sinks.size(), plan_.scale.due_ticks(given_delay) +
                                                                plan_.scale.spare * step / steps);
      pair_in_slices(trial, deadlines, plan_, is_given_);
      if (step == 0 || score(trial) < score(network_)) network_ = trial;
    }
  }

  /// As the netlist is written: without the route-throughs.
  [[nodiscard]] WrittenLuts list_cells() const {
    const Signal first = network_.first_lut_signal();
    WrittenLuts written;
    written.sources.resize(network_.num_sources);
    std::iota(written.sources.begin(), written.sources.end(), first_source_signal);
    for (Signal sink : network_.sinks) {
      while (network_.is_lut(sink) && !is_cell(network_.lut(sink)))
        sink = network_.lut(sink).inputs.ids[0];
      written.sinks.push_back(sink < first_source_signal ? WrittenLuts::no_net : sink);
    }
    for (Signal signal = first; signal < network_.num_signals(); ++signal) {
      const Lut& lut = network_.lut(signal);
      if (!is_cell(lut)) continue;
      const bool is_marked =
          lut.partner != no_partner && !(placer_ == Placer::nextpnr && is_bound(lut.role));
      written.luts.push_back({signal,
                              {lut.inputs.begin(), lut.inputs.end()},
                              is_marked ? first + lut.partner : WrittenLuts::no_net});
      if (is_lut6(lut)) written.luts.back().inputs.resize(truth_variables, WrittenLuts::no_net);
    }
    return written;
  }

  [[nodiscard]] bool is_paired_by_placer(const Lut& data) const {
    return data.role == LutRole::bound_data && data.partner != no_partner && !is_lut6(data) &&
           is_cell(network_.luts[data.partner]);
  }

  [[nodiscard]] CellPairs describe() const {
    const auto fail = [](const std::string& cause) {
      throw Error("a pair failed its check, which is a bug in dualmap: " + cause);
    };
    const WrittenLuts written = list_cells();
    const SliceVerdict verdict = judge_slices(plan_.circuit, written, placer_);
    if (verdict.fault) fail(verdict.fault->cause);
    CellPairs result{.pairs = {},
                     .luts = written.luts.size() + lifted_.left_luts,
                     .route_throughs = verdict.route_throughs,
                     .delay = delay_of(network_)};
    for (const WrittenLuts::Cell& cell : written.luts) {
      const Lut& lut = network_.lut(cell.output);
      if (cell.partner == WrittenLuts::no_net) {
        result.placer_pairs += std::size_t{is_paired_by_placer(lut)};
      } else if (lut.site_output == 0) {
        const Lut& other = network_.lut(cell.partner);
        const std::vector<Signal> other_inputs(other.inputs.begin(), other.inputs.end());
        if (const auto fault =
                pair_fault(plan_.arch, {cell.output, cell.inputs}, {cell.partner, other_inputs}))
          fail(*fault);
        result.pairs.push_back({lut.name, other.name});
      }
    }
    result.least_slices = plan_.control_sets.count_least_slices(
        result.luts - result.pairs.size() - result.placer_pairs + result.route_throughs);
    return result;
  }

  const Circuit& netlist_;
  LiftedCells lifted_;
  LutNetwork& network_;
  Plan plan_;
  Placer placer_;
  std::vector<bool> is_given_;  // By LUT: the netlist came with its pair.
};

}  // namespace

CellPairs pair_cells(const Circuit& netlist, const Architecture& arch) {
  return CellPairer(netlist, arch).run();
}

}  // namespace dualmap

// The public headers' implementation. It joins the readers, the flow, the checks and the writers,
// which know nothing of each other, and lets no mapping out that has not passed its check.
#include "dualmap/dualmap.hpp"

#include <ostream>
#include <utility>

#include "base/stopwatch.hpp"
#include "check/check_blif.hpp"
#include "check/check_netlist.hpp"
#include "check/merged_latches.hpp"
#include "check/opened_cells.hpp"
#include "flow/flow.hpp"
#include "flow/plan.hpp"
#include "forms/choose_forms.hpp"
#include "forms/form_keeper.hpp"
#include "io/blif/write_blif.hpp"
#include "io/format_rules.hpp"
#include "io/netlist/net_names.hpp"
#include "io/output_file.hpp"
#include "io/read_circuit.hpp"
#include "io/stats_json.hpp"
#include "io/text/input_file.hpp"
#include "io/verilog/write_verilog.hpp"
#include "latches/find_invariants.hpp"
#include "latches/merge_latches.hpp"
#include "target/validate.hpp"
#include "timing/critical_path.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {
namespace {

/// Always proved, since no combinational check of the user's could find a fault here.
std::optional<Circuit> merge_and_prove(const Circuit& design, const Observer& observer) {
  const Invariants invariants = find_invariants(design, observer);
  if (invariants.empty()) return {};
  Circuit merged = merge_latches(design, invariants);
  prove_latch_merge(design, invariants, merged);
  return merged;
}

}  // namespace

struct Design::Data {
  Circuit circuit;
  double read_seconds = 0;
};

struct Mapping::Data {
  Design design;
  std::optional<Circuit> with_merged_latches;
  Forms forms;
  MappedCircuit mapped;

  [[nodiscard]] const Circuit& given() const {
    return with_merged_latches ? *with_merged_latches : design.data_->circuit;
  }
  [[nodiscard]] const Circuit& circuit() const { return forms.last(given()); }
};

std::string_view version() { return DUALMAP_VERSION; }

Design::Design(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Design Design::read(const std::filesystem::path& path, const Observer& observer) {
  return read_for({}, path, observer);
}

Design Design::parse(std::string bytes, const std::string& origin, const Observer& observer) {
  return parse_for({}, std::move(bytes), origin, observer);
}

Design Design::read_for(const Architecture& arch, const std::filesystem::path& path,
                        const Observer& observer) {
  const Stopwatch stopwatch;
  Circuit circuit = read_circuit(read_file(path), path.string(), observer, arch.boxes);
  return Design(std::make_shared<Data>(Data{std::move(circuit), stopwatch.seconds()}));
}

Design Design::parse_for(const Architecture& arch, std::string bytes, const std::string& origin,
                         const Observer& observer) {
  const Stopwatch stopwatch;
  Circuit circuit = read_circuit(std::move(bytes), origin, observer, arch.boxes);
  return Design(std::make_shared<Data>(Data{std::move(circuit), stopwatch.seconds()}));
}

const std::string& Design::name() const { return data_->circuit.name; }

Mapping map(const Design& design, const Architecture& arch, const MapParams& params,
            const Observer& observer) {
  validate_architecture(arch);
  if (params.lut6_2) require_xilinx_lut_size(arch);
  const Stopwatch merging;
  std::optional<Circuit> merged;
  if (params.merge_latches) merged = merge_and_prove(design.data_->circuit, observer);
  const PhaseTime merge = {"latches", merging.seconds()};
  const Circuit& given = merged ? *merged : design.data_->circuit;
  const Stopwatch choosing;
  Forms forms = choose_forms(given, arch, params);
  const PhaseTime choice = {"forms", choosing.seconds()};
  const Circuit& circuit = forms.last(given);
  MappedCircuit mapped = map_circuit(circuit, eased(arch, forms.ease), params, observer);
  mapped.stats.architecture.spare_delay = arch.spare_delay;
  std::vector<PhaseTime>& phases = mapped.stats.phases;
  if (&circuit != &given || params.wide_muxes) phases.insert(phases.begin(), choice);
  if (params.merge_latches) phases.insert(phases.begin(), merge);
  mapped.stats.merged_latches = given.merged_latches.size();
  phases.insert(phases.begin(), {"read", design.data_->read_seconds});
  const Stopwatch checking;
  check_netlist(circuit, mapped.netlist, arch, mapped.stats);
  check_deadlines(circuit, mapped.netlist, mapped.stats, mapped.late);
  if (forms.words && !params.prove)
    check_words(given, forms.words->has_given_logic, forms.words->circuit, false);
  phases.push_back({"check", checking.seconds()});
  if (params.prove) {
    const Stopwatch proving;
    if (forms.words &&
        !check_words(given, forms.words->has_given_logic, forms.words->circuit, true) &&
        observer.warning)
      observer.warning(
          "the operators on words were only simulated; the proof covers all that follows them");
    check_forms(forms.in_bits(given), forms.steps, true);
    prove_netlist(circuit, mapped.netlist, std::exchange(mapped.trail, {}),
                  mapped.stats.params.threads.value_or(1));
    mapped.stats.proved = true;
    phases.push_back({"prove", proving.seconds()});
  }
  return Mapping(std::make_shared<Mapping::Data>(
      Mapping::Data{design, std::move(merged), std::move(forms), std::move(mapped)}));
}

CheckReport check(const Design& design, std::string blif, const Architecture& arch,
                  const std::string& origin, const Observer& observer) {
  return check_with({}, design, std::move(blif), arch, origin, observer);
}

CheckReport prove(const Design& design, std::string blif, const Architecture& arch,
                  const std::string& origin, const Observer& observer) {
  return check_with({.prove = true}, design, std::move(blif), arch, origin, observer);
}

CheckReport check_with(const CheckOptions& options, const Design& design, std::string blif,
                       const Architecture& arch, const std::string& origin,
                       const Observer& observer) {
  validate_architecture(arch);
  const Circuit& circuit = design.data_->circuit;
  return check_blif(circuit, std::move(blif), arch, Diagnostics(origin, observer), options,
                    [&] { return find_invariants(circuit, observer); });
}

Mapping::Mapping(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

const MapStats& Mapping::stats() const { return data_->mapped.stats; }

std::string Mapping::stats_json(const std::vector<PhaseTime>& later_phases,
                                bool with_critical_path) const {
  MapStats all = stats();
  all.phases.insert(all.phases.end(), later_phases.begin(), later_phases.end());
  return format_stats_json(all, data_->design.name(), version(),
                           with_critical_path ? std::optional(critical_path()) : std::nullopt);
}

std::vector<PathStep> Mapping::critical_path() const {
  const Circuit& circuit = data_->circuit();
  const LutNetwork& netlist = data_->mapped.netlist;
  const std::vector<double> arrivals = arrival_times(circuit, netlist, stats().architecture);
  const std::optional<TimingPath> path = least_slack_path(circuit, netlist, stats().architecture,
                                                          arrivals, given_limit(stats().params));
  if (!path) return {};

  const NetNames names(circuit, netlist);
  std::vector<PathStep> steps;
  for (const Signal signal : path->signals) {
    steps.push_back({std::string(names[signal]), arrivals[signal]});
  }
  if (path->sink < circuit.output_names.size()) {
    const std::string_view port = circuit.names[circuit.output_names[path->sink]];
    if (port != steps.back().net) steps.push_back({std::string(port), steps.back().arrival});
  }
  return steps;
}

Simulation Mapping::verify() const {
  const std::optional<Simulation> partial =
      check_forms(data_->forms.in_bits(data_->given()), data_->forms.steps, false);
  return partial.value_or(verify_netlist(data_->circuit(), data_->mapped.netlist));
}

void Mapping::write(std::ostream& out, const WriteOptions& options) const {
  require_format_fits(options.format, stats().architecture, stats().params);
  const Circuit& circuit = data_->circuit();
  const LutNetwork& netlist = data_->mapped.netlist;
  const PairStyle style = stats().params.lut6_2 ? PairStyle::lut6_2 : PairStyle::lutnm;
  if (options.format == Format::blif) {
    write_blif(circuit, netlist, out, stats().params.threads.value_or(1));
  } else if (options.format == Format::verilog) {
    write_verilog(circuit, netlist, style, out);
  } else {
    write_xilinx_blif(circuit, netlist, style, out);
  }
  if (!out.flush()) throw Error("cannot write the netlist: the stream failed");
}

void Mapping::write(const std::filesystem::path& path, const WriteOptions& options) const {
  OutputFile file(path);
  write(file.stream(), options);
  file.commit();
}

}  // namespace dualmap

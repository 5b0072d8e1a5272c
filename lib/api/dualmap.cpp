// The public headers' implementation. It joins the readers, the flow, the checks and the writers,
// which know nothing of each other, and lets no mapping out that has not passed its check.
#include "dualmap/dualmap.hpp"

#include <ostream>
#include <utility>

#include "api/checked_netlist.hpp"
#include "base/stopwatch.hpp"
#include "check/check_blif.hpp"
#include "io/format_rules.hpp"
#include "io/output_file.hpp"
#include "io/read_circuit.hpp"
#include "io/stats_json.hpp"
#include "io/text/input_file.hpp"
#include "target/validate.hpp"

namespace dualmap {

struct Design::Data {
  Circuit circuit;
  double read_seconds = 0;
};

struct Mapping::Data {
  Design design;
  std::unique_ptr<CheckedNetlist> netlist;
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
  CheckedMapper& mapper =
      arch.k_single <= truth_variables ? narrow::map_and_check : wide::map_and_check;
  std::unique_ptr<CheckedNetlist> mapped = mapper(design.data_->circuit, arch, params, observer);
  std::vector<PhaseTime>& phases = mapped->stats().phases;
  phases.insert(phases.begin(), {"read", design.data_->read_seconds});
  return Mapping(std::make_shared<Mapping::Data>(Mapping::Data{design, std::move(mapped)}));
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
  return check_blif(design.data_->circuit, std::move(blif), arch, Diagnostics(origin, observer),
                    options);
}

Mapping::Mapping(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

const MapStats& Mapping::stats() const { return data_->netlist->stats(); }

std::string Mapping::stats_json(const std::vector<PhaseTime>& later_phases,
                                bool with_critical_path) const {
  MapStats all = stats();
  all.phases.insert(all.phases.end(), later_phases.begin(), later_phases.end());
  return format_stats_json(all, data_->design.name(), version(),
                           with_critical_path ? std::optional(critical_path()) : std::nullopt);
}

std::vector<PathStep> Mapping::critical_path() const { return data_->netlist->critical_path(); }

Simulation Mapping::verify() const { return data_->netlist->verify(); }

void Mapping::write(std::ostream& out, const WriteOptions& options) const {
  require_format_fits(options.format, stats().architecture, stats().params);
  data_->netlist->write(out, options.format);
  if (!out.flush()) throw Error("cannot write the netlist: the stream failed");
}

void Mapping::write(const std::filesystem::path& path, const WriteOptions& options) const {
  OutputFile file(path);
  write(file.stream(), options);
  file.commit();
}

}  // namespace dualmap

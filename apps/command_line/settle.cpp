#include "command_line/settle.hpp"

#include <array>
#include <utility>

#include "command_line/file_conflicts.hpp"
#include "flow/plan.hpp"
#include "io/format_rules.hpp"
#include "jobs.hpp"
#include "target/validate.hpp"

namespace dualmap::cli {
namespace {

void set_placer(Architecture& arch, Placer placer) {
  arch.slice = Slice{placer, arch.slice.value_or(Slice{}).delays};
  if (const auto fault = find_fault(arch)) throw UsageError("--placer: " + fault->cause);
}

/// The statistics list the defaults, and what they list may be passed back.
void refuse_pairing_options(const MapParams& params) {
  const PairingParams& usual = preset_for(params.method, params.effort).pairing;
  const auto differs = [](std::optional<unsigned> given, unsigned preset) {
    return given.value_or(preset) != preset;
  };
  const std::array<std::pair<bool, std::string>, 8> options = {
      {{differs(params.bucket_limit, usual.bucket_limit), "--bucket-limit"},
       {differs(params.candidate_limit, usual.candidate_limit), "--candidate-limit"},
       {differs(params.pair_limit, usual.pair_limit), "--pair-limit"},
       {params.weights.area != usual.weights.area, "--weight-area"},
       {params.weights.shared != usual.weights.shared, "--weight-shared"},
       {params.weights.delay != usual.weights.delay, "--weight-delay"},
       {params.weights.inputs != usual.weights.inputs, "--weight-inputs"},
       {params.weights.nodes != usual.weights.nodes, "--weight-nodes"}}};
  for (const auto& [is_changed, name] : options) {
    if (is_changed) throw UsageError(name + " has no effect with --method single");
  }
}

void refuse_parameter_conflicts(const MapParams& params, const Architecture& arch) {
  if (params.lut_size > arch.k_single) {
    throw UsageError(fmt::format("--lut-size must be at most {}, the k_single of architecture '{}'",
                                 arch.k_single, arch.name));
  }
  const int bounds =
      int{params.depth.has_value()} + int{params.delay.has_value()} + int{params.relax > 0};
  if (bounds + int{params.goal == Goal::area} > 1) {
    throw UsageError("--depth, --delay, --relax and --goal area exclude one another");
  }
  if (params.method == Method::paper && params.effort != Effort::standard) {
    throw UsageError("--method paper has only the default effort");
  }
  require_search_for_limits(params);
  if (params.method == Method::single) refuse_pairing_options(params);
}

void settle_format(Options& options, std::optional<Format> given) {
  const bool names_verilog = !writes_to_folder(options) &&
                             (options.output.ends_with(".v") || options.output.ends_with(".V"));
  options.write.format = given.value_or(names_verilog ? Format::verilog : Format::blif);
  if (options.params.lut6_2 && options.write.format == Format::blif) {
    throw UsageError("--lut6-2 needs --format xilinx-blif or --format verilog");
  }
  require_format_fits(options.write.format, options.architecture, options.params);
}

}  // namespace

Options settle(Arguments arguments, const Architecture* usual) try {
  Options& options = arguments.options;
  const bool maps = !options.result;
  const bool takes_usual = usual != nullptr && arguments.architecture.empty();
  options.architecture = takes_usual ? *usual : load_architecture(arguments.architecture);
  if (arguments.placer) set_placer(options.architecture, *arguments.placer);
  if (usual == nullptr) {
    if (maps) settle_format(options, arguments.format);
    refuse_file_conflicts(options, arguments.architecture);
  }
  if (maps) refuse_parameter_conflicts(options.params, options.architecture);
  return std::move(options);
} catch (const Error& error) {
  // A bad file is bad input. All else that the library refuses is a fault of the command line.
  if (error.file().empty()) throw UsageError(error.what());
  throw;
}

}  // namespace dualmap::cli

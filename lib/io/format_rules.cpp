#include "io/format_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dualmap/error.hpp"

namespace dualmap {
namespace {

constexpr unsigned half_lut_inputs = 5;
constexpr unsigned site_inputs = 6;

}  // namespace

void require_xilinx_lut_size(const Architecture& arch) {
  if (arch.k_single <= site_inputs) return;
  throw Error(fmt::format(
      "architecture '{}' has LUTs of {} inputs, but a Xilinx LUT has at most {}: write plain BLIF",
      arch.name, arch.k_single, site_inputs));
}

void require_format_fits(Format format, const Architecture& arch, const MapParams& params) {
  if (format == Format::blif) {
    if (!params.lut6_2) return;
    throw Error("plain BLIF cannot say LUT6_2 cells: use the format xilinx-blif or verilog");
  }
  require_xilinx_lut_size(arch);
  if (params.lut6_2 && arch.slice && arch.slice->placer == Placer::nextpnr) {
    throw Error("nextpnr cannot route LUT6_2 cells: leave out --lut6-2, or use the placer vivado");
  }
  if (params.method == Method::single) return;
  const unsigned widest = std::min(arch.k_out, arch.k_union);
  const unsigned distinct = std::min(arch.k_union, 2 * widest - std::min(arch.s_min, widest));
  if (params.lut6_2 && distinct > half_lut_inputs) {
    throw Error(fmt::format(
        "architecture '{}' allows {} inputs to a pair, but the two functions of a LUT6_2 cell have "
        "{}: use 'ultrascale+', or 'versal-device' without LUT6_2 cells",
        arch.name, distinct, half_lut_inputs));
  }
  if (widest > half_lut_inputs) {
    throw Error(
        fmt::format("architecture '{}' pairs LUTs of {} inputs, which no Xilinx site holds: use "
                    "'versal-device' for the real Versal, or write plain BLIF",
                    arch.name, widest));
  }
  if (distinct > site_inputs) {
    throw Error(fmt::format(
        "architecture '{}' allows {} inputs to a pair, but a Xilinx site has {}: use 'ultrascale+' "
        "or 'versal-device', or write plain BLIF",
        arch.name, distinct, site_inputs));
  }
}

}  // namespace dualmap

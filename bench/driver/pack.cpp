// Packs the LUTs of another mapper's netlist, unchanged, by a maximum matching. Prints the sites
// and the seconds that the matching took: a packer inside that mapper would not read the file
// again.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <iostream>
#include <string>
#include <vector>

#include "check/blif_sites.hpp"
#include "dualmap/error.hpp"
#include "io/blif/parser.hpp"
#include "io/text/input_file.hpp"
#include "match/pairing.hpp"

namespace dualmap {
namespace {

bool is_wire(const BlifModel& model, const BlifGate& gate) {
  if (gate.num_fanins == 0 || gate.num_rows == 0) return true;
  return gate.num_fanins == 1 && model.cells_of(gate) == (gate.is_off_set ? "0" : "1");
}

/// A signal is its net plus one, because 0 is the constant.
std::vector<PairableLut> list_luts(const BlifModel& model, const Diagnostics& diagnostics) {
  std::vector<PairableLut> luts;
  for (const BlifGate& gate : model.gates) {
    if (is_wire(model, gate)) continue;
    std::vector<std::uint32_t> inputs;
    for (const LocalNet net : model.fanins_of(gate)) inputs.push_back(net + 1);
    std::sort(inputs.begin(), inputs.end());
    inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
    if (inputs.size() > max_lut_size) diagnostics.fail(gate.line, "the LUT has too many inputs");
    PairableLut& lut = luts.emplace_back();
    lut.root = gate.output + 1;
    std::copy(inputs.begin(), inputs.end(), lut.support.ids.begin());
  }
  return luts;
}

void run(const Architecture& arch, const std::string& path) {
  const Observer silent;
  const Diagnostics diagnostics(path, silent);
  std::string text = read_file(path);
  const BlifDesign design = parse_blif(text, diagnostics);
  if (design.models.size() != 1) diagnostics.fail(0, "expected a single model");
  const BlifModel& model = design.models[0];
  const std::vector<PairableLut> luts = list_luts(model, diagnostics);

  PairingParams params;
  params.block_size = std::max(params.block_size, luts.size());
  const auto start = std::chrono::steady_clock::now();
  const std::vector<std::uint32_t> partners = pair_luts(luts, Target(arch), params);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  // The checker counts the sites, so an illegal pair is an error rather than a better figure.
  for (std::uint32_t lut = 0; lut < luts.size(); ++lut) {
    if (partners[lut] == no_partner || partners[lut] < lut) continue;
    text += fmt::format("\n# pair {} {}", model.nets[luts[lut].root - 1],
                        model.nets[luts[partners[lut]].root - 1]);
  }
  const CheckReport counts = check_blif_sites(text, arch, diagnostics).counts;
  fmt::print("{{\"sites\": {}, \"pairs\": {}, \"seconds\": {:.6f}}}\n", counts.sites, counts.pairs,
             elapsed.count());
}

}  // namespace
}  // namespace dualmap

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw dualmap::Error("usage: dualmap_pack ARCH NETLIST.blif");
    dualmap::run(dualmap::load_architecture(argv[1]), argv[2]);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}

#include "abc9/print_pairs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "abc9/pair_cells.hpp"
#include "io/read_circuit.hpp"
#include "io/text/input_file.hpp"
#include "outputs.hpp"

namespace dualmap::cli {

void print_pairs(const std::string& path, Placer placer, const Reporter& reporter) {
  Architecture arch = load_architecture("artix7");
  arch.slice = Slice{placer, arch.slice.value_or(Slice{}).delays};
  const CellPairs found =
      pair_cells(read_circuit(read_file(path), path, reporter.observer()), arch);
  const std::string json =
      fmt::format(R"({{"pairs": {}, "placer_pairs": {}, "luts": {}, "route_throughs": {}, )"
                  R"("least_slices": {}, "delay": {:.0f}}})"
                  "\n",
                  found.pairs, found.placer_pairs, found.luts, found.route_throughs,
                  found.least_slices, found.delay);
  write_uncommitted(std::string(standard_stream), json)->commit();
}

}  // namespace dualmap::cli

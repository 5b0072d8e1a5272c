// A BLIF netlist as its author wrote it. The reader dissolves gates into an AIG, which serves to
// compare functions but says nothing of LUTs and sites.
#pragma once

#include <string_view>

#include "check/terminals.hpp"
#include "dualmap/architecture.hpp"
#include "dualmap/check.hpp"
#include "io/text/diagnostics.hpp"

namespace dualmap {

struct BlifSites {
  CheckReport counts;
  PartLines lines;
};

/// Counts the LUTs and `# pair` comments of decoded text. Fails for a loop or an illegal site.
[[nodiscard]] BlifSites check_blif_sites(std::string_view text, const Architecture& arch,
                                         const Diagnostics& diagnostics);

}  // namespace dualmap

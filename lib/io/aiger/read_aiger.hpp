#pragma once

#include <string_view>

#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Reads binary AIGER, also in ABC's compact form, or ASCII AIGER from decoded text, up to version
/// 1.9. The circuit has no name.
[[nodiscard]] Circuit read_aiger(std::string_view bytes, const Diagnostics& diagnostics);

struct BareAiger {
  Circuit circuit;
  std::string_view comment;  ///< Within the file's bytes. It starts at its `c`, or is empty.
};

/// The same, but leaves the extensions to the caller.
[[nodiscard]] BareAiger read_bare_aiger(std::string_view bytes, const Diagnostics& diagnostics);

}  // namespace dualmap

#pragma once

#include "io/aiger/header.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Reads the symbol table, and gives every source and primary output of `circuit` its name.
void read_aiger_symbols(AigerScanner& scanner, const AigerHeader& header, Circuit& circuit,
                        const Diagnostics& diagnostics);

}  // namespace dualmap

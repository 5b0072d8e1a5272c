// The directives that give the times of a BLIF model's ports.
#pragma once

#include "io/blif/design.hpp"
#include "io/blif/lexer.hpp"
#include "io/text/diagnostics.hpp"

namespace dualmap {

/// Adds the lexer's statement to the model. False if it is not about an arrival or required time.
bool parse_port_time(const BlifLexer& lexer, BlifModel& model, const Diagnostics& diagnostics);

/// Gives the times of the top model to the circuit's ports, which must be in place. A net's last
/// time counts.
void apply_port_times(const BlifModel& top, Circuit& circuit, const Diagnostics& diagnostics);

}  // namespace dualmap

#pragma once

#include <span>
#include <string_view>

namespace dualmap::cli {

/// As the first word, it makes the program serve dualmap-yosys. It is no public option.
inline constexpr std::string_view compare_rtlil_option = "--compare-rtlil";

/// Takes the sources, the netlist, the hints and the top module's name. Prints the verdict.
void compare_rtlil(std::span<char* const> words);

}  // namespace dualmap::cli

// The program's output files: "-" is standard output, and an interrupt leaves no temporary file.
#pragma once

#include <memory>
#include <string>

#include "io/output_file.hpp"

namespace dualmap::cli {

/// Throws Error for a path that plainly cannot be written.
void check_output(const std::string& path);

[[nodiscard]] std::unique_ptr<OutputFile> open_output(const std::string& path);

[[nodiscard]] std::unique_ptr<OutputFile> write_uncommitted(const std::string& path,
                                                            const std::string& text);

}  // namespace dualmap::cli

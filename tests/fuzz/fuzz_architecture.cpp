#include <string>

#include "dualmap/error.hpp"
#include "harness.hpp"
#include "io/architecture/architecture_file.hpp"
#include "target/validate.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using dualmap::fuzz::require;
  const std::string text(dualmap::fuzz::as_text(data, size));
  // A name or a tuple, but never a path, which would read whatever file it names.
  const bool is_argument = text.find_first_of("\n/.") == std::string::npos;
  try {
    const dualmap::Architecture arch = is_argument ? dualmap::load_architecture(text)
                                                   : dualmap::parse_architecture_file(text, "in");
    require(!dualmap::find_fault(arch), "an accepted architecture makes sense");
    require(arch.k_single >= 2 && arch.k_single <= 6, "a function fits a truth table");
  } catch (const dualmap::Error& error) {
    require(!error.cause().empty(), "an error has a cause");
  }
  return 0;
}

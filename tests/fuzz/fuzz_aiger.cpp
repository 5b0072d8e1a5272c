#include <sstream>
#include <string>

#include "harness.hpp"
#include "io/text/input_limits.hpp"

namespace {

/// A few bytes of binary AIGER can truthfully declare millions of inputs, and take seconds to read.
bool is_worth_reading(std::string_view bytes) {
  std::istringstream header{std::string(bytes.substr(0, bytes.find('\n')))};
  std::string format;
  std::uint64_t variables = 0;
  std::uint64_t inputs = 0;
  header >> format >> variables >> inputs;
  if (format != "aig" && format != "aig2") return format.ends_with("aag");
  return inputs <= 1000 || inputs > dualmap::input_limits::aiger_inputs;
}

}  // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes = dualmap::fuzz::as_text(data, size);
  if (is_worth_reading(bytes)) dualmap::fuzz::read_and_check(bytes);
  return 0;
}

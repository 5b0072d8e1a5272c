#include "harness.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes = dualmap::fuzz::as_text(data, size);
  if (!bytes.starts_with("aig") && !bytes.starts_with("aag")) dualmap::fuzz::read_and_check(bytes);
  return 0;
}

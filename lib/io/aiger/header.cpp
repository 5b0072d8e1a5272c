#include "io/aiger/header.hpp"

#include <string>

#include "io/text/input_limits.hpp"

namespace dualmap {
namespace {

std::uint32_t take_count(AigerScanner& scanner, const std::string& what, bool required,
                         std::uint64_t limit = input_limits::nodes) {
  const std::uint64_t count = required ? scanner.take_number(("the number of " + what).c_str())
                                       : scanner.take_optional_number().value_or(0);
  if (count > limit) {
    scanner.fail("the header declares " + std::to_string(count) + " " + what + "; the limit is " +
                 std::to_string(limit));
  }
  return static_cast<std::uint32_t>(count);
}

void check_counts(const AigerHeader& header, const AigerScanner& scanner) {
  const std::uint32_t defined = header.sources() + header.ands;
  if (defined > header.max_variable) {
    scanner.fail("the header declares " + std::to_string(header.max_variable) + " variables, but " +
                 std::to_string(defined) + " inputs, latches and AND gates");
  }
  // Each entry takes at least two bytes, or one in the compact form.
  const std::uint64_t entries =
      std::uint64_t{defined} + header.primary_outputs() - (header.binary ? header.inputs : 0);
  if ((header.compact ? entries + header.ands : 2 * entries) > scanner.size()) {
    scanner.fail("unexpected end of file at byte offset " + std::to_string(scanner.size()) +
                 ": the header declares " + std::to_string(header.inputs) + " inputs, " +
                 std::to_string(header.latches) + " latches, " +
                 std::to_string(header.primary_outputs()) + " outputs and " +
                 std::to_string(header.ands) + " AND gates");
  }
}

}  // namespace

AigerHeader read_aiger_header(AigerScanner& scanner) {
  AigerHeader header;
  scanner.begin_line();
  const std::string_view line = scanner.rest().substr(0, scanner.rest().find('\n'));
  header.binary = line.starts_with("aig");
  if (header.binary && line.find('\r') != std::string_view::npos) {
    scanner.fail("binary AIGER with CR LF or CR line ends: a conversion as text has damaged it");
  }
  header.compact = line.starts_with("aig2");
  scanner.skip(header.compact ? 4 : 3);
  header.max_variable = take_count(scanner, "variables", true);
  header.inputs = take_count(scanner, "inputs", true, input_limits::aiger_inputs);
  header.latches = take_count(scanner, "latches", true);
  header.outputs = take_count(scanner, "outputs", true);
  header.ands = take_count(scanner, "AND gates", true);
  header.bad_states = take_count(scanner, "bad states", false);
  header.constraints = take_count(scanner, "constraints", false);
  for (const std::string what : {"justice properties", "fairness constraints"}) {
    if (take_count(scanner, what, false) != 0) scanner.fail(what + " are unsupported");
  }
  check_counts(header, scanner);
  scanner.end_line();
  return header;
}

}  // namespace dualmap

// ABC's extensions follow the `c` directly. Each is a letter, a size in bytes, and that many bytes.
// Extension `q` holds a count and that many pairs of variables, whose functions are equal or
// opposite. Numbers take four bytes, the highest first.
#include "io/aiger_choices.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace dualmap {
namespace {

constexpr std::size_t number_size = 4;

std::uint32_t take_number(std::string_view& bytes) {
  std::uint32_t number = 0;
  for (const char byte : bytes.substr(0, number_size)) {
    number = number << 8U | static_cast<unsigned char>(byte);
  }
  bytes.remove_prefix(number_size);
  return number;
}

/// What follows the extension's letter, to the end of the file. Unset if there is no such one.
std::optional<std::string_view> find_extension(std::string_view bytes, char wanted) {
  while (!bytes.empty() && bytes[0] >= 'a' && bytes[0] <= 'z') {
    const char letter = bytes[0];
    bytes.remove_prefix(1);
    if (letter == wanted) return bytes;
    if (bytes.size() < number_size) break;
    const std::uint32_t size = take_number(bytes);
    if (size > bytes.size()) break;
    bytes.remove_prefix(size);
  }
  return std::nullopt;
}

/// Returns the fault, if any.
std::string read_pairs(std::string_view bytes, const std::vector<Literal>& images, Node first_and,
                       GivenChoices& choices) {
  if (bytes.size() < 2 * number_size) return "the file ends before their count";
  const std::uint64_t size = take_number(bytes);
  const std::uint64_t count = take_number(bytes);
  if (size != (2 * count + 1) * number_size) {
    return std::to_string(count) + " pairs do not take " + std::to_string(size) + " bytes";
  }
  if (bytes.size() < size - number_size) return "the file ends before the last pair";
  for (std::uint64_t i = 0; i < count; ++i) {
    const std::uint32_t a = take_number(bytes);
    const std::uint32_t b = take_number(bytes);
    for (const std::uint32_t variable : {a, b}) {
      if (variable < first_and || variable >= images.size()) {
        return "variable " + std::to_string(variable) + " is not an AND gate";
      }
    }
    if (a == b) return "variable " + std::to_string(a) + " is paired with itself";
    choices.pairs.push_back({images[a], images[b]});
    choices.file_variables.push_back({a, b});
  }
  return {};
}

}  // namespace

GivenChoices read_aiger_choices(std::string_view comment, const std::vector<Literal>& images,
                                Node first_and) {
  GivenChoices choices;
  if (comment.empty()) return choices;
  if (const auto bytes = find_extension(comment.substr(1), 'q')) {
    choices.fault = read_pairs(*bytes, images, first_and, choices);
  }
  return choices;
}

}  // namespace dualmap

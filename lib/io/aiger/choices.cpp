// Extension `q` holds a count and that many pairs of variables, whose functions are equal or
// opposite.
#include "io/aiger/choices.hpp"

#include <cstdint>
#include <string>

#include "io/aiger/extensions.hpp"

namespace dualmap {
namespace {

/// Returns the fault, if any.
std::string read_pairs(const AigerExtension& extension, const std::vector<Literal>& images,
                       Node first_and, GivenChoices& choices) {
  if (extension.num_words() == 0) return "the file ends before their count";
  const std::uint64_t size = extension.declared_size;
  const std::uint64_t count = extension.integer(0);
  if (size != (2 * count + 1) * AigerExtension::word_size) {
    return std::to_string(count) + " pairs do not take " + std::to_string(size) + " bytes";
  }
  if (!extension.is_whole()) return "the file ends before the last pair";
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint32_t a = extension.integer(2 * i + 1);
    const std::uint32_t b = extension.integer(2 * i + 2);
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
  // As ABC does, take none from after a line end. Unlike times and boxes, they are safe to miss.
  if (comment.starts_with("c\n")) return choices;
  if (const auto extension = find_aiger_extension(comment, 'q')) {
    choices.fault = read_pairs(*extension, images, first_and, choices);
  }
  return choices;
}

}  // namespace dualmap

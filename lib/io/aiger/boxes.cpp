// Extension `r` starts with a count of registers, and `s` follows such a count with their initial
// values.
#include "io/aiger/boxes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "io/aiger/extensions.hpp"

namespace dualmap {
namespace {

constexpr const char* advice =
    "whose pins would be taken for ports; write the design as BLIF, which keeps them";

/// The file has no names for them.
std::string describe_boxes(const AigerExtension& hierarchy, std::size_t count) {
  constexpr std::size_t max_shown = 3;
  const std::size_t listed = (hierarchy.num_words() - words_in_head) / words_in_box;
  std::string text;
  for (std::size_t box = 0; box < std::min({count, listed, max_shown}); ++box) {
    const std::size_t word = words_in_head + box * words_in_box;
    text += fmt::format("{} type {} with {} inputs and {} outputs", box == 0 ? ":" : ",",
                        static_cast<std::int32_t>(hierarchy.integer(word + box_type_word)),
                        hierarchy.integer(word + box_inputs_word),
                        hierarchy.integer(word + box_outputs_word));
  }
  return count > max_shown ? text + ", ..." : text;
}

void warn_of_initial_values(std::string_view comment, const Diagnostics& diagnostics) {
  const auto values = find_aiger_extension(comment, 's');
  for (std::size_t word = 1; values && word < values->num_words(); ++word) {
    if (values->integer(word) != 1) continue;
    diagnostics.warn(0, "the initial values in extension 's' are ignored; the latches keep theirs");
    return;
  }
}

}  // namespace

void refuse_aiger_boxes(std::string_view comment, const AigerHeader& header,
                        const Diagnostics& diagnostics) {
  if (const auto hierarchy = find_aiger_extension(comment, 'h')) {
    if (hierarchy->num_words() < words_in_head) {
      diagnostics.warn(0, "extension 'h' is cut short; if it lists boxes, their pins become ports");
    } else if (const std::size_t boxes = hierarchy->integer(boxes_word); boxes > 0) {
      diagnostics.fail(
          0, fmt::format("the file holds {} {} (XAIGER extension 'h'{}), {}", boxes,
                         boxes == 1 ? "box" : "boxes", describe_boxes(*hierarchy, boxes), advice));
    }
  }
  const auto registers = find_aiger_extension(comment, 'r');
  if (registers && registers->num_words() > 0 && registers->integer(0) > header.latches) {
    diagnostics.fail(
        0, fmt::format("the file holds registers as boxes (XAIGER extension 'r'), {}", advice));
  }
  warn_of_initial_values(comment, diagnostics);
}

}  // namespace dualmap

#pragma once

#include <string_view>

#include "io/aiger/header.hpp"

namespace dualmap {

/// The words of extension `h`, and then those of each box in it.
enum HeadWord : std::uint8_t {
  version_word,
  sources_word,
  sinks_word,
  inputs_word,
  outputs_word,
  boxes_word,
  words_in_head
};
enum BoxWord : std::uint8_t { box_inputs_word, box_outputs_word, box_type_word, words_in_box = 4 };

/// XAIGER lists the pins of boxes and registers as ports, and says so only in its extensions. Read
/// as plain AIGER it is another design, so such a file is refused. `comment` starts at its `c`.
void refuse_aiger_boxes(std::string_view comment, const AigerHeader& header,
                        const Diagnostics& diagnostics);

}  // namespace dualmap

#include "io/abc9/lut_library.hpp"

#include <fmt/format.h>

#include <cstddef>

#include "base/parse_number.hpp"
#include "io/abc9/word_lines.hpp"

namespace dualmap {

LutLibrary read_lut_library(std::string_view text, const Diagnostics& diagnostics) {
  LutLibrary library;
  for (const WordLine& line : split_word_lines(text)) {
    if (line.words.empty()) continue;
    const std::size_t size = library.size() + 1;
    if (parse_number<std::size_t>(line.words[0]) != size) {
      diagnostics.fail(line.number, fmt::format("expected the LUT of size {}, but found {}", size,
                                                quote(line.words[0])));
    }
    if (line.words.size() != 3 && line.words.size() != 2 + size)
      diagnostics.fail(line.number, "expected a cost, and one delay or one for each pin");
    LibraryLut lut{.cost = line.real(1, "a cost", diagnostics)};
    for (std::size_t word = 2; word < line.words.size(); ++word)
      lut.delay += line.real(word, "a delay", diagnostics);
    lut.delay /= static_cast<double>(line.words.size() - 2);
    if (lut.cost < 0 || lut.delay < 0) diagnostics.fail(line.number, "a negative cost or delay");
    library.push_back(lut);
  }
  if (library.size() < 2) diagnostics.fail(0, "the library has no LUT of two inputs");
  return library;
}

}  // namespace dualmap

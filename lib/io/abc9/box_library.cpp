#include "io/abc9/box_library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "base/parse_number.hpp"
#include "io/abc9/word_lines.hpp"

namespace dualmap {
namespace {

/// Yosys derives a module for each set of parameters, as $paramod$HASH\CELL, $paramod\CELL\P=1 or
/// $paramod$__CELL\P=1, and others for the paths round a cell with state.
std::string cell_name(std::string_view name) {
  constexpr std::string_view derived = "$paramod";
  if (name.starts_with(derived)) {
    name.remove_prefix(derived.size());
    const std::size_t past_hash = name.find_first_not_of("0123456789abcdef", 1);
    if (name.starts_with('$') && past_hash > 1)
      name.remove_prefix(std::min(past_hash, name.size()));
  }
  if (name.starts_with('\\')) name.remove_prefix(1);
  name = name.substr(0, name.find('\\'));
  return std::string(name.substr(0, name.find("_$abc9_")));
}

class BoxLibraryReader {
 public:
  BoxLibraryReader(std::string_view text, const Diagnostics& diagnostics)
      : lines_(split_word_lines(text)), diagnostics_(diagnostics) {}

  BoxLibrary read() && {
    BoxLibrary library;
    while (const WordLine* head = take_line()) {
      if (head->words.size() != head_words) {
        diagnostics_.fail(head->number,
                          "expected a box: its name, number, kind, inputs and outputs");
      }
      const std::uint32_t number = count_at(*head, 1);
      if (!library.emplace(number, read_model(*head)).second)
        diagnostics_.fail(head->number, fmt::format("two boxes have the number {}", number));
    }
    return library;
  }

 private:
  static constexpr std::size_t head_words = 5;
  static constexpr std::uint32_t largest_count = 1U << 20U;

  /// The next that is not only a comment.
  const WordLine* take_line() {
    while (next_ < lines_.size() && lines_[next_].words.empty()) ++next_;
    return next_ < lines_.size() ? &lines_[next_++] : nullptr;
  }

  [[nodiscard]] std::uint32_t count_at(const WordLine& line, std::size_t word) const {
    const auto count = parse_number<std::uint32_t>(line.words[word]);
    if (count && *count <= largest_count) return *count;
    diagnostics_.fail(line.number, fmt::format("expected a number up to {}, but found {}",
                                               largest_count, quote(line.words[word])));
  }

  BoxModel read_model(const WordLine& head) {
    BoxModel model{cell_name(head.words[0]), std::vector<std::string>(count_at(head, 3)),
                   std::vector<std::string>(count_at(head, 4))};
    std::vector<ModelArc>& arcs = model.arcs.emplace();
    if (model.inputs.empty()) return model;
    if (next_ < lines_.size() && lines_[next_].words.empty() &&
        lines_[next_].comment.size() == model.inputs.size())
      std::ranges::copy(lines_[next_].comment, model.inputs.begin());
    for (std::uint32_t output = 0; output < model.outputs.size(); ++output) {
      const WordLine* row = take_line();
      if (row == nullptr || row->words.size() != model.inputs.size()) {
        diagnostics_.fail(row == nullptr ? head.number : row->number,
                          fmt::format("box {} needs {} rows of {} delays", quote(model.name),
                                      model.outputs.size(), model.inputs.size()));
      }
      if (row->comment.size() == 1) model.outputs[output] = row->comment[0];
      for (std::uint32_t input = 0; input < model.inputs.size(); ++input) {
        if (row->words[input] == "-") continue;
        // A setup time can be negative.
        arcs.push_back({input, output, std::max(row->real(input, "a delay", diagnostics_), 0.0)});
      }
    }
    return model;
  }

  std::vector<WordLine> lines_;
  const Diagnostics& diagnostics_;
  std::size_t next_ = 0;
};

}  // namespace

BoxLibrary read_box_library(std::string_view text, const Diagnostics& diagnostics) {
  return BoxLibraryReader(text, diagnostics).read();
}

}  // namespace dualmap

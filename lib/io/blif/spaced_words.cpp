#include "io/blif/spaced_words.hpp"

#include "io/text/text_spaces.hpp"

namespace dualmap {
namespace {

[[noreturn]] void refuse(std::string_view word, std::uint32_t line,
                         const Diagnostics& diagnostics) {
  diagnostics.fail(line, quote(word) + " is read as one word" + invisible_space_hint(word));
}

}  // namespace

void BlifSpacedWords::add(std::string_view word, std::uint32_t line,
                          const Diagnostics& diagnostics) {
  if (!find_invisible_space(word)) return;
  words_.push_back({std::string(word), line});
  add_part(word);
  std::string_view last_visible;
  for (std::string_view rest = word; !rest.empty();) {
    const InvisibleSpace space = find_invisible_space(rest).value_or(InvisibleSpace{rest.size()});
    if (space.offset > 0) {
      last_visible = rest.substr(0, space.offset);
      add_part(last_visible);
    }
    rest.remove_prefix(space.offset + space.size);
  }
  // After a backslash it would keep the line from being continued.
  if (last_visible.empty() || last_visible.ends_with('\\')) refuse(word, line, diagnostics);
}

void BlifSpacedWords::add_part(std::string_view part) {
  parts_.intern(part);
  if (const std::size_t equals = part.find('='); equals != std::string_view::npos) {
    parts_.intern(part.substr(0, equals));
    parts_.intern(part.substr(equals + 1));
  }
  first_word_.resize(parts_.size(), words_.size() - 1);
}

void BlifSpacedWords::refuse_as_cause_of(std::string_view name,
                                         const Diagnostics& diagnostics) const {
  const NameId part = parts_.find(name);
  if (part == no_name) return;
  const Word& word = words_[first_word_[part]];
  refuse(word.text, word.line, diagnostics);
}

void BlifSpacedWords::refuse_on_line(std::uint32_t line, const Diagnostics& diagnostics) const {
  for (const Word& word : words_) {
    if (word.line == line) refuse(word.text, line, diagnostics);
  }
}

void BlifSpacedWords::warn(const Diagnostics& diagnostics) const {
  WarningSeries warnings(diagnostics);
  NameIndex seen;
  for (const auto& [text, line] : words_) {
    if (const NameId fresh = seen.size(); seen.intern(text) != fresh) continue;
    warnings.warn(line, quote(text) + " is read as one word" + invisible_space_hint(text));
  }
  warnings.finish("words hold invisible spaces");
}

}  // namespace dualmap

// Words of a BLIF file that hold an invisible space. Such a word may be a name, so it earns only a
// warning, until a missing driver, port or model shows that it was meant as several words.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/diagnostics.hpp"
#include "io/text/name_index.hpp"

namespace dualmap {

class BlifSpacedWords {
 public:
  /// Notes the word if it holds such a space. Refuses one that cannot be meant as a name.
  void add(std::string_view word, std::uint32_t line, const Diagnostics& diagnostics);
  /// Fails at a word's line if that word explains why `name` is not defined.
  void refuse_as_cause_of(std::string_view name, const Diagnostics& diagnostics) const;
  /// Fails if the statement that begins on this line has such a word.
  void refuse_on_line(std::uint32_t line, const Diagnostics& diagnostics) const;
  void warn(const Diagnostics& diagnostics) const;

 private:
  struct Word {
    std::string text;
    std::uint32_t line = 0;
  };

  void add_part(std::string_view part);

  std::vector<Word> words_;
  NameIndex parts_;  // The names that the words make, and those that they would with plain spaces.
  std::vector<std::size_t> first_word_;  // By part.
};

}  // namespace dualmap

// Tries the generators on a design's words, lets words share operators, and folds choices into
// sums. It starts from the caller's own logic, so whatever stays has beaten that.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "datapath/words/word_builder.hpp"
#include "forms/form_keeper.hpp"

namespace dualmap {

class WordTrials {
 public:
  /// Throws what WordNetwork throws.
  WordTrials(const Circuit& design, const Architecture& arch, unsigned lut_size);

  /// The best so far.
  [[nodiscard]] BuiltWords build() { return builder_.build(network_, styles_); }

  /// The keeper must hold that, with its usual chains. Says whether any change has stayed.
  bool run(FormKeeper& keeper);

 private:
  bool offer(const WordNetwork& network, const std::vector<Style>& styles, FormKeeper& keeper);
  bool offer(std::optional<WordNetwork> network, FormKeeper& keeper);
  bool try_words(FormKeeper& keeper);
  bool try_styles(FormKeeper& keeper);
  bool try_sharing(FormKeeper& keeper);
  bool try_folding(FormKeeper& keeper);

  const Architecture& arch_;
  unsigned lut_size_;
  WordBuilder builder_;
  WordNetwork network_;
  std::vector<Style> styles_;
  Terms terms_ = {.is_new_structure = true};
  std::set<std::uint64_t> offered_;  // Digests. Different changes often give one circuit.
};

}  // namespace dualmap

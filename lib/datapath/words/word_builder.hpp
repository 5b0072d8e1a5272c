// Builds the words of a network from gates and full adders, each in a style that the caller picks.
#pragma once

#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "datapath/words/compressor.hpp"
#include "datapath/words/word_network.hpp"

namespace dualmap {

/// A generator numbers its forms from 0, which is the best as a rule.
using Style = unsigned;
/// The caller's own logic. A word without any takes style 0, as does a heap with an altered part.
inline constexpr Style given_style = ~Style{0};

/// Words that take one style together.
struct StyleChoice {
  WordGroup words;
  Style styles = 1;
};

struct BuiltWords {
  Circuit circuit;
  std::vector<bool> has_given_logic;  ///< By box of the design.
};

class WordBuilder {
 public:
  WordBuilder(const Architecture& arch, unsigned lut_size) : arch_(arch), model_(arch, lut_size) {}

  /// Leaves out the words for which there is nothing to choose.
  [[nodiscard]] std::vector<StyleChoice> list_choices(const WordNetwork& network) const;
  /// `styles` is by word.
  [[nodiscard]] BuiltWords build(const WordNetwork& network, std::span<const Style> styles);

 private:
  class Pass;

  const Architecture& arch_;
  SiteModel model_;
  /// By word, style and the heights of the columns. Finding one takes longer than a trial.
  std::map<std::tuple<std::size_t, Style, std::vector<std::size_t>>, Recipe> recipes_;
};

}  // namespace dualmap

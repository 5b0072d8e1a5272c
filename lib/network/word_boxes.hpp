// The boxes that stand for an operator on words, from the buses A and B and the bit CI to the bus
// Y. The bus G, where connected, is the caller's own logic for Y. See docs/datapaths.md.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace dualmap {

enum class WordKind : std::uint8_t { add, mul, div, mod, sdiv, smod, shl, shr };

inline constexpr std::array<std::string_view, 8> word_models = {
    "dualmap_add",  "dualmap_mul",  "dualmap_div", "dualmap_mod",
    "dualmap_sdiv", "dualmap_smod", "dualmap_shl", "dualmap_shr"};

/// Bounds what one pin's name can make us build.
inline constexpr unsigned widest_word = 1024;

[[nodiscard]] inline std::optional<WordKind> word_kind_of(std::string_view model) {
  const auto* found = std::ranges::find(word_models, model);
  if (found == word_models.end()) return std::nullopt;
  return static_cast<WordKind>(found - word_models.begin());
}

constexpr bool is_sum(WordKind kind) { return kind <= WordKind::mul; }
constexpr bool is_shift(WordKind kind) { return kind >= WordKind::shl; }
constexpr bool is_division(WordKind kind) { return !is_sum(kind) && !is_shift(kind); }
constexpr bool is_signed(WordKind kind) { return kind == WordKind::sdiv || kind == WordKind::smod; }
constexpr bool is_remainder(WordKind kind) {
  return kind == WordKind::mod || kind == WordKind::smod;
}

}  // namespace dualmap

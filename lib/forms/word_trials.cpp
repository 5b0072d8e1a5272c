#include "forms/word_trials.hpp"

#include <algorithm>
#include <utility>

#include "datapath/choices/differences.hpp"
#include "datapath/choices/fold_choices.hpp"
#include "datapath/choices/share_words.hpp"
#include "datapath/words/shifter.hpp"
#include "forms/chain_trials.hpp"

namespace dualmap {
namespace {

/// One change can make other words exclusive, or leave them the time that they need.
constexpr unsigned most_rounds = 3;
/// A round goes through about so many lists of changes, which divide the trials of one.
constexpr unsigned lists_per_round = 6;

std::uint64_t digest_of_logic(const Aig& aig) {
  std::uint64_t digest = aig.num_inputs();
  const auto add = [&](Literal net) { digest = (digest ^ net) * 0x100000001B3 + (digest >> 40U); };
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    add(aig.fanin0(node));
    add(aig.fanin1(node));
  }
  std::ranges::for_each(aig.outputs(), add);
  return digest;
}

}  // namespace

WordTrials::WordTrials(const Circuit& design, const Architecture& arch, unsigned lut_size)
    : arch_(arch),
      lut_size_(lut_size),
      builder_(arch, lut_size),
      network_(design),
      styles_(network_.words.size(), given_style) {}

bool WordTrials::offer(const WordNetwork& network, const std::vector<Style>& styles,
                       FormKeeper& keeper) {
  const Circuit in_bits = builder_.build(network, styles).circuit;
  if (!offered_.insert(digest_of_logic(in_bits.aig)).second ||
      !keeper.offer(with_usual_chains(in_bits, arch_, lut_size_), terms_))
    return false;
  styles_ = styles;
  return true;
}

bool WordTrials::offer(std::optional<WordNetwork> network, FormKeeper& keeper) {
  if (!network || !offer(*network, styles_, keeper)) return false;
  network_ = std::move(*network);
  return true;
}

bool WordTrials::try_styles(FormKeeper& keeper) {
  std::vector<StyleChoice> choices = builder_.list_choices(network_);
  bool has_changed = false;
  for (Style style = 0; !choices.empty(); ++style) {
    const auto offer_style = [&](std::span<const StyleChoice> batch) {
      std::vector<Style> styles = styles_;
      for (const StyleChoice& choice : batch) {
        for (const std::size_t word : choice.words) styles[word] = style;
      }
      return styles != styles_ && offer(network_, styles, keeper);
    };
    // Words side by side change the period only together.
    has_changed |= offer_style(choices);
    has_changed |= keeper.try_each(choices, offer_style, lists_per_round);
    std::erase_if(choices, [&](const StyleChoice& choice) { return choice.styles <= style + 1; });
  }
  return has_changed;
}

bool WordTrials::try_sharing(FormKeeper& keeper) {
  const auto offer_shared = [&](std::span<const WordGroup> groups) {
    std::optional<WordNetwork> shared = share_words(network_, groups);
    // The multiplexers before a shared sum often cost the time that folding the one after it saves.
    std::optional<WordNetwork> folded = shared ? fold_choices(*shared, groups) : std::nullopt;
    const bool has_stayed = offer(std::move(shared), keeper);
    return offer(std::move(folded), keeper) || has_stayed;
  };
  bool has_changed = false;
  for (const Kinship kinship : {Kinship::common_operand, Kinship::like_width}) {
    const std::vector<WordGroup> groups = find_exclusive_words(network_, kinship);
    has_changed |= (terms_.may_trade && !groups.empty() && offer_shared(groups)) ||
                   keeper.try_each(groups, offer_shared, lists_per_round);
  }
  return has_changed;
}

bool WordTrials::try_folding(FormKeeper& keeper) {
  return keeper.try_each(
      find_foldable_sums(network_),
      [&](std::span<const WordGroup> groups) {
        return offer(fold_choices(network_, groups), keeper);
      },
      lists_per_round);
}

bool WordTrials::try_words(FormKeeper& keeper) {
  bool has_changed = offer(join_rotations(network_), keeper);
  has_changed |= offer(join_differences(network_), keeper);
  for (unsigned round = 0; round < most_rounds && (round == 0 || keeper.affords_more()); ++round) {
    has_changed |= try_styles(keeper);
    const bool has_shared = try_sharing(keeper);
    if (!try_folding(keeper) && !has_shared) break;
    has_changed = true;
  }
  return has_changed;
}

bool WordTrials::run(FormKeeper& keeper) {
  bool has_changed = try_words(keeper);
  if (keeper.has_missed_trade()) {
    terms_.may_trade = true;
    offered_.clear();
    has_changed |= try_words(keeper);
  }
  return has_changed;
}

}  // namespace dualmap

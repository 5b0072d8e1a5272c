// A tactic is one way to improve a network: divide it, rebuild each part, and rewire the result.
// A part is replaced only by one that is less late, or as late and no dearer.
#pragma once

#include <cstdint>

#include "match/pairing.hpp"
#include "search/search_preset.hpp"

namespace dualmap {

/// What all steps of a search have in common.
struct SearchContext {
  SearchPreset preset;
  Target target;
  PairingParams pairing{};
  bool makes_pairs = true;
  unsigned lut_size = truth_variables;
  bool vector_instructions = true;
  unsigned threads = 1;
  const LogicGraph* source = nullptr;
  Remapper remap{};
  StopTest should_stop{};
};

/// Less is better.
struct Merit {
  Time worst_lateness = 0;
  std::int64_t lateness = 0;
  double cost = 0;

  auto operator<=>(const Merit&) const = default;
};
[[nodiscard]] Merit merit_of(const TimedNetwork& logic, const Target& target);
/// No worse. But rewiring a late network may cost sites, as it saves levels on inner paths long
/// before any sink shows it.
[[nodiscard]] bool is_progress(const Merit& after, const Merit& before, const Tactic& tactic);

struct StepSize {
  double factor = 1;   ///< On the tactic's work and limits.
  Work most_work = 0;  ///< Roughly. Of a large network, only some parts are taken.
};

struct StepResult {
  LutNetwork network;
  Work work = 0;
  double coverage = 0;                 ///< The share of the LUTs that were in its parts.
  std::optional<Remapped> remapped{};  ///< See PartResult.
  double share_taken = 1;              ///< Of the parts that there were.
};

/// The same for any number of threads. Worthless if the context was told to stop.
[[nodiscard]] StepResult take_step(const TimedNetwork& whole, const Tactic& tactic,
                                   const StepSize& size, std::uint64_t seed,
                                   const SearchContext& context);

}  // namespace dualmap

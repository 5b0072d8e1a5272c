#include "check/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "dualmap/error.hpp"
#include "proof/prove.hpp"

namespace dualmap {
namespace {

constexpr std::size_t patterns_per_word = 64;
constexpr std::size_t min_random_words = 64;
constexpr std::size_t max_random_words = 1024;
/// Signals times words: to simulate in all, and to hold at once. Both yield to their minimum.
constexpr std::size_t work_budget = std::size_t{1} << 29U;
constexpr std::size_t memory_budget = std::size_t{1} << 23U;
constexpr std::size_t max_block_words = 16;

PatternWord counting_word(std::uint32_t source, std::size_t word) {
  if (source < truth_variables) return variable_truth[source];
  return negate_if(0, (word >> (source - truth_variables) & 1U) != 0);
}

/// Uniform patterns almost never set a wide AND or run a long carry, so every other word is biased:
/// towards all zeros, all ones, or a random value for each source.
class RandomPatterns {
 public:
  PatternWord next(std::size_t word) {
    if (word % 2 == 0) return draw();
    constexpr std::size_t directions = 3;
    constexpr std::size_t strengths = 7;
    const std::size_t stretch = word / 2;
    PatternWord rare = draw();
    for (std::size_t i = 0; i <= stretch % strengths; ++i) rare &= draw();
    const std::size_t direction = stretch % directions;
    return negate_if(rare, direction == 2 ? (draw() & 1U) != 0 : direction == 1);
  }

 private:
  /// SplitMix64.
  PatternWord draw() {
    PatternWord bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EB;
    return bits ^ bits >> 31U;
  }

  PatternWord state_ = 0;
};

/// A power of two within the limits that keeps signals times words under the budget, if any does.
std::size_t words_within(std::size_t budget, std::size_t signals, std::size_t least,
                         std::size_t most) {
  return std::clamp(std::bit_floor(budget / signals), least, most);
}

class Comparer {
 public:
  Comparer(const Circuit& circuit, Simulator& result, const TerminalMap& map)
      : circuit_(circuit), expected_(circuit.aig), result_(result), map_(map) {}

  Comparison run() {
    const std::size_t signals = std::size_t{expected_.num_signals()} + result_.num_signals();
    const bool exhaustive = map_.sources.size() <= max_exhaustive_sources;
    const std::size_t patterns =
        exhaustive ? std::size_t{1} << map_.sources.size()
                   : patterns_per_word *
                         words_within(work_budget, signals, min_random_words, max_random_words);
    const std::size_t words = std::max<std::size_t>(patterns / patterns_per_word, 1);
    block_ = words_within(memory_budget, signals, 1, std::min(words, max_block_words));
    expected_.set_block_size(block_);
    result_.set_block_size(block_);

    Comparison comparison{{patterns, exhaustive}, std::nullopt};
    for (std::size_t first = 0; first < words && !comparison.difference; first += block_) {
      fill_sources(first, exhaustive);
      expected_.run();
      result_.run();
      comparison.difference = find_difference();
    }
    return comparison;
  }

  std::optional<Difference> run(const std::vector<bool>& pattern) {
    expected_.set_block_size(1);
    result_.set_block_size(1);
    for (std::uint32_t source = 0; source < map_.sources.size(); ++source) {
      expected_.source(source)[0] = result_.source(map_.sources[source])[0] =
          negate_if(0, pattern[source]);
    }
    expected_.run();
    result_.run();
    return find_difference();
  }

 private:
  void fill_sources(std::size_t first_word, bool exhaustive) {
    for (std::uint32_t source = 0; source < map_.sources.size(); ++source) {
      const auto block = expected_.source(source);
      for (std::size_t i = 0; i < block_; ++i) {
        const std::size_t word = first_word + i;
        block[i] = exhaustive ? counting_word(source, word) : random_.next(word);
      }
      std::copy(block.begin(), block.end(), result_.source(map_.sources[source]).begin());
    }
  }

  std::optional<Difference> find_difference() {
    for (std::uint32_t sink = 0; sink < map_.sinks.size(); ++sink) {
      for (std::size_t word = 0; word < block_; ++word) {
        const PatternWord wrong = expected_.sink(sink, word) ^ result_.sink(map_.sinks[sink], word);
        if (wrong == 0) continue;
        return Difference{sink,
                          describe(sink, word, static_cast<unsigned>(std::countr_zero(wrong)))};
      }
    }
    return std::nullopt;
  }

  /// Lists only the sources that reach the sink, on either side.
  std::string describe(std::uint32_t sink, std::size_t word, unsigned bit) {
    const std::vector<bool> in_circuit = expected_.sources_of(sink);
    const std::vector<bool> in_result = result_.sources_of(map_.sinks[sink]);
    std::string values;
    for (std::uint32_t source = 0; source < map_.sources.size(); ++source) {
      if (!in_circuit[source] && !in_result[map_.sources[source]]) continue;
      values += fmt::format(" {}={}", circuit_.names[circuit_.source_names[source]],
                            expected_.source(source)[word] >> bit & 1U);
    }
    const PatternWord right = expected_.sink(sink, word) >> bit & 1U;
    return fmt::format("is {} but should be {}{}{}", right ^ 1U, right,
                       values.empty() ? "" : " when", values);
  }

  const Circuit& circuit_;
  Simulator expected_;
  Simulator& result_;
  const TerminalMap& map_;
  RandomPatterns random_;
  std::size_t block_ = 1;
};

}  // namespace

Comparison compare(const Circuit& circuit, Simulator result, const TerminalMap& map) {
  return Comparer(circuit, result, map).run();
}

std::optional<Difference> find_difference_by_proof(const Circuit& circuit, Simulator result,
                                                   const TerminalMap& map, Miter miter,
                                                   double patience) {
  const ProofOutcome proof = prove_miter(std::move(miter), {.patience = patience});
  if (proof.undecided_sink) {
    return Difference{*proof.undecided_sink,
                      "could be neither proved nor refuted within the bound on work", true};
  }
  if (!proof.counterexample) return std::nullopt;
  std::optional<Difference> difference = Comparer(circuit, result, map).run(*proof.counterexample);
  if (!difference) throw Error("the proof gave a false counterexample, which is a bug in dualmap");
  return difference;
}

Comparison compare_and_prove(const Circuit& circuit, const Aig& result, const TerminalMap& map,
                             std::span<const Literal> nets) {
  Comparison comparison = compare(circuit, Simulator(result), map);
  if (!comparison.difference && !comparison.simulation.exhaustive) {
    comparison.difference = find_difference_by_proof(
        circuit, Simulator(result), map, Miter(circuit.aig, result, map.sources, map.sinks, nets));
  }
  return comparison;
}

void refuse_difference(const Circuit& circuit, const std::optional<Difference>& difference,
                       const std::string& complaint) {
  if (!difference) return;
  throw Error((difference->is_undecided ? "" : complaint) +
              locate_sink(circuit, difference->sink).description + " " + difference->description);
}

}  // namespace dualmap

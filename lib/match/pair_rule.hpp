// Whether two LUTs may pair, timing included, and what the pair is worth.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bits.hpp"
#include "match/pairing.hpp"

namespace dualmap {

/// Names LUTs by their index. The LUTs must outlive it.
class PairRule {
 public:
  PairRule(std::span<const PairableLut> luts, const Target& target, const ScoreWeights& weights);

  [[nodiscard]] std::uint32_t lut_count() const { return static_cast<std::uint32_t>(luts_.size()); }
  /// One more than the highest id that a LUT reads.
  [[nodiscard]] std::size_t signal_count() const { return signal_count_; }
  [[nodiscard]] const SiteRule& site() const { return target_.rule; }
  [[nodiscard]] const Support& support(std::uint32_t lut) const { return luts_[lut].support; }
  [[nodiscard]] unsigned size(std::uint32_t lut) const { return traits_[lut].size; }
  [[nodiscard]] std::span<const std::uint32_t> inputs(std::uint32_t lut) const {
    return {support(lut).ids.data(), size(lut)};
  }

  /// The outputs of a shared site that the LUT fits and may take.
  [[nodiscard]] SiteOutputs outputs(std::uint32_t lut) const { return traits_[lut].outputs; }

  [[nodiscard]] bool legal(std::uint32_t a, std::uint32_t b) const;

  /// Higher is better. Needs a legal pair.
  [[nodiscard]] double score(std::uint32_t a, std::uint32_t b) const;

 private:
  struct Traits {
    std::uint8_t size = 0;
    std::uint8_t outputs = 0;
  };

  [[nodiscard]] Time paired_arrival(std::uint32_t lut, unsigned output) const;
  [[nodiscard]] Time delay_penalty(std::uint32_t a, std::uint32_t b) const;

  std::span<const PairableLut> luts_;
  Target target_;
  ScoreWeights weights_;
  std::vector<Traits> traits_;
  std::size_t signal_count_ = 1;
};

}  // namespace dualmap

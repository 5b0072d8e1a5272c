// Sweeps again and again over what is left, with more effort each time. Mapped netlists nearly
// always end in the first pass; the later ones bound the time to a verdict of undecided.
#include "proof/prove.hpp"

#include <array>

#include "proof/compare_diagrams.hpp"
#include "proof/sweep.hpp"

namespace dualmap {
namespace {

constexpr std::size_t whole_cone = ~std::size_t{0} / 8;
/// Roughly, in units of work.
constexpr std::uint64_t second = 10'000'000;

constexpr std::array<SweepEffort, 5> passes = {{
    {.sweeps_design = false, .limits = {20'000, 2'000}, .waste = 5 * second},
    {.sweeps_design = true, .limits = {whole_cone, 2'000}, .waste = 10 * second},
    {.sweeps_design = false, .limits = {40'000, 20'000}, .waste = 60 * second},
    {.sweeps_design = false, .limits = {whole_cone, 100'000}, .waste = 120 * second},
    {.sweeps_design = false, .limits = {whole_cone, 1'000'000}, .waste = 120 * second},
}};

}  // namespace

ProofOutcome prove_miter(Miter miter, const ProofEffort& effort) {
  Lookalikes lookalikes(miter);
  const auto is_open = [&] { return !lookalikes.counterexample() && !miter.open_sinks().empty(); };
  for (std::size_t index = 0; index < passes.size() && is_open(); ++index) {
    if (index == (effort.starts_with_diagrams ? 0 : 1)) {
      compare_diagrams(miter, lookalikes, effort.patience, effort.threads);
      lookalikes.renumber(miter.compact());
      if (!is_open()) break;
    }
    SweepEffort pass = passes[index];
    pass.waste = static_cast<std::uint64_t>(static_cast<double>(pass.waste) * effort.patience);
    sweep(miter, lookalikes, pass);
    lookalikes.renumber(miter.compact());
  }
  if (!is_open()) return {.counterexample = lookalikes.counterexample(), .undecided_sink = {}};
  return {.counterexample = {}, .undecided_sink = miter.open_sinks().front().sink};
}

}  // namespace dualmap

#include "forms/logic_trials.hpp"

#include <span>
#include <utility>

#include "datapath/choices/buses.hpp"
#include "datapath/parity/xor_networks.hpp"
#include "forms/chain_trials.hpp"

namespace dualmap {
namespace {

constexpr double gates_per_site = 4;
constexpr unsigned most_xor_slack = 2;
constexpr unsigned share_of_trials = 4;  // Buses get one in so many.

}  // namespace

LogicTrials::LogicTrials(const Circuit& in_bits, const Architecture& arch, unsigned lut_size,
                         std::function<FormKeeper&()> keeper, Terms terms)
    : first_(in_bits),
      arch_(arch),
      lut_size_(lut_size),
      keeper_(std::move(keeper)),
      terms_(terms) {}

std::vector<Circuit> LogicTrials::run() && {
  for (const auto try_kind : {&LogicTrials::try_xors, &LogicTrials::try_buses}) {
    if (std::optional<Circuit> step = (this->*try_kind)()) steps_.push_back(std::move(*step));
  }
  return std::move(steps_);
}

bool LogicTrials::is_promising(double saved_sites) const {
  return terms_.least_saving == 0 ||
         saved_sites > terms_.least_saving * latest().aig.num_ands() / gates_per_site;
}

bool LogicTrials::offer(const WordNetwork& network, const Replacements& replacements,
                        std::optional<Circuit>& best) {
  const std::optional<WordNetwork> changed = network.with(replacements);
  if (!changed) return false;
  Circuit circuit = changed->to_circuit();
  if (!keeper_().offer(with_usual_chains(circuit, arch_, lut_size_), terms_)) return false;
  best = std::move(circuit);
  return true;
}

std::optional<Circuit> LogicTrials::try_xors() {
  std::optional<Circuit> best;
  const XorNetworks xors(latest().aig, lut_size_);
  for (unsigned slack = most_xor_slack + 1; !xors.empty() && slack-- > 0;) {
    WordNetwork network(latest());
    const XorNetworks::Rebuilt rebuilt = xors.rebuild(network.aig, slack);
    if (rebuilt.replacements.empty() || !is_promising(rebuilt.saved_sites)) break;
    offer(network, rebuilt.replacements, best);
  }
  return best;
}

std::optional<Circuit> LogicTrials::try_buses() {
  std::optional<Circuit> best;
  if (!is_promising(static_cast<double>(forecast_bus_saving(latest().aig)) / (lut_size_ - 1)))
    return best;
  RecodedBuses recoded = recode_buses(WordNetwork(latest()));
  std::erase_if(recoded.buses, [&](const RecodedBus& bus) {
    return !is_promising(static_cast<double>(bus.saved_pins) / (lut_size_ - 1));
  });
  if (recoded.buses.empty()) return best;
  Replacements kept;
  keeper_().try_each(
      recoded.buses,
      [&](std::span<const RecodedBus> buses) {
        Replacements tried = kept;
        for (const RecodedBus& bus : buses)
          tried.insert(bus.replacements.begin(), bus.replacements.end());
        if (!offer(recoded.network, tried, best)) return false;
        kept = std::move(tried);
        return true;
      },
      share_of_trials);
  return best;
}

}  // namespace dualmap

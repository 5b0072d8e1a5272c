#include "flow/recorder.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace dualmap {

double Recorder::restart(Clock::time_point& start) {
  const Clock::time_point now = Clock::now();
  return std::chrono::duration<double>(now - std::exchange(start, now)).count();
}

void Recorder::end_phase(std::string_view name) {
  auto phase = std::ranges::find(stats_.phases, name, &PhaseTime::name);
  if (phase == stats_.phases.end()) phase = stats_.phases.insert(phase, {std::string(name), 0});
  phase->seconds += restart(phase_start_);
}

void Recorder::end_round(std::string_view name, RoundStats round) {
  round.name = name;
  round.seconds = restart(round_start_);
  stats_.rounds.push_back(std::move(round));
  if (observer_.round) observer_.round(stats_.rounds.back());
}

void Recorder::finish(const Netlist& netlist) {
  std::vector<std::uint32_t> levels(netlist.first_lut_signal());
  levels.reserve(netlist.num_signals());
  std::size_t paired = 0;
  for (const Lut& lut : netlist.luts) {
    std::uint32_t level = 0;
    for (const Signal input : lut.inputs.ids) level = std::max(level, levels[input]);
    levels.push_back(level + 1);
    stats_.depth = std::max<std::size_t>(stats_.depth, level + 1);
    stats_.edges += lut.inputs.size();
    ++stats_.luts_by_size[lut.inputs.size()];
    paired += unsigned{lut.partner != no_partner};
  }
  stats_.luts = netlist.luts.size();
  stats_.pairs = paired / 2;
  stats_.sites = stats_.luts - stats_.pairs;
  progress(1);
  end_round("final", {{}, stats_.depth, stats_.luts, stats_.pairs, stats_.sites, 0});
}

}  // namespace dualmap

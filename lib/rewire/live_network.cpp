#include "rewire/live_network.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

constexpr Work work_per_change = 40;
/// A LUT with few readers is nearly gone, so the energy leans towards taking them away.
constexpr Area few_readers_discount = 40;

std::vector<GateSeat> list_seats(const TimedNetwork& given) {
  const auto& [network, schedule] = given;
  std::vector<GateSeat> seats(schedule.uses.empty() ? 0 : network.num_signals());
  for (std::size_t sink = 0; sink < schedule.uses.size(); ++sink) {
    const SinkUse& use = schedule.uses[sink];
    GateSeat& seat = seats[network.sinks[sink]];
    if (!network.is_lut(network.sinks[sink]) || use.role <= seat.role) continue;
    seat = {.role = use.role,
            .is_private = use.is_private,
            .data = use.data_sink == no_sink ? 0 : network.sinks[use.data_sink]};
  }
  return seats;
}

/// A late network gets more room, since saving levels takes LUTs.
LutNetwork with_spares(const TimedNetwork& given, const DelayModel& delays) {
  LutNetwork network = given.network;
  const std::size_t luts = network.luts.size() * (given.lateness(delays).sum > 0 ? 3 : 2) / 2;
  const std::size_t signals = (network.num_sources + luts + luts / 8 + 13 + 63) / 64 * 64;
  network.luts.resize(signals - network.first_lut_signal());
  return network;
}

}  // namespace

LiveNetwork::LiveNetwork(const TimedNetwork& given, const Target& target)
    : rule_(target.rule),
      energies_(target.costs.energies()),
      shared_input_reward_(target.costs.shared_input_reward()),
      delays_(target.delays),
      pairs_are_slower_(target.delays.pairs_are_slower()),
      seats_(list_seats(given)),
      editor_(with_spares(given, target.delays)),
      timer_(editor_.network(), given.schedule),
      live_(capacity()),
      singles_(capacity()),
      signatures_(capacity()) {
  delays_.single[0] = 1;
  for (LutPrices& prices : energies_) prices[1] = prices[2];
  if (!seats_.empty()) seats_.resize(capacity());
  const Signal end = given.network.num_signals();
  for (Signal id = first_source_signal; id < end; ++id) live_.insert(id);
  for (Signal id = capacity(); id-- > end;) spares_.push_back(id);
  for (Signal lut = first_lut(); lut < end; ++lut) {
    const Signal other = editor_[lut].partner;
    if (other > lut && !(editor_[lut].takes_lut && editor_[other].takes_lut &&
                         rule_.fits(lut, inputs(lut), other, inputs(other))))
      editor_.unpair(lut);
    take_in(lut);
  }
  work_ += 4 * work_per_change * given.network.luts.size();
  take_in_changes();
}

bool LiveNetwork::has_room_for(Signal lut, const Support& inputs) const {
  return !is_private(lut) || rule_.fits_private_seat(inputs, seats_[lut].data);
}

/// By the times of the last `keep`, which splits the pairs that they have misled.
bool LiveNetwork::is_in_time(Signal lut, unsigned output) const {
  const unsigned size = editor_[lut].size;
  const Time extra = delays_.paired[output][size] - delay(size);
  return extra == 0 || (live_.contains(lut) &&
                        arrival_of(inputs(lut)) + extra <= std::max(required(lut), arrival(lut)));
}

std::optional<unsigned> LiveNetwork::output_beside(Signal lut, Signal other) const {
  if (lut == other || !editor_[lut].takes_lut || !editor_[other].takes_lut ||
      !rule_.fits(lut, inputs(lut), other, inputs(other)))
    return {};
  return seat_rules().output_beside(
      lut, other, [&](Signal id, unsigned output) { return is_in_time(id, output); });
}

Time LiveNetwork::delay_of(Signal lut) const {
  const NetworkEditor::Net& net = editor_[lut];
  if (!pairs_are_slower_ || net.partner == 0 || seat_rules().are_bound(lut, net.partner))
    return delay(net.size);
  return delays_.paired[net.is_second ? 1 : 0][net.size];
}

Area LiveNetwork::energy_of(const NetworkEditor::Net& net) const {
  if (!net.takes_lut) return 0;
  return energies_[net.partner != 0 ? 1 : 0][net.size] -
         (net.is_second ? shared_input_reward_ * net.shared : 0) -
         (net.drives_sink ? 0 : few_readers_discount / static_cast<Area>(net.refs + 1));
}

Area LiveNetwork::energy_change() const {
  Area sum = 0;
  for (const auto& [lut, before] : editor_.changes())
    sum += energy_of(editor_[lut]) - energy_of(before);
  return sum;
}

bool LiveNetwork::pair(Signal lut, Signal other) {
  const std::optional<unsigned> output = output_beside(lut, other);
  if (output) *output == 0 ? editor_.pair(lut, other) : editor_.pair(other, lut);
  return output.has_value();
}

void LiveNetwork::check_pair(Signal lut) {
  const Signal partner = editor_[lut].partner;
  if (partner == 0) return;
  if (!output_beside(lut, partner)) {
    editor_.unpair(lut);
  } else if (editor_[lut].is_second && !is_in_time(lut, 1)) {
    pair(lut, partner);
  }
}

void LiveNetwork::set_function(Signal lut, const LutFunction& function) {
  editor_.set_function(lut, function);
  if (pairs_are_slower_ && !live_.contains(lut)) timer_.forecast(lut, arrival_of(function.inputs));
  check_pair(lut);
  if (seats_.empty()) return;
  // A further reader can cost a LUT its role.
  for (const Signal input : function.inputs) {
    if (editor_[input].is_changed && live_.contains(input)) check_pair(input);
  }
}

/// Takes the widest that fits: a narrow one has more chances left.
void LiveNetwork::find_partner(Signal lut, std::uint32_t random) {
  const std::uint64_t signature = inputs(lut).signature();
  Signal best = 0;
  std::uint32_t best_rank = 0;
  const auto consider = [&](Signal other) {
    const std::uint32_t rank =
        std::uint32_t{editor_[other].size} << 16U | (other + random) * 0x9E3779B1U >> 16U;
    if (rank <= best_rank || !is_single(other) || !output_beside(lut, other)) return;
    best = other;
    best_rank = rank;
  };
  Work scanned = 0;
  for_each_bit(singles_.words, [&](Signal other) {
    ++scanned;
    if (rule_.has_pins_for(count_bits(signature | signatures_[other]))) consider(other);
  });
  for (const NetworkEditor::Change& change : editor_.changes()) consider(change.lut);
  work_ += 3 * scanned + work_per_change;
  if (best != 0) pair(lut, best);
}

void LiveNetwork::pair_touched(std::uint32_t random) {
  for (std::size_t i = 0, touched = editor_.changes().size(); i < touched; ++i) {
    const Signal lut = editor_.changes()[i].lut;
    if (is_single(lut) && (!singles_.contains(lut) || inputs(lut).signature() != signatures_[lut]))
      find_partner(lut, random);
  }
}

void LiveNetwork::undo() {
  work_ += work_per_change * editor_.changes().size();
  editor_.undo();
}

void LiveNetwork::take_in(Signal lut) {
  const bool is_live = editor_[lut].is_live;
  if (is_live != live_.contains(lut)) {
    is_live ? static_cast<void>(std::erase(spares_, lut)) : spares_.push_back(lut);
    live_.assign(lut, is_live);
  }
  singles_.assign(lut, is_single(lut));
  signatures_[lut] = inputs(lut).signature();
  timer_.set_lut(lut, is_live ? inputs(lut) : Support{}, is_live ? delay_of(lut) : 0);
}

void LiveNetwork::take_in_changes() {
  for (const NetworkEditor::Change& change : editor_.changes()) {
    take_in(change.lut);
    // Whether the two are bound may have changed.
    if (!seats_.empty() && editor_[change.lut].partner != 0) take_in(editor_[change.lut].partner);
  }
  work_ += work_per_change * editor_.changes().size();
  editor_.keep();
  timer_.propagate();
}

void LiveNetwork::keep() {
  if (!pairs_are_slower_) return take_in_changes();
  const std::int64_t before = lateness();
  const std::vector changes(editor_.changes().begin(), editor_.changes().end());
  take_in_changes();
  if (lateness() <= before) return;
  for (const auto& [lut, net] : changes) {
    if (delay_of(lut) > delay(editor_[lut].size) && arrival(lut) > required(lut))
      editor_.unpair(lut);
  }
  take_in_changes();
}

void LiveNetwork::save(std::optional<NetworkEditor>& copy) {
  timer_.check_invariants();
  copy = editor_;
  copy->undo();
  work_ += Work{4} * capacity();
}

}  // namespace dualmap

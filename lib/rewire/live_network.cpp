#include "rewire/live_network.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "network/network_builder.hpp"

namespace dualmap {
namespace {

constexpr Work work_per_edit = 25;
constexpr Work work_per_time = 15;
/// A LUT with few readers is nearly gone, so the energy leans towards taking them away.
constexpr Area few_readers_discount = 40;

CellId capacity_for(const TimedNetwork& given, const DelayModel& delays) {
  const LutNetwork& network = given.network;
  const std::size_t luts = network.luts.size() * (given.lateness(delays).sum > 0 ? 3 : 2) / 2;
  return static_cast<CellId>((network.num_sources + luts + luts / 8 + 12 + 63) / 64 * 64);
}

/// Readers absorb an inverter, but a sink does not. A seat takes even a buffer.
bool takes_lut(const Cell& cell) {
  if (!cell.is_live || cell.size == 0) return false;
  return cell.size > 1 || is_seated(cell.role) ||
         (cell.drives_sink && value_at(cell.function.truth, 0));
}

/// Takes each id from the queue once, until `visit` adds no more.
template <typename Visit>
void drain(std::vector<CellId>& queue, BitSet& is_queued, Visit visit) {
  for (const CellId id : queue) is_queued.insert(id);
  const auto add = [&](CellId id) {
    if (is_queued.contains(id)) return;
    is_queued.insert(id);
    queue.push_back(id);
  };
  // NOLINTNEXTLINE(modernize-loop-convert): the queue grows.
  for (std::size_t next = 0; next < queue.size(); ++next) {
    is_queued.erase(queue[next]);
    visit(queue[next], add);
  }
  queue.clear();
}

}  // namespace

LiveNetwork::LiveNetwork(const TimedNetwork& given, const Target& target)
    : rule_(target.rule),
      energies_(target.costs.energies()),
      delays_(target.delays.single),
      paired_delays_(target.delays.paired),
      pairs_are_slower_(target.delays.pairs_are_slower()),
      first_lut_(given.network.num_sources + 1),
      sinks_(given.network.sinks),
      cells_(capacity_for(given, target.delays)),
      readers_(capacity()),
      arrivals_(capacity()),
      required_(capacity(), unconstrained),
      due_(capacity(), unconstrained),
      names_(capacity(), no_name),
      live_(capacity()),
      singles_(capacity()),
      is_journaled_(capacity()),
      is_queued_(capacity()) {
  delays_[0] = 1;
  for (LutPrices& prices : energies_) prices[1] = prices[2];
  for (CellId id = 1; id < first_lut_; ++id) {
    arrivals_[id] = given.schedule.arrivals[id - 1];
    live_.insert(id);
  }
  for (std::size_t sink = 0; sink < sinks_.size(); ++sink) {
    if (sinks_[sink] < first_source_signal) continue;
    const CellId id = sinks_[sink] - 1;
    cells_[id].drives_sink = true;
    cells_[id].refs = 1;
    due_[id] = std::min(due_[id], given.schedule.deadlines[sink]);
  }
  take_seats(given);
  CellId id = first_lut_;
  for (const Lut& lut : given.network.luts) {
    LutFunction function = lut;
    for (CellId& input : function.inputs.ids) input -= CellId{input != 0};
    set_function(id, function);
    names_[id] = lut.name;
    if (lut.partner < id - first_lut_) {
      const CellId partner = first_lut_ + lut.partner;
      if (rule_.fits(id, inputs(id), partner, inputs(partner)) && takes_lut(cells_[id]) &&
          takes_lut(cells_[partner])) {
        const bool is_timed = pairs_are_slower_ && !is_bound(lut.role);
        join(id, partner, is_timed && lut.site_output != 0, is_timed && lut.site_output == 0);
      }
    }
    ++id;
  }
  for (CellId each = 1; each < id; ++each) lateness_ += lateness_of(each);
  for (CellId each = id; each-- > first_lut_;) stale_required_.push_back(each);
  std::ranges::sort(journal_, {}, &Change::id);
  update_times();
  for (CellId each = capacity(); each-- > id;) spares_.push_back(each);
}

void LiveNetwork::take_seats(const TimedNetwork& given) {
  const std::vector<SinkUse>& uses = given.schedule.uses;
  if (uses.empty()) return;
  seats_.resize(capacity());
  std::vector<unsigned> num_sinks(given.network.num_signals());
  for (const Signal driver : sinks_) ++num_sinks[driver];
  for (std::size_t sink = 0; sink < uses.size(); ++sink) {
    const SinkUse& use = uses[sink];
    const Signal driver = sinks_[sink];
    if (!given.network.is_lut(driver) || !(is_seated(use.role) || num_sinks[driver] == 1)) continue;
    const Signal data = use.data_sink == no_sink ? 0 : sinks_[use.data_sink];
    const bool is_net = data >= first_source_signal;
    cells_[driver - 1].role = use.role;
    seats_[driver - 1] = {is_net ? data - 1 : 0, use.is_private};
  }
  // A reader that never leaves, so that such a LUT is bound to none.
  for (Signal lut = given.network.first_lut_signal(); lut < num_sinks.size(); ++lut) {
    if (num_sinks[lut] > 1) ++cells_[lut - 1].refs;
  }
}

bool LiveNetwork::are_bound(CellId a, CellId b) const {
  return !seats_.empty() && ((seats_[a].data == b && cells_[b].refs == 1) ||
                             (seats_[b].data == a && cells_[a].refs == 1));
}

LutRole LiveNetwork::role(CellId id) const {
  const Cell& cell = cells_[id];
  return cell.role == LutRole::registered && cell.refs > 1 ? LutRole::any_output : cell.role;
}

bool LiveNetwork::has_room_for(CellId id, const Support& inputs) const {
  if (!is_private(id)) return true;
  const Seat& seat = seats_[id];
  const bool needs_pin = seat.data == 0 || !inputs.contains(seat.data);
  return inputs.size() <= rule_.private_seat_inputs(needs_pin);
}

/// By the times of the last `keep`, which splits the pairs that they have misled.
bool LiveNetwork::may_take(CellId id, unsigned output) const {
  if (!SiteRule::role_allows(role(id), output)) return false;
  const unsigned size = cells_[id].size;
  const Time extra = paired_delays_[output][size] - delays_[size];
  return extra == 0 || (live_.contains(id) &&
                        arrival_of(inputs(id)) + extra <= std::max(required_[id], arrivals_[id]));
}

Time LiveNetwork::delay_of(const Cell& cell) const {
  if (!pairs_are_slower_ || cell.partner == 0) return delays_[cell.size];
  return paired_delays_[cell.is_second ? 1 : 0][cell.size];
}

Time LiveNetwork::arrival_of(const Support& inputs) const {
  Time latest = 0;
  for (const CellId input : inputs.ids) latest = std::max(latest, arrivals_[input]);
  return latest + delays_[inputs.size()];
}

Time LiveNetwork::lateness_of(CellId id) const { return std::max(arrivals_[id] - due_[id], 0); }

void LiveNetwork::account(const Cell& cell, int sign) {
  if (!takes_lut(cell)) return;
  const auto signed_count = [&](std::size_t amount) {
    return static_cast<std::size_t>(sign) * amount;
  };
  totals_.count.luts += signed_count(1);
  totals_.count.pins += signed_count(cell.size);
  Area energy = energies_[cell.partner != 0 ? 1 : 0][cell.size];
  if (!cell.drives_sink) energy -= few_readers_discount / static_cast<Area>(cell.refs + 1);
  totals_.energy += sign * energy;
}

void LiveNetwork::index(CellId id) {
  const Cell& cell = cells_[id];
  singles_.assign(id, takes_lut(cell) && cell.partner == 0 && rule_.may_pair(cell.size));
}

template <typename Edit>
void LiveNetwork::edit(CellId id, Edit apply) {
  Cell& cell = cells_[id];
  if (!is_journaled_.contains(id)) {
    is_journaled_.insert(id);
    journal_.push_back({id, cell});
  }
  account(cell, -1);
  apply(cell);
  account(cell, 1);
  index(id);
  work_ += work_per_edit;
}

bool LiveNetwork::fits(CellId a, CellId b) const {
  if (a == b || !takes_lut(cells_[a]) || !takes_lut(cells_[b]) ||
      !rule_.fits(a, inputs(a), b, inputs(b)))
    return false;
  if ((seats_.empty() && !pairs_are_slower_) || are_bound(a, b)) return true;
  return SiteRule::roles_fit(role(a), role(b)) &&
         ((may_take(a, 0) && may_take(b, 1)) || (may_take(a, 1) && may_take(b, 0)));
}

void LiveNetwork::unpair(CellId id) {
  const CellId partner = cells_[id].partner;
  if (partner == 0) return;
  for (const CellId each : {id, partner}) edit(each, [](Cell& cell) { cell.partner = 0; });
  --totals_.count.pairs;
}

void LiveNetwork::pair(CellId id, CellId other) {
  unpair(id);
  unpair(other);
  const bool is_timed = pairs_are_slower_ && !are_bound(id, other);
  const bool is_first = !is_timed || (may_take(id, 0) && may_take(other, 1));
  join(id, other, !is_first, is_timed && is_first);
}

void LiveNetwork::join(CellId a, CellId b, bool a_is_second, bool b_is_second) {
  edit(a, [&](Cell& cell) { cell.partner = b; });
  edit(b, [&](Cell& cell) { cell.partner = a; });
  cells_[a].is_second = a_is_second;
  cells_[b].is_second = b_is_second;
  ++totals_.count.pairs;
}

void LiveNetwork::release(const Support& inputs) {
  dying_.assign(inputs.begin(), inputs.end());
  while (!dying_.empty()) {
    const CellId id = dying_.back();
    dying_.pop_back();
    if (!is_lut(id)) continue;
    edit(id, [](Cell& cell) { cell.is_live = --cell.refs > 0; });
    if (cells_[id].is_live) continue;
    unpair(id);
    for (const CellId input : this->inputs(id)) dying_.push_back(input);
  }
}

void LiveNetwork::set_function(CellId id, const LutFunction& function) {
  const Support old_inputs = cells_[id].is_live ? inputs(id) : Support{};
  Support dropped;
  unsigned num_dropped = 0;
  for (const CellId input : old_inputs) {
    if (!function.inputs.contains(input)) dropped.ids[num_dropped++] = input;
  }
  for (const CellId input : function.inputs) {
    if (!is_lut(input) || old_inputs.contains(input)) continue;
    edit(input, [](Cell& cell) { ++cell.refs; });
    const CellId partner = cells_[input].partner;
    if (!seats_.empty() && live_.contains(input) && partner != 0 && !fits(input, partner))
      unpair(input);
  }
  edit(id, [&](Cell& cell) {
    cell.function = function;
    cell.signature = function.inputs.signature();
    cell.size = static_cast<std::uint8_t>(function.inputs.size());
    cell.is_live = true;
  });
  release(dropped);
  if (pairs_are_slower_ && !live_.contains(id)) arrivals_[id] = arrival_of(function.inputs);
  const CellId partner = cells_[id].partner;
  if (partner == 0) return;
  if (!fits(id, partner)) {
    unpair(id);
  } else if (cells_[id].is_second && !may_take(id, 1)) {
    pair(id, partner);
  }
}

/// Takes the widest that fits: a narrow one has more chances left.
void LiveNetwork::find_partner(CellId id, std::uint32_t random) {
  const std::uint64_t signature = cells_[id].signature;
  CellId best = 0;
  std::uint32_t best_rank = 0;
  Work scanned = 0;
  for_each_bit(singles_.words, [&](CellId other) {
    ++scanned;
    if (!rule_.has_pins_for(count_bits(signature | cells_[other].signature))) return;
    const std::uint32_t rank =
        std::uint32_t{cells_[other].size} << 16U | (other + random) * 0x9E3779B1U >> 16U;
    if (rank <= best_rank || !fits(id, other)) return;
    best = other;
    best_rank = rank;
  });
  work_ += 3 * scanned + work_per_edit;
  if (best != 0) pair(id, best);
}

void LiveNetwork::pair_touched(std::uint32_t random) {
  for (std::size_t i = 0, touched = journal_.size(); i < touched; ++i) {
    const auto& [id, before] = journal_[i];
    const bool is_new =
        !before.is_live || before.partner != 0 || before.function.inputs != inputs(id);
    if (is_new && is_single(id)) find_partner(id, random);
  }
}

void LiveNetwork::undo() {
  for (const auto& [id, before] : journal_) {
    cells_[id] = before;
    index(id);
    is_journaled_.erase(id);
  }
  journal_.clear();
  totals_ = kept_totals_;
}

void LiveNetwork::relink(const Change& change) {
  const CellId id = change.id;
  const bool is_live = cells_[id].is_live;
  const Support before = change.before.is_live ? change.before.function.inputs : Support{};
  const Support after = is_live ? inputs(id) : Support{};
  if (is_live != change.before.is_live) {
    live_.assign(id, is_live);
    if (is_live) {
      std::erase(spares_, id);
      required_[id] = unconstrained;
      stale_required_.push_back(id);
    } else {
      spares_.push_back(id);
      names_[id] = no_name;
    }
  } else if (before == after && delay_of(change.before) == delay_of(cells_[id])) {
    return;
  }
  for (const CellId input : before) {
    if (after.contains(input)) continue;
    std::vector<CellId>& list = readers_[input];
    *std::ranges::find(list, id) = list.back();
    list.pop_back();
    stale_required_.push_back(input);
  }
  for (const CellId input : after) {
    if (!before.contains(input)) readers_[input].push_back(id);
    stale_required_.push_back(input);
  }
  if (is_live) stale_arrivals_.push_back(id);
}

void LiveNetwork::update_arrivals() {
  drain(stale_arrivals_, is_queued_, [&](CellId id, auto add) {
    work_ += work_per_time;
    const Time time = arrival_of(inputs(id)) - delays_[cells_[id].size] + delay_of(cells_[id]);
    if (time == arrivals_[id]) return;
    lateness_ -= lateness_of(id);
    arrivals_[id] = time;
    lateness_ += lateness_of(id);
    for (const CellId reader : readers_[id]) add(reader);
  });
}

void LiveNetwork::update_required_times() {
  drain(stale_required_, is_queued_, [&](CellId id, auto add) {
    if (!cells_[id].is_live) return;
    Time time = due_[id];
    for (const CellId reader : readers_[id]) {
      time = std::min(time, required_[reader] - delay_of(cells_[reader]));
    }
    work_ += work_per_time + 2 * readers_[id].size();
    if (std::exchange(required_[id], time) == time) return;
    for (const CellId input : inputs(id)) add(input);
  });
}

void LiveNetwork::keep() {
  if (!pairs_are_slower_) return update_times();
  const std::int64_t before = lateness_;
  std::vector<CellId> changed;
  for (const Change& change : journal_) changed.push_back(change.id);
  update_times();
  if (lateness_ <= before) return;
  for (const CellId id : changed) {
    const Cell& cell = cells_[id];
    if (delay_of(cell) > delays_[cell.size] && arrivals_[id] > required_[id]) unpair(id);
  }
  update_times();
}

void LiveNetwork::update_times() {
  for (const Change& change : journal_) {
    relink(change);
    is_journaled_.erase(change.id);
  }
  journal_.clear();
  kept_totals_ = totals_;
  update_arrivals();
  update_required_times();
}

void LiveNetwork::save(Snapshot& snapshot) {
  snapshot.cells = cells_;
  for (const auto& [id, before] : journal_) snapshot.cells[id] = before;
  snapshot.arrivals = arrivals_;
  snapshot.names = names_;
  work_ += Work{3} * capacity();
}

LutNetwork LiveNetwork::to_network(const Snapshot& snapshot) const {
  std::vector<CellId> order;
  for (CellId id = first_lut_; id < capacity(); ++id) {
    if (snapshot.cells[id].is_live) order.push_back(id);
  }
  std::ranges::stable_sort(order, {}, [&](CellId id) { return snapshot.arrivals[id]; });

  NetworkBuilder builder(first_lut_ - 1, order.size());
  std::vector<Literal> images(capacity(), literal_false);
  for (CellId id = 1; id < first_lut_; ++id) images[id] = NetworkBuilder::source(id - 1);
  for (const CellId id : order) images[id] = builder.add(snapshot.cells[id].function, images);
  for (const CellId id : order) {
    builder.name(images[id], snapshot.names[id]);
    if (const CellId partner = snapshot.cells[id].partner; partner > id) {
      const bool is_second = snapshot.cells[id].is_second;
      builder.pair(images[is_second ? partner : id], images[is_second ? id : partner]);
    }
  }
  for (const Signal sink : sinks_) {
    builder.add_sink(sink < first_source_signal ? sink : images[sink - 1]);
  }
  return std::move(builder).finish();
}

}  // namespace dualmap

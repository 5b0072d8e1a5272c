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

/// Readers absorb an inverter, but a sink does not.
bool takes_lut(const Cell& cell) {
  if (!cell.is_live || cell.size == 0) return false;
  return cell.size > 1 || (cell.drives_sink && (cell.function.truth & 1U) != 0);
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
  CellId id = first_lut_;
  for (const Lut& lut : given.network.luts) {
    LutFunction function = lut;
    for (CellId& input : function.inputs.ids) input -= CellId{input != 0};
    set_function(id, function);
    names_[id] = lut.name;
    if (lut.partner < id - first_lut_ && fits(id, first_lut_ + lut.partner)) {
      pair(id, first_lut_ + lut.partner);
    }
    ++id;
  }
  for (CellId each = 1; each < id; ++each) lateness_ += lateness_of(each);
  for (CellId each = id; each-- > first_lut_;) stale_required_.push_back(each);
  std::ranges::sort(journal_, {}, &Change::id);
  keep();
  for (CellId each = capacity(); each-- > id;) spares_.push_back(each);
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
  return a != b && takes_lut(cells_[a]) && takes_lut(cells_[b]) &&
         rule_.fits(a, inputs(a), b, inputs(b));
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
  edit(id, [&](Cell& cell) { cell.partner = other; });
  edit(other, [&](Cell& cell) { cell.partner = id; });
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
    if (is_lut(input) && !old_inputs.contains(input)) edit(input, [](Cell& cell) { ++cell.refs; });
  }
  edit(id, [&](Cell& cell) {
    cell.function = function;
    cell.signature = function.inputs.signature();
    cell.size = static_cast<std::uint8_t>(function.inputs.size());
    cell.is_live = true;
  });
  release(dropped);
  if (cells_[id].partner != 0 && !fits(id, cells_[id].partner)) unpair(id);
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
  } else if (before == after) {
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
    const Time time = arrival_of(inputs(id));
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
      time = std::min(time, required_[reader] - delays_[cells_[reader].size]);
    }
    work_ += work_per_time + 2 * readers_[id].size();
    if (std::exchange(required_[id], time) == time) return;
    for (const CellId input : inputs(id)) add(input);
  });
}

void LiveNetwork::keep() {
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
      builder.pair(images[id], images[partner]);
    }
  }
  for (const Signal sink : sinks_) {
    builder.add_sink(sink < first_source_signal ? sink : images[sink - 1]);
  }
  return std::move(builder).finish();
}

}  // namespace dualmap

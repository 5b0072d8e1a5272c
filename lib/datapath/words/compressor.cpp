#include "datapath/words/compressor.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <span>
#include <utility>

#include "base/small_list.hpp"
#include "datapath/adders.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

constexpr unsigned widest_counter = 6;
constexpr unsigned shortest_chain = 3;  // Shorter ones become gates.
constexpr double price_of_unused_position = 0.1;
/// Ids for the outputs of counters, beyond those of all nodes.
constexpr std::uint32_t first_new_id = 1U << 31U;

struct Bit : Forecast {
  /// A chain reads only bits of a lower rank than its own, or its cells would lie on a false loop.
  unsigned rank = 0;
};
using Group = SmallList<Bit, widest_counter + 1>;

struct CarryChain {
  Bit carry{};
  ChainWriter writer{};
  double entered = 0;  ///< When the carry into the present cell comes.
  double inner = 0;    ///< The same for those that begin within it.
  unsigned length = 0;
  Group owed{};  ///< The carries of the parity that its last position took.
};

/// The distinct leaves, and the latest time and rank.
struct Inputs {
  explicit Inputs(std::span<const Bit> bits) {
    for (const Bit& bit : bits) {
      for (const std::uint32_t leaf : bit.leaves) leaves.add_if_new(leaf);
      ready = std::max(ready, bit.ready);
      rank = std::max(rank, bit.rank);
    }
  }
  SmallList<std::uint32_t, (widest_counter + 1) * max_lut_size> leaves;
  double ready = 0;
  unsigned rank = 0;
};

class Compressor {
 public:
  Compressor(const Columns& columns, const Recipe& recipe, const SiteModel& model, Draft* draft)
      : given_(columns),
        recipe_(recipe),
        model_(model),
        draft_(draft),
        later_(columns.bits.size() + 2) {}

  Compression run() && {
    for (; column_ < given_.bits.size(); ++column_) {
      pool_ = std::move(later_[column_]);
      for (const Forecast& bit : given_.bits[column_]) pool_.push_back({bit});
      std::ranges::stable_sort(pool_, {}, &Bit::ready);
      result_.used.emplace_back();
      reduce_column();
      finish_column();
    }
    for (const CarryChain& chain : chains_) charge_end(chain.length, false);
    if (last_chain_) charge_end(last_chain_->length, false);
    for (const Forecast& bit : result_.sum) result_.time = std::max(result_.time, bit.ready);
    return std::move(result_);
  }

 private:
  void reduce_column() {
    idle_ = std::exchange(chains_, {});
    for (CarryChain& chain : idle_) {
      if (!chain.owed.empty()) pay_carries(chain);
    }
    std::erase_if(idle_, [](const CarryChain& chain) { return chain.length == 0; });
    repeat(chained_functions, [&] { return model_.has_chains && chain_two_functions(); });
    repeat(three_functions, [&] { return add_functions(3, model_.lut_inputs); });
    repeat(two_functions, [&] { return add_functions(2, model_.pair_inputs); });
    repeat(chained_parity, [&] { return model_.has_chains && chain_parity(); });
    for (const CarryChain& chain : idle_) {
      charge_end(chain.length, true);
      put(chain.carry);
    }
    repeat(six_bits, [&] { return count_earliest(widest_counter, model_.lut_inputs); });
    const bool takes_five =
        recipe_.columns[column_][five_in_last_chain] > 0 && model_.seat_inputs > 5;
    while (pool_.size() > (takes_five ? 6 : 4) + std::size_t{!last_chain_})
      count_earliest(3, model_.pair_inputs);
  }

  template <typename Add>
  void repeat(Counter counter, Add add) {
    std::uint16_t& used = result_.used.back()[counter];
    while (used < recipe_.columns[column_][counter] && pool_.size() > 2 && add()) ++used;
  }

  void put(const Bit& bit) {
    pool_.insert(std::ranges::upper_bound(pool_, bit.ready, {}, &Bit::ready), bit);
  }

  /// Moves the earliest bits that pass the test into the group, unless there are too few.
  template <typename Test>
  bool take(Group& group, std::size_t count, Test test) {
    if (static_cast<std::size_t>(std::ranges::count_if(pool_, test)) < count) return false;
    for (auto bit = pool_.begin(); count > 0; --count) {
      bit = std::find_if(bit, pool_.end(), test);
      group.push_back(*bit);
      bit = pool_.erase(bit);
    }
    return true;
  }
  static bool is_any(const Bit& /*bit*/) { return true; }
  static bool is_function(const Bit& bit) { return bit.is_function; }
  static bool is_net(const Bit& bit) { return !bit.is_function; }

  bool put_back(const Group& group) {
    for (const Bit& bit : group) put(bit);
    return false;
  }

  Bit new_net(Literal net, double ready, unsigned rank) {
    return {{.net = net, .leaves = {{next_id_++}}, .ready = ready}, rank};
  }

  /// Gives the function a LUT of its own. Two small ones share a site.
  void settle(Bit& bit) {
    if (!bit.is_function) return;
    const bool pairs = 2 * bit.leaves.size() <= model_.pair_inputs;
    result_.sites += pairs ? 0.5 : 1;
    bit = new_net(bit.net, bit.ready + (pairs ? paired_delay() : model_.lut_delay), bit.rank);
  }
  [[nodiscard]] double paired_delay() const { return (model_.lut_delay + model_.second_delay) / 2; }

  /// Settles functions, the widest first, until one LUT can read the group.
  Inputs fit(std::span<Bit> group, unsigned most_inputs) {
    while (Inputs(group).leaves.size() > most_inputs && std::ranges::any_of(group, is_function))
      settle(*std::ranges::max_element(
          group, {}, [](const Bit& bit) { return bit.is_function * (1 + bit.leaves.size()); }));
    return Inputs(group);
  }

  SumAndCarry add_gates(Literal a, Literal b, Literal c) {
    return draft_ == nullptr ? SumAndCarry{} : add_three_bits(*draft_, a, b, c);
  }

  /// The parity of up to six bits, and the carries of the full adders that find it.
  std::pair<Literal, std::array<Literal, 3>> add_parity(std::span<const Bit> group) {
    const auto net = [&](unsigned index) {
      return index < group.size() ? group[index].net : literal_false;
    };
    const SumAndCarry first = add_gates(net(0), net(1), net(2));
    if (group.size() < widest_counter) {
      const SumAndCarry second = add_gates(net(3), net(4), first.sum);
      return {second.sum, {first.carry, second.carry}};
    }
    const SumAndCarry second = add_gates(net(3), net(4), net(5));
    const SumAndCarry both = add_gates(first.sum, second.sum, literal_false);
    return {both.sum, {first.carry, second.carry, both.carry}};
  }

  /// Enters the higher bits of the group's count, and returns the lowest.
  Literal count_group(std::span<const Bit> group, double ready, unsigned rank) {
    const auto [parity, carries] = add_parity(group);
    const SumAndCarry higher = add_gates(carries[0], carries[1], carries[2]);
    if (group.size() > 1) later_[column_ + 1].push_back(new_net(higher.sum, ready, rank));
    if (group.size() > 3) later_[column_ + 2].push_back(new_net(higher.carry, ready, rank));
    return parity;
  }

  /// Of the bits of a count, those below the top of the heap.
  [[nodiscard]] unsigned count_outputs(std::size_t bits) const {
    return static_cast<unsigned>(
        std::min<std::size_t>(std::bit_width(bits), given_.bits.size() - column_));
  }

  void add_counter(Group& group, unsigned most_inputs) {
    const Inputs inputs = fit(group, most_inputs);
    const bool pairs = inputs.leaves.size() <= model_.pair_inputs;
    const unsigned outputs = count_outputs(group.size());
    result_.sites += pairs ? (outputs + 1) / 2 : outputs;
    const double ready = inputs.ready + (pairs ? paired_delay() : model_.lut_delay);
    put(new_net(count_group(group, ready, inputs.rank), ready, inputs.rank));
  }

  bool count_earliest(unsigned bits, unsigned most_inputs) {
    Group group;
    if ((bits > most_inputs && bits > 3) || !take(group, bits, is_any)) return false;
    add_counter(group, most_inputs);
    return true;
  }

  bool add_functions(unsigned functions, unsigned most_inputs) {
    Group group;
    if (!take(group, functions, is_function) || !take(group, 3 - functions, is_net) ||
        Inputs(group).leaves.size() > most_inputs)
      return put_back(group);
    add_counter(group, most_inputs);
    return true;
  }

  /// `data` takes the bypass pin if it is a net, and else the site's second output.
  Bit add_position(CarryChain& chain, Bit data, Bit other) {
    if (data.is_function && !other.is_function) std::swap(data, other);
    std::array<Bit, 2> operands = {data, other};
    if (data.is_function && Inputs(operands).leaves.size() > model_.pair_inputs)
      settle(operands[0]);
    const Inputs inputs = fit(operands, model_.seat_inputs);
    const SliceDelays& delays = model_.delays;
    if (chain.length % carry_cell_bits == 0) {
      chain.entered = chain.length == 0 ? 0 : chain.carry.ready;
      chain.inner = chain.length == 0 ? chain.carry.ready + delays.wire + delays.carry_enter : 0;
    }
    const double select = inputs.ready + model_.lut_delay;
    const double sum =
        std::max({select + delays.carry_own_sum, chain.inner, chain.entered + delays.carry_leave});
    const bool has_constant = data.leaves.size() == 0 || other.leaves.size() == 0;
    const double data_ready =
        operands[0].ready + (operands[0].is_function ? model_.second_delay : 0);
    chain.inner =
        std::max(chain.inner, std::max(select, has_constant ? 0 : data_ready + delays.wire) +
                                  delays.carry_enter);
    if (chain.length++ == 0) chain.writer = ChainWriter(chain.carry.net);
    ++result_.sites;
    const Literal net =
        draft_ == nullptr ? literal_false : chain.writer.add(*draft_, data.net, other.net);
    chain.carry =
        new_net(chain.writer.carry(), std::max(chain.inner, chain.entered + delays.carry_through),
                chain.carry.rank);
    return new_net(net, sum, chain.carry.rank);
  }

  /// A function of the inputs of a group that `fit` has passed.
  static Bit function_of(const Inputs& inputs, Literal net) {
    Bit bit{{.net = net, .ready = inputs.ready, .is_function = true}, inputs.rank};
    std::copy_n(inputs.leaves.begin(), std::min(inputs.leaves.size(), max_lut_size),
                bit.leaves.ids.begin());
    return bit;
  }

  /// An idle chain that may read these inputs, or a new one, whose carry takes one more bit.
  CarryChain take_chain(const Inputs& inputs) {
    const auto found = std::ranges::find_if(idle_, [&](const CarryChain& chain) {
      return chain.carry.rank > inputs.rank && chain.length < recipe_.chain_length;
    });
    if (found != idle_.end()) {
      const CarryChain chain = *found;
      idle_.erase(found);
      return chain;
    }
    Group carry;
    take(carry, 1, [&](const Bit& bit) {
      return is_net(bit) && bit.ready <= inputs.ready + model_.lut_delay;
    });
    CarryChain chain{.carry = carry[0]};
    chain.carry.rank = std::max(chain.carry.rank, inputs.rank) + 1;
    return chain;
  }

  bool chain_two_functions() {
    Group group;
    if (!take(group, 2, is_function) || Inputs(group).leaves.size() > model_.pair_inputs)
      return put_back(group);
    CarryChain chain = take_chain(Inputs(group));
    put(add_position(chain, group[0], group[1]));
    chains_.push_back(chain);
    return true;
  }

  bool chain_parity() {
    Group group;
    const bool is_wide = model_.seat_inputs >= 6 && model_.pair_inputs >= 5 && pool_.size() >= 6;
    if (model_.seat_inputs < 4 || !take(group, is_wide ? 6 : 4, is_any)) return false;
    settle(group[0]);
    const std::span<Bit> summed(group.begin() + 1, group.end());
    const Inputs inputs = fit(summed, is_wide ? model_.pair_inputs : model_.seat_inputs - 1);
    const auto [parity, carries] = add_parity(summed);
    CarryChain chain = take_chain(Inputs(group));
    put(add_position(chain, group[0], function_of(inputs, parity)));
    for (unsigned carry = 0; carry < summed.size() / 2; ++carry)
      chain.owed.push_back(function_of(inputs, carries[carry]));
    chains_.push_back(chain);
    return true;
  }

  /// Moves the chain on, and leaves an empty one in its place.
  void pay_carries(CarryChain& owing) {
    CarryChain chain = std::exchange(owing, {});
    Group group = std::exchange(chain.owed, {});
    if (group.size() == 1)
      take(group, 1, [&](const Bit& bit) { return bit.rank < chain.carry.rank; });
    put(add_position(chain, group[1], group[0]));
    chains_.push_back(chain);
  }

  void charge_end(unsigned length, bool has_carry) {
    const std::size_t unused =
        (carry_cell_bits -
         (length + unsigned{has_carry && model_.seat.is_private}) % carry_cell_bits) %
        carry_cell_bits;
    result_.sites +=
        static_cast<double>(unused) * (model_.seat.seats_constants ? 1 : price_of_unused_position);
    if (has_carry)
      result_.sites += double(model_.seat.is_private) + (length < shortest_chain ? length : 0);
  }

  [[nodiscard]] bool is_all_added() const {
    return pool_.empty() && chains_.empty() && later_[column_ + 1].empty() &&
           (column_ + 1 == given_.bits.size() || given_.bits[column_ + 1].empty());
  }

  void finish_column() {
    if (!last_chain_ && pool_.size() < 2) {
      pool_.resize(1);
      settle(pool_[0]);
      result_.sum.push_back(pool_[0]);
      return;
    }
    if (last_chain_ && is_all_added()) {
      charge_end(last_chain_->length, true);
      result_.sum.push_back(last_chain_->carry);
      last_chain_.reset();
      return;
    }
    if (!last_chain_) {
      Group carry;
      if (pool_.size() > 2 && take(carry, 1, is_any)) settle(carry[0]);
      last_chain_ = {.carry = carry[0]};
    }
    pool_.resize(std::max<std::size_t>(pool_.size(), 2));
    const Bit latest = pool_.back();
    pool_.pop_back();
    result_.sum.push_back(
        add_position(*last_chain_, latest, pool_.size() == 1 ? pool_[0] : absorb_pool()));
  }

  /// The parity of the pool as a function for the last chain. One carry can take that site's second
  /// output if the sum leaves by the flip-flop.
  Bit absorb_pool() {
    const bool is_free =
        pool_.size() <= 3 && given_.is_registered[column_] && !model_.seat.is_private;
    const Inputs inputs =
        fit(pool_, std::min(model_.pair_inputs - unsigned{is_free}, model_.seat_inputs - 1));
    result_.sites += double(!is_free && count_outputs(pool_.size()) > 1);
    result_.used.back()[five_in_last_chain] = std::uint16_t{pool_.size() > 3};
    const double delay = is_free || pool_.size() > 3 ? model_.second_delay : model_.lut_delay;
    return function_of(inputs, count_group(pool_, inputs.ready + delay, inputs.rank));
  }

  const Columns& given_;
  const Recipe& recipe_;
  const SiteModel& model_;
  Draft* draft_;
  std::size_t column_ = 0;
  std::vector<Bit> pool_;                // Of this column, the earliest first.
  std::vector<std::vector<Bit>> later_;  // By column.
  std::vector<CarryChain> chains_;       // Those that have a position in this column.
  std::vector<CarryChain> idle_;         // Those that have none yet.
  std::optional<CarryChain> last_chain_;
  std::uint32_t next_id_ = first_new_id;
  Compression result_;
};

}  // namespace

Compression compress(const Columns& columns, const Recipe& recipe, const SiteModel& model,
                     Draft* draft) {
  return Compressor(columns, recipe, model, draft).run();
}

}  // namespace dualmap

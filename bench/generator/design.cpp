// Blocks are added one by one, always of the kind that is furthest behind its share, so the mix is
// the same at every size. An operand is a recent result, a new or nearby register, or now and then
// any register of the design. A result that no block takes goes to a register, so it stays live.
#include "design.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "blocks.hpp"

namespace dualmap::generator {
namespace {

constexpr std::uint32_t register_width = 32;
constexpr std::uint32_t nearby_registers = 48;
constexpr std::size_t most_waiting = 6;

class Designer {
 public:
  explicit Designer(const DesignParams& params) : params_(params), random_(params.seed) {}

  Gates build() && {
    struct Kind {
      Word (Designer::*add)();
      std::size_t percent;
      std::size_t ands = 0;
    };
    std::vector<Kind> kinds = {{&Designer::add_control, 26},      {&Designer::add_adder, 14},
                               {&Designer::add_mux_tree, 18},     {&Designer::add_comparator, 5},
                               {&Designer::add_decoder, 3},       {&Designer::add_multiplier, 14},
                               {&Designer::add_register_file, 20}};
    while (gates_.size() < params_.ands) {
      Kind& kind = *std::min_element(kinds.begin(), kinds.end(), [](const Kind& a, const Kind& b) {
        return a.ands * b.percent < b.ands * a.percent;
      });
      const std::size_t before = gates_.size();
      stage_ = 1;
      Word bits = (this->*kind.add)();
      kind.ands += gates_.size() - before;
      waiting_.push_back({std::move(bits), stage_});
      if (waiting_.size() > most_waiting) store_oldest();
    }
    while (!waiting_.empty()) store_oldest();
    return std::move(gates_);
  }

 private:
  struct Result {
    Word bits;
    std::uint64_t stage = 0;
  };

  bool chance(std::uint32_t percent) { return random_.below(100) < percent; }
  std::uint32_t any_width() { return 8 * (1 + random_.below(4)); }

  Word new_register(std::size_t width) {
    Word bits = gates_.inputs(width);
    if (width >= register_width) registers_.push_back(bits[0]);
    return bits;
  }

  /// Consecutive bits of a register.
  Word read_register(std::uint32_t width) {
    if (registers_.size() < 4 || chance(20)) new_register(register_width);
    const auto count = static_cast<std::uint32_t>(registers_.size());
    const std::uint32_t reach = chance(5) ? count : std::min(count, nearby_registers);
    const Bit first = registers_[count - 1 - random_.below(reach)];
    const std::uint32_t offset = random_.below(register_width - width + 1);
    Word bits;
    for (std::uint32_t i = 0; i < width; ++i) bits.push_back(first + 2 * (offset + i));
    return bits;
  }

  Word operand(std::uint32_t width) {
    Word bits;
    for (Result& result : waiting_) {
      if (result.bits.empty() || result.stage >= params_.stages || !chance(20)) continue;
      const auto taken =
          static_cast<std::ptrdiff_t>(std::min<std::size_t>(width, result.bits.size()));
      bits.assign(result.bits.begin(), result.bits.begin() + taken);
      if (chance(75)) result.bits.erase(result.bits.begin(), result.bits.begin() + taken);
      stage_ = std::max(stage_, result.stage + 1);
      break;
    }
    if (bits.size() < width) {
      const Word rest = read_register(width - static_cast<std::uint32_t>(bits.size()));
      bits.insert(bits.end(), rest.begin(), rest.end());
    }
    return bits;
  }

  /// Some registers have an enable, and some share the design's one synchronous reset.
  void store_oldest() {
    Word bits = std::move(waiting_.front().bits);
    waiting_.pop_front();
    if (chance(40)) {
      const Bit enable = read_register(1)[0];
      bits = choose_word(gates_, enable, bits, new_register(bits.size()));
    }
    const Bit keep = chance(25) ? invert(reset_) : one;
    for (const Bit bit : bits) gates_.output(gates_.both(bit, keep));
  }

  template <typename Block>
  Word add_binary(Block block, std::uint32_t width) {
    const Word a = operand(width);
    Word b = operand(width);
    if (a == b) b = new_register(width);
    return block(gates_, a, b);
  }

  Word add_adder() {
    const std::uint32_t width = any_width();
    return add_binary(width <= 16 ? ripple_adder : prefix_adder, width);
  }
  Word add_multiplier() { return add_binary(multiplier, 8 + random_.below(11)); }
  Word add_comparator() { return add_binary(comparator, any_width()); }

  Word add_decoder() {
    const Word address = operand(3 + random_.below(4));
    return decoder(gates_, address, read_register(1)[0]);
  }

  Word add_control() {
    Word signals;
    for (std::uint32_t fields = 3 + random_.below(6); fields > 0; --fields) {
      const Word field = operand(2 + random_.below(7));
      signals.insert(signals.end(), field.begin(), field.end());
    }
    return control_logic(gates_, std::move(signals), random_);
  }

  Word add_mux_tree() {
    const Word select = operand(1 + random_.below(4));
    const std::uint32_t width = any_width();
    std::vector<Word> words(std::size_t{1} << select.size());
    for (Word& word : words) word = operand(width);
    return mux_tree(gates_, select, std::move(words));
  }

  /// One write port and one or two read ports.
  Word add_register_file() {
    const std::uint32_t address_bits = 3 + random_.below(3);
    const Word data = operand(any_width());
    const Word address = read_register(address_bits);
    std::vector<Word> rows;
    for (const Bit enable : decoder(gates_, address, gates_.input())) {
      rows.push_back(gates_.inputs(data.size()));
      for (const Bit bit : choose_word(gates_, enable, data, rows.back())) gates_.output(bit);
    }
    Word read;
    for (std::uint32_t ports = 1 + random_.below(2); ports > 0; --ports) {
      const Word port = mux_tree(gates_, read_register(address_bits), rows);
      read.insert(read.end(), port.begin(), port.end());
    }
    return read;
  }

  DesignParams params_;
  Random random_;
  Gates gates_;
  Bit reset_ = gates_.input();
  Word registers_;  ///< The first bit of each.
  std::deque<Result> waiting_;
  std::uint64_t stage_ = 1;  ///< Of the block that is being added.
};

}  // namespace

Gates generate_design(const DesignParams& params) { return Designer(params).build(); }

}  // namespace dualmap::generator

#include "restructure/collapse/sparse_code.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <span>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "restructure/collapse/copy_logic.hpp"
#include "sat/aig_solver.hpp"

namespace dualmap {
namespace {

constexpr std::size_t least_bus_bits = 16;
constexpr std::size_t least_bus_readers = 8;
constexpr std::size_t words_per_bus_bit = 2;
/// A quiet input changes at most this share of the outputs that it reaches, under random patterns.
constexpr std::size_t changed_percent = 12;
/// A bit of the bus reaches at least this share of what its first quiet bits reach.
constexpr std::size_t reach_percent = 75;
/// So many inputs that are not quiet end the search for a bus.
constexpr std::size_t most_lively_inputs = 24;
/// An input leaves the bus once it has made no difference to so many words.
constexpr unsigned idle_words = 4;
constexpr std::size_t most_counted_outputs = 4096;
constexpr std::size_t pattern_words = 4;
constexpr unsigned usual_tries = 12;
constexpr int conflicts_per_reader = 1000;
/// The work on outputs that are no readers may exceed that on the readers by this much.
constexpr Work patience_per_node = 2 * microseconds;

constexpr Work work_per_visit = 2;
constexpr Work work_per_copy = 200;
constexpr Work work_per_solver = 150 * microseconds;

/// By node, for the inputs. It is estimated from one output in `step`.
std::vector<std::size_t> count_reached_outputs(const Aig& aig, std::size_t step, WorkMeter& meter) {
  std::vector<std::size_t> counts(aig.first_and());
  const std::vector<Literal>& outputs = aig.outputs();
  for (std::size_t first = 0; first < outputs.size(); first += 64 * step) {
    std::vector<std::uint64_t> reached(aig.num_nodes());
    for (std::size_t bit = 0; bit < 64 && first + bit * step < outputs.size(); ++bit)
      reached[node_of(outputs[first + bit * step])] |= std::uint64_t{1} << bit;
    for (Node node = aig.num_nodes(); node-- > aig.first_and();) {
      reached[node_of(aig.fanin0(node))] |= reached[node];
      reached[node_of(aig.fanin1(node))] |= reached[node];
    }
    for (Node input = 1; input < aig.first_and(); ++input)
      counts[input] += step * static_cast<std::size_t>(std::popcount(reached[input]));
    meter.charge(work_per_visit * aig.num_nodes());
  }
  return counts;
}

class CodeFinder {
 public:
  CodeFinder(Aig& aig, WorkMeter& meter, Random& random)
      : aig_(aig), meter_(meter), random_(random), seen_bits_(aig.outputs().size()) {}

  SparseCode run() && {
    if (!find_bus()) return {.usual = aig_.outputs()};
    for (std::size_t bit = 0; bit < code_.bus.size(); ++bit) anywhere_[bit] = random_.one_in(2);
    const std::vector<BusBits> read = list_read_bits();
    // Those that show the fewest bits have the plainest words.
    std::vector<std::uint32_t> outputs(read.size());
    std::iota(outputs.begin(), outputs.end(), 0);
    std::ranges::stable_sort(outputs, {},
                             [&](std::uint32_t each) { return seen_bits_[each].count(); });
    std::size_t readers = 0;
    Work useful = patience_per_node * aig_.num_nodes();
    Work wasted = 0;
    for (const std::uint32_t output : outputs) {
      if (meter_.is_exhausted() || wasted > useful) break;
      const BusBits hidden = read[output] & ~seen_bits_[output];
      if (!is_most_of_bus(hidden)) continue;
      const Work before = meter_.used();
      const bool reads = add_reader(output, hidden);
      readers += std::size_t{reads};
      (reads ? useful : wasted) += meter_.used() - before;
    }
    if (readers < least_bus_readers) return {.usual = aig_.outputs()};
    return std::move(code_);
  }

 private:
  /// Whether it has enough quiet bits.
  bool find_bus() {
    const std::size_t step = aig_.outputs().size() / most_counted_outputs + 1;
    const std::vector<std::size_t> reach = count_reached_outputs(aig_, step, meter_);
    std::vector<Node> inputs(aig_.num_inputs());
    std::iota(inputs.begin(), inputs.end(), 1);
    std::ranges::stable_sort(inputs, std::greater{}, [&](Node input) { return reach[input]; });
    for (std::vector<std::uint64_t>& values : patterns_) {
      values.resize(aig_.num_nodes());
      for (const Node input : inputs) values[input] = random_.next64();
      aig_.simulate(values);
    }
    std::vector<Node>& bus = code_.bus;
    std::size_t quiet = 0;
    std::size_t least_reach = least_bus_readers;
    for (const Node input : inputs) {
      if (reach[input] < least_reach || bus.size() == most_bus_bits ||
          bus.size() - quiet > most_lively_inputs || meter_.is_exhausted())
        break;
      const std::vector<std::uint32_t> changed = list_changed_outputs(input);
      const bool is_quiet = 100 * changed.size() <= changed_percent * reach[input];
      if (is_quiet && ++quiet == least_bus_bits)
        least_reach = std::max(least_reach, reach[input] * reach_percent / 100);
      for (const std::uint32_t output : changed) seen_bits_[output].set(bus.size());
      code_.bits.set(bus.size());
      bus.push_back(input);
    }
    return quiet >= least_bus_bits;
  }

  std::vector<std::uint32_t> list_changed_outputs(Node input) {
    std::vector<std::uint64_t> differences(aig_.outputs().size());
    for (const std::vector<std::uint64_t>& values : patterns_) {
      std::vector<std::uint64_t> flipped = values;
      flipped[input] = ~flipped[input];
      aig_.simulate(flipped);
      for (std::size_t output = 0; output < differences.size(); ++output) {
        const Node driver = node_of(aig_.outputs()[output]);
        differences[output] |= flipped[driver] ^ values[driver];
      }
      meter_.charge(work_per_visit * aig_.num_nodes());
    }
    std::vector<std::uint32_t> changed;
    for (std::uint32_t output = 0; output < differences.size(); ++output) {
      if (differences[output] != 0) changed.push_back(output);
    }
    return changed;
  }

  /// By output.
  [[nodiscard]] std::vector<BusBits> list_read_bits() const {
    std::vector<BusBits> by_node(aig_.num_nodes());
    for (std::size_t bit = 0; bit < code_.bus.size(); ++bit) by_node[code_.bus[bit]].set(bit);
    for (Node node = aig_.first_and(); node < aig_.num_nodes(); ++node)
      by_node[node] = by_node[node_of(aig_.fanin0(node))] | by_node[node_of(aig_.fanin1(node))];
    std::vector<BusBits> by_output;
    for (const Literal output : aig_.outputs()) by_output.push_back(by_node[node_of(output)]);
    return by_output;
  }

  [[nodiscard]] bool is_most_of_bus(const BusBits& bits) const {
    return 2 * (bits & code_.bits).count() > code_.bits.count();
  }

  /// Its usual logic is its own, with the hidden bits fixed. False, with the code as it was, unless
  /// a few more words make the two equal everywhere else.
  bool add_reader(std::uint32_t index, BusBits hidden) {
    const Literal output = aig_.outputs()[index];
    const auto before = std::tuple(code_.words, code_.bits, idle_counts_);
    SatResult result = SatResult::satisfiable;
    for (unsigned tried = 0; tried < usual_tries && result == SatResult::satisfiable; ++tried) {
      const Literal usual =
          add_cofactors(aig_, {output}, code_.bus, hidden & code_.bits, anywhere_, meter_)[0];
      result = add_words(output, usual, hidden);
      if (result == SatResult::unsatisfiable) {
        code_.usual[index] = usual;
        return true;
      }
    }
    std::tie(code_.words, code_.bits, idle_counts_) = before;
    return false;
  }

  /// Satisfiable if the two differ for many values of the bus. The bits that cause that, which the
  /// random patterns missed, are then no longer hidden.
  SatResult add_words(Literal output, Literal usual, BusBits& hidden) {
    std::vector<BusBits>& words = code_.words;
    AigSolver solver(aig_);
    SatResult result = SatResult::unknown;
    for (std::size_t forbidden = 0; code_.bits.count() >= least_bus_bits &&
                                    words.size() <= words_per_bus_bit * code_.bits.count();) {
      for (; forbidden < words.size(); ++forbidden) solver.forbid(cube_of(words[forbidden]));
      result = solver.find_difference(output, usual, conflicts_per_reader);
      if (result != SatResult::satisfiable) break;
      const BusBits idle = find_idle_bits(solver, output, usual);
      if (is_most_of_bus(idle)) {
        hidden &= idle;
        break;
      }
      BusBits& word = words.emplace_back();
      for (std::size_t bit = 0; bit < code_.bus.size(); ++bit)
        word[bit] = code_.bits[bit] && solver.value(code_.bus[bit]);
      if (drop_idle_bits(idle)) forbidden = 0;
      result = SatResult::unknown;
    }
    meter_.charge(work_per_solver + solver.work());
    return result;
  }

  /// Those that can be flipped in the solver's pattern, one at a time, with the two still apart.
  BusBits find_idle_bits(const AigSolver& solver, Literal output, Literal usual) {
    const std::vector<Node>& bus = code_.bus;
    std::vector<std::uint64_t> values(aig_.num_nodes());
    BusBits idle;
    for (std::size_t first = 0; first < bus.size(); first += 64) {
      for (Node input = 1; input < aig_.first_and(); ++input)
        values[input] = solver.value(input) ? ~std::uint64_t{0} : 0;
      for (std::size_t bit = first; bit < std::min(first + 64, bus.size()); ++bit)
        values[bus[bit]] ^= std::uint64_t{1} << (bit - first);
      aig_.simulate(values);
      meter_.charge(work_per_visit * aig_.num_nodes());
      idle |= BusBits(values_of(values, output) ^ values_of(values, usual)) << first;
    }
    return idle & code_.bits;
  }

  /// Whether any bit has left the bus.
  bool drop_idle_bits(const BusBits& idle) {
    const BusBits before = code_.bits;
    for (std::size_t bit = 0; bit < code_.bus.size(); ++bit) {
      if (idle[bit] && ++idle_counts_[bit] == idle_words) code_.bits.reset(bit);
    }
    if (code_.bits == before) return false;
    std::unordered_set<BusBits> distinct;
    for (BusBits& word : code_.words) word &= code_.bits;
    std::erase_if(code_.words, [&](const BusBits& word) { return !distinct.insert(word).second; });
    return true;
  }

  [[nodiscard]] std::vector<Literal> cube_of(const BusBits& word) const {
    std::vector<Literal> cube;
    for (std::size_t bit = 0; bit < code_.bus.size(); ++bit) {
      if (code_.bits[bit]) cube.push_back(literal_of(code_.bus[bit], !word[bit]));
    }
    return cube;
  }

  Aig& aig_;
  WorkMeter& meter_;
  Random& random_;
  SparseCode code_{.usual = aig_.outputs()};
  BusBits anywhere_;  // A random value of the bus, so hardly a word.
  std::array<std::vector<std::uint64_t>, pattern_words> patterns_;  // By node.
  std::vector<BusBits> seen_bits_;  // By output: those that changed it under a random pattern.
  std::array<unsigned, most_bus_bits> idle_counts_{};
};

}  // namespace

SparseCode find_sparse_code(Aig& aig, WorkMeter& meter, Random& random) {
  return CodeFinder(aig, meter, random).run();
}

std::vector<Literal> add_cofactors(Aig& aig, std::vector<Literal> roots,
                                   const std::vector<Node>& bus, const BusBits& fixed,
                                   const BusBits& word, WorkMeter& meter) {
  std::vector<Literal> inputs;
  for (Node input = 0; input < aig.first_and(); ++input) inputs.push_back(literal_of(input));
  for (std::size_t bit = 0; bit < bus.size(); ++bit) {
    if (fixed[bit]) inputs[bus[bit]] = word[bit] ? literal_true : literal_false;
  }
  const Node before = aig.num_nodes();
  roots = copy_logic(aig, std::move(roots), aig, std::move(inputs));
  meter.charge(before + work_per_copy * (aig.num_nodes() - before));
  return roots;
}

}  // namespace dualmap

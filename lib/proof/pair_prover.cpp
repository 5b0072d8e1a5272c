#include "proof/pair_prover.hpp"

#include <algorithm>

#include "base/bits.hpp"
#include "sat/sat_solver.hpp"

namespace dualmap {
namespace {

using Word = std::uint64_t;

/// And one more for each gate in which the two differ. Then CaDiCaL takes over.
constexpr int quick_conflicts = 300;
/// For each gate that the window may have. In a deep cone, one conflict can touch all of it.
constexpr std::uint64_t quick_work_per_gate = 300;
constexpr PairLimits glance{.gates = 400, .conflicts = 100, .work = 600};
constexpr std::size_t plain_gates = 300;
constexpr std::size_t plain_leaves = 14;
/// A larger difference mostly holds logic that one side ignores.
constexpr std::size_t max_difference = 8000;
constexpr std::size_t first_step = 60;
constexpr int long_search = 5000;

constexpr unsigned leaves_in_word = 6;
constexpr std::size_t block_words = 32;
constexpr std::uint64_t table_words_per_work = 200;

/// Trying all rows is sure to decide, so it may cost this many times a search that did not.
constexpr std::uint64_t exhaustive_per_search = 30;
constexpr std::uint64_t max_exhaustive_work = 300'000'000;
constexpr std::size_t max_exhaustive_leaves = 36;

constexpr std::uint64_t work_per_solver = 600;
constexpr std::uint64_t work_per_gate = 12;

std::uint64_t work_per_conflict(std::size_t gates) { return 100 + gates / 12; }

constexpr Word all_if(bool condition) { return Word{0} - Word{condition}; }

/// The values of a leaf in one word of the rows, which count upwards.
Word leaf_word(unsigned leaf, std::uint64_t word) {
  if (leaf >= leaves_in_word) return all_if((word >> (leaf - leaves_in_word) & 1U) != 0);
  return ~(~Word{0} / ((Word{1} << (1U << leaf)) + 1));
}

std::uint64_t count_words(std::size_t leaves) {
  return leaves <= leaves_in_word ? 1 : std::uint64_t{1} << (leaves - leaves_in_word);
}

}  // namespace

std::uint32_t PairProver::number(Node node) {
  if (numbers_[node] == 0) {
    numbered_.push_back(node);
    numbers_[node] = static_cast<std::uint32_t>(numbered_.size());
  }
  return numbers_[node];
}

void PairProver::forget_numbers() {
  for (const Node node : numbered_) numbers_[node] = 0;
  numbered_.clear();
}

bool PairProver::are_plainly_equal(Literal a, Literal b) {
  const bool is_small = window_.start_with_difference(a, b, plain_gates);
  work_ += 5 + (is_small ? window_.gates().size() : plain_gates);
  if (!is_small) return false;
  const std::vector<Node> leaves = window_.leaves();
  return leaves.size() <= plain_leaves && agree_on_every_row(a, b, leaves);
}

bool PairProver::agree_on_every_row(Literal a, Literal b, std::span<const Node> leaves) {
  std::vector<Node> gates = window_.gates();
  std::ranges::sort(gates);
  const std::uint64_t words = count_words(leaves.size());
  const auto block = static_cast<std::size_t>(std::min<std::uint64_t>(words, block_words));
  forget_numbers();
  tables_.assign((gates.size() + leaves.size() + 2) * block, 0);
  const auto table = [&](Node node) { return tables_.data() + number(node) * block; };

  for (std::uint64_t first = 0; first < words; first += block) {
    work_ += 1 + gates.size() * (block + 8) / table_words_per_work;
    for (unsigned leaf = 0; leaf < leaves.size(); ++leaf) {
      Word* values = table(leaves[leaf]);
      for (std::size_t i = 0; i < block; ++i) values[i] = leaf_word(leaf, first + i);
    }
    for (const Node gate : gates) {
      const auto [left, right] = miter_.fanins(gate);
      const Word* x = table(node_of(left));
      const Word* y = table(node_of(right));
      Word* out = table(gate);
      const Word flip_x = all_if(is_inverted(left));
      const Word flip_y = all_if(is_inverted(right));
      for (std::size_t i = 0; i < block; ++i) out[i] = (x[i] ^ flip_x) & (y[i] ^ flip_y);
    }
    for (std::size_t i = 0; i < block; ++i) {
      const Word differing =
          table(node_of(a))[i] ^ table(node_of(b))[i] ^ all_if(is_inverted(a ^ b));
      if (differing == 0) continue;
      pattern_.clear();
      for (const Node leaf : leaves) {
        pattern_.push_back(literal_of(leaf, (table(leaf)[i] >> lowest_bit(differing) & 1U) == 0));
      }
      return false;
    }
  }
  return true;
}

Finding PairProver::decide_quickly(Literal a, Literal b, PairLimits limits) {
  window_.start_with_difference(a, b, limits.gates);
  const std::vector<Node>& near = window_.gates();
  const int conflicts = std::min(limits.conflicts, quick_conflicts + static_cast<int>(near.size()));
  const SatResult result = quick_solver_.find_difference(a, b, near, conflicts, limits.work);
  has_grown_ = true;
  if (result == SatResult::unknown) return Finding::undecided;
  if (result == SatResult::unsatisfiable) return Finding::equal;
  pattern_ = quick_solver_.list_true_inputs();
  return Finding::different;
}

bool PairProver::are_equal_at_a_glance(Literal a, Literal b) {
  return decide_quickly(a, b, glance) == Finding::equal;
}

Finding PairProver::decide(Literal a, Literal b, PairLimits limits) {
  PairLimits quick = limits;
  quick.work = quick_work_per_gate * std::min<std::uint64_t>(limits.gates, miter_.num_nodes());
  Finding finding = decide_quickly(a, b, quick);
  if (finding == Finding::undecided) finding = decide_with_solver(a, b, limits);
  if (finding != Finding::undecided) return finding;
  // Arithmetic defeats the solver long before it has too many inputs to try them all.
  window_.grow(limits.gates);
  const std::vector<Node> leaves = window_.leaves();
  if (!window_.is_whole() || leaves.size() > max_exhaustive_leaves) return Finding::undecided;
  const std::size_t gates = window_.gates().size();
  const std::uint64_t search =
      static_cast<std::uint64_t>(limits.conflicts) * work_per_conflict(gates);
  const std::uint64_t rows = count_words(leaves.size()) * gates / table_words_per_work;
  if (rows > std::min({exhaustive_per_search * search, max_exhaustive_work, limits.work}))
    return Finding::undecided;
  return agree_on_every_row(a, b, leaves) ? Finding::equal : Finding::different;
}

Finding PairProver::decide_with_solver(Literal a, Literal b, PairLimits limits) {
  SatSolver solver(limits.conflicts < long_search ? SatSolver::Search::brief
                                                  : SatSolver::Search::extended);
  forget_numbers();
  const auto encode = [&](Literal literal) {
    const auto variable = static_cast<int>(number(node_of(literal)));
    return is_inverted(literal) ? -variable : variable;
  };
  solver.add_clause({encode(literal_true)});
  solver.add_clause({encode(a), encode(b)});
  solver.add_clause({-encode(a), -encode(b)});
  work_ += work_per_solver;

  const auto load = [&](const std::vector<Node>& gates, std::size_t& loaded) {
    for (; loaded < gates.size(); ++loaded) {
      const auto [left, right] = miter_.fanins(gates[loaded]);
      const int out = encode(miter_.resolve(literal_of(gates[loaded])));
      const int x = encode(left);
      const int y = encode(right);
      solver.add_clause({-out, x});
      solver.add_clause({-out, y});
      solver.add_clause({out, -x, -y});
      work_ += work_per_gate;
    }
  };

  window_.start_with_difference(a, b, std::min(limits.gates, max_difference));
  std::size_t gates = 0;
  std::size_t lemmas = 0;
  // Small steps at first: the layer that explains the difference is near, and all below it is hard.
  for (std::size_t step = std::max(first_step, window_.leaves().size());; step *= 2) {
    has_grown_ = gates > 0;
    load(window_.gates(), gates);
    load(window_.lemmas(), lemmas);
    const std::uint64_t before = solver.conflicts();
    const auto conflicts = static_cast<int>(std::min<std::uint64_t>(
        static_cast<unsigned>(limits.conflicts), limits.work / work_per_conflict(gates)));
    const SatResult result = solver.solve({}, conflicts);
    const std::uint64_t spent = (solver.conflicts() - before) * work_per_conflict(gates);
    work_ += spent;
    limits.work -= std::min(limits.work, spent);
    if (result == SatResult::unsatisfiable) return Finding::equal;
    if (result == SatResult::unknown) return Finding::undecided;
    if (window_.is_whole()) break;
    // The model may give the leaves values that no input does.
    if (gates >= limits.gates || solver.conflicts() / 2 > static_cast<unsigned>(limits.conflicts))
      return Finding::undecided;
    window_.grow(std::min(gates + step, limits.gates));
  }
  pattern_.clear();
  for (const Node input : window_.leaves()) {
    pattern_.push_back(literal_of(input, !solver.value(encode(literal_of(input)))));
  }
  return Finding::different;
}

}  // namespace dualmap

#include "restructure/xag/prover.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "sat/sat_solver.hpp"

namespace dualmap {
namespace {

constexpr std::size_t max_table_leaves = 8;
constexpr std::size_t max_table_gates = 32;
constexpr std::size_t first_solver_window = 48;
constexpr std::size_t solver_window_growth = 12;
/// In a deep cone, one conflict of the gate solver can touch all of it.
constexpr Work work_per_conflict = 10 * microseconds;

using Table = std::array<std::uint64_t, (1U << max_table_leaves) / 64>;

constexpr std::array<Table, max_table_leaves> leaf_tables = [] {
  std::array<Table, max_table_leaves> tables{};
  for (std::size_t leaf = 0; leaf < tables.size(); ++leaf) {
    for (std::size_t row = 0; row < 1U << max_table_leaves; ++row) {
      tables[leaf][row / 64] |= std::uint64_t{row >> leaf & 1U} << row % 64;
    }
  }
  return tables;
}();

}  // namespace

/// A solver with the clauses of some gates. Any other node that they read is a free variable.
class Prover::Solver {
 public:
  Solver(const SubjectGraph& graph, const std::vector<Literal>& equals, std::uint64_t& work)
      : graph_(graph),
        equals_(equals),
        work_(work),
        variables_(graph.num_nodes()),
        is_loaded_(graph.num_nodes()) {}

  /// A model assigns every variable, so the gates of earlier proofs slow later ones down. Starts
  /// afresh once they outweigh the window.
  void load(std::span<const Node> window) {
    if (!solver_ || nodes_.size() > spare_variables + 3 * largest_window_) restart();
    largest_window_ = std::max(largest_window_ / 2, window.size());
    for (std::size_t i = window.size(); i-- > 0;) {
      if (!is_loaded_[window[i]]) load_gate(window[i]);
    }
  }

  void mark_stale(Node node) { is_loaded_[node] = false; }

  Verdict compare(Literal a, Literal b, int conflicts) {
    for (const int sign : {1, -1}) {
      const int high = sign * encode(a);
      const int low = sign * encode(b);
      const std::uint64_t before = solver_->conflicts();
      const SatResult result = solver_->solve({high, -low}, conflicts);
      work_ += (solver_->conflicts() - before) * (work_per_step + nodes_.size() / 16);
      work_ += work_per_step + nodes_.size() / (result == SatResult::satisfiable ? 1 : 4);
      if (result == SatResult::satisfiable) return Verdict::different;
      if (result == SatResult::unknown) return Verdict::undecided;
      add_clause({-high, low});
    }
    return Verdict::equal;
  }

  /// The node's literal that is true in the model.
  Literal true_literal(Node node) { return literal_of(node, !solver_->value(variables_[node])); }

 private:
  static constexpr std::size_t spare_variables = 300;
  static constexpr std::uint64_t work_per_restart = 500;
  static constexpr std::uint64_t work_per_step = 30;  // A call or a conflict, besides propagation.
  static constexpr std::uint64_t work_per_clause = 4;

  void restart() {
    for (const Node node : nodes_) {
      variables_[node] = 0;
      is_loaded_[node] = false;
    }
    nodes_.clear();
    solver_.emplace(SatSolver::Search::brief);
    add_clause({encode(literal_true)});
    work_ += work_per_restart;
  }

  int encode(Literal literal) {
    int& variable = variables_[node_of(literal)];
    if (variable == 0) {
      nodes_.push_back(node_of(literal));
      variable = static_cast<int>(nodes_.size());
    }
    return is_inverted(literal) ? -variable : variable;
  }

  void add_clause(std::initializer_list<int> literals) {
    solver_->add_clause(literals);
    work_ += work_per_clause;
  }

  void load_gate(Node node) {
    is_loaded_[node] = true;
    const Gate& gate = graph_.gates[node];
    const int a = encode(gate.a);
    const int b = encode(gate.b);
    const int out = encode(literal_of(node));
    if (gate.kind == GateKind::xor_gate) {
      add_clause({-out, a, b});
      add_clause({-out, -a, -b});
      add_clause({out, -a, b});
      add_clause({out, a, -b});
    } else {
      add_clause({-out, a});
      add_clause({-out, b});
      add_clause({out, -a, -b});
    }
    if (equals_[node] != no_literal) {
      const int same = encode(equals_[node]);
      add_clause({-out, same});
      add_clause({out, -same});
    }
  }

  const SubjectGraph& graph_;
  const std::vector<Literal>& equals_;
  std::uint64_t& work_;
  std::optional<SatSolver> solver_;
  std::vector<int> variables_;  // By node; 0 for none.
  std::vector<bool> is_loaded_;
  std::vector<Node> nodes_;         // Those with a variable.
  std::size_t largest_window_ = 0;  // Of the recent ones.
};

Prover::Prover(const SubjectGraph& graph)
    : graph_(graph),
      equals_(graph.num_nodes(), no_literal),
      solver_(std::make_unique<Solver>(graph, equals_, work_)),
      gate_solver_(graph.first_gate, graph.num_nodes()),
      first_undefined_(graph.first_gate),
      is_reached_(graph.num_nodes()),
      table_slots_(graph.num_nodes()) {}

Prover::~Prover() = default;

void Prover::note_equal(Literal early, Literal late) {
  equals_[node_of(late)] = invert_if(early, is_inverted(late));
  solver_->mark_stale(node_of(late));
  define_gates_up_to(node_of(late));
  if (graph_.is_gate(node_of(late)))
    gate_solver_.define(node_of(late), {equals_[node_of(late)], literal_true});
}

void Prover::define_gates_up_to(Node last) {
  for (; first_undefined_ <= last; ++first_undefined_)
    gate_solver_.define(first_undefined_, graph_.gates[first_undefined_]);
}

Verdict Prover::compare_on_gates(Literal a, Literal b, int conflicts) {
  define_gates_up_to(node_of(std::max(a, b)));
  const auto limit = static_cast<unsigned>(conflicts);
  const SatResult result = gate_solver_.find_difference(a, b, limit, limit * work_per_conflict);
  if (result == SatResult::unknown) return Verdict::undecided;
  if (result == SatResult::unsatisfiable) return Verdict::equal;
  counterexample_ = gate_solver_.list_true_inputs();
  return Verdict::different;
}

void Prover::start_window(Literal a, Literal b) {
  for (const Node node : window_) is_reached_[node] = false;
  for (const Node node : frontier_) is_reached_[node] = false;
  window_.clear();
  frontier_.clear();
  reach(node_of(a));
  reach(node_of(b));
}

void Prover::reach(Node node) {
  if (node == 0 || is_reached_[node]) return;
  is_reached_[node] = true;
  frontier_.push_back(node);
  std::ranges::push_heap(frontier_);
}

bool Prover::grow_window() {
  if (frontier_.empty() || !graph_.is_gate(frontier_.front())) return false;
  const Node node = frontier_.front();
  std::ranges::pop_heap(frontier_);
  frontier_.pop_back();
  window_.push_back(node);
  reach(node_of(graph_.gates[node].a));
  reach(node_of(graph_.gates[node].b));
  return true;
}

bool Prover::agree_on_window(Literal a, Literal b, std::size_t num_gates) {
  std::array<Table, 1 + max_table_leaves + max_table_gates> tables{};
  std::array<Node, tables.size()> owners{};
  std::uint8_t used = 1;
  std::size_t leaves = 0;
  const auto store = [&](Node node, const Table& table) {
    tables[used] = table;
    owners[used] = node;
    table_slots_[node] = used++;
  };
  const auto table_of = [&](Literal literal) {
    const Node node = node_of(literal);
    if (node != 0 && table_slots_[node] == 0) store(node, leaf_tables[leaves++]);
    Table table = tables[table_slots_[node]];
    for (std::uint64_t& word : table) word = is_inverted(literal) ? ~word : word;
    return table;
  };
  for (std::size_t i = num_gates; i-- > 0;) {
    const Gate& gate = graph_.gates[window_[i]];
    Table table = table_of(gate.a);
    const Table other = table_of(gate.b);
    for (std::size_t w = 0; w < table.size(); ++w) table[w] = gate.apply(table[w], other[w]);
    store(window_[i], table);
  }
  const Table table_a = table_of(a);
  const bool agree = table_a == table_of(b);
  for (const Node node : std::span(owners).first(used)) table_slots_[node] = 0;
  return agree;
}

bool Prover::are_locally_equal(Literal a, Literal b) {
  start_window(a, b);
  std::size_t num_gates = 0;  // Of the largest window that has few enough leaves.
  while (window_.size() < max_table_gates && frontier_.size() < 2 * max_table_leaves &&
         grow_window()) {
    if (frontier_.size() <= max_table_leaves) num_gates = window_.size();
  }
  return agree_on_window(a, b, num_gates);
}

Verdict Prover::compare(Literal a, Literal b, ProofLimits limits) {
  if (limits.gates == 0) return compare_on_gates(a, b, limits.conflicts);
  start_window(a, b);
  for (std::size_t size = first_solver_window;; size *= solver_window_growth) {
    bool is_whole = false;
    while (!is_whole && window_.size() < std::min(size, limits.gates)) {
      is_whole = !grow_window();
      if (!is_whole && equals_[window_.back()] != no_literal)
        reach(node_of(equals_[window_.back()]));
    }
    work_ += window_.size() / 2;
    solver_->load(window_);
    const Verdict verdict = solver_->compare(a, b, limits.conflicts);
    if (verdict != Verdict::different) return verdict;
    if (is_whole) break;
    // The model may give the frontier values that no input does.
    if (size >= limits.gates) return Verdict::undecided;
  }
  counterexample_.clear();
  for (const Node input : frontier_) counterexample_.push_back(solver_->true_literal(input));
  return Verdict::different;
}

}  // namespace dualmap

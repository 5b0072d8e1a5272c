#include "proof/hinted_step.hpp"

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "proof/cone_tables.hpp"
#include "proof/pair_prover.hpp"

namespace dualmap {
namespace {

constexpr Node nodes_per_task = 4096;
constexpr std::size_t claims_per_task = 4;
constexpr PairLimits nearby{.gates = 1200, .conflicts = 300};
constexpr PairLimits far{.gates = 40'000, .conflicts = 20'000};
constexpr std::size_t wide_conjunction = 100;

/// By node of the logic: a literal of the graph, or no_literal. Sources have their own.
using Hints = std::vector<Literal>;

/// Calls `work(state, index)` for each index, where each thread has a state from `make_state`.
template <typename MakeState, typename Work>
void for_each_with_state(unsigned threads, std::size_t count, std::size_t per_task,
                         MakeState make_state, Work work) {
  std::vector<std::optional<decltype(make_state())>> states(threads);
  for_each_task(threads, (count + per_task - 1) / per_task, [&](std::size_t task, unsigned thread) {
    auto& state = states[thread] ? *states[thread] : states[thread].emplace(make_state());
    for (std::size_t index = task * per_task; index < std::min(count, (task + 1) * per_task);
         ++index)
      work(state, index);
  });
}

/// Proves the claims whose two cones end in the same few nodes.
class TableCheck {
 public:
  TableCheck(const SubjectGraph& graph, const Hints& hints)
      : graph_(graph), hints_(hints), tables_(graph) {}

  bool proves(const LutNetwork& network, Node signal) {
    tables_.clear();
    unsigned pin = 0;
    for (const Signal input : network.lut(signal).inputs) {
      const Literal leaf = hints_[input];
      if (leaf == no_literal || tables_.has_table(node_of(leaf))) return false;
      tables_.set_leaf(leaf, pin_truth[pin++]);
    }
    return is_table_of_hint(signal, network.lut(signal).truth);
  }

  bool proves(const SubjectGraph& logic, Node node) {
    if (is_plain_copy(logic.gates[node].translated(hints_), hints_[node])) return true;
    if (!own_tables_) own_tables_.emplace(logic);
    ConeTables& own = *own_tables_;
    own.clear();
    tables_.clear();
    unsigned pins = 0;
    const auto ends_at = [&](Node below) {
      const Literal leaf = hints_[below];
      if (below == node || leaf == no_literal) return false;
      if (!tables_.has_table(node_of(leaf)) && pins < max_lut_size)
        tables_.set_leaf(leaf, pin_truth[pins++]);
      if (tables_.has_table(node_of(leaf))) own.set_leaf(literal_of(below), tables_.table(leaf));
      return true;
    };
    return own.evaluate(node, ends_at) && is_table_of_hint(node, own.table(literal_of(node)));
  }

 private:
  [[nodiscard]] bool is_plain_copy(const Gate& gate, Literal hint) const {
    if (is_inverted(hint) || !graph_.is_gate(node_of(hint))) return false;
    const Gate& other = graph_.gates[node_of(hint)];
    return gate == other || Gate{gate.b, gate.a, gate.kind} == other;
  }
  bool is_table_of_hint(Node node, const LutTruth& table) {
    return tables_.evaluate(node_of(hints_[node])) && tables_.table(hints_[node]) == table;
  }

  const SubjectGraph& graph_;
  const Hints& hints_;
  ConeTables tables_;
  std::optional<ConeTables> own_tables_;
};

using Claim = std::array<Literal, 2>;

bool is_wide_conjunction(const Miter& miter, Node root) {
  std::vector<Node> gates = {root};
  for (std::size_t next = 0; next < gates.size() && gates.size() < wide_conjunction; ++next) {
    if (!miter.is_and(gates[next])) continue;
    for (const Literal fanin : miter.fanins(gates[next])) {
      if (!is_inverted(fanin)) gates.push_back(node_of(fanin));
    }
  }
  return gates.size() >= wide_conjunction;
}

bool prove_claim(const Miter& miter, PairProver& prover, Claim claim) {
  const Literal a = miter.resolve(claim[0]);
  const Literal b = miter.resolve(claim[1]);
  if (a == b || prover.are_plainly_equal(a, b)) return true;
  // A rebuilt tree has no proof that leaves part of it out.
  const Finding finding =
      is_wide_conjunction(miter, node_of(a)) ? Finding::undecided : prover.decide(a, b, nearby);
  return (finding == Finding::undecided ? prover.decide(a, b, far) : finding) == Finding::equal;
}

template <typename Logic>
class HintedStep {
 public:
  HintedStep(const Logic& logic, Hints hints, const SubjectGraph& graph, unsigned threads)
      : logic_(logic),
        hints_(std::move(hints)),
        graph_(graph),
        threads_(threads),
        first_gate_(static_cast<Node>(list_source_images(logic).size())),
        is_open_(count_nodes(logic)) {}

  bool prove() {
    for_each_with_state(
        threads_, count_nodes(logic_), nodes_per_task, [&] { return TableCheck(graph_, hints_); },
        [&](TableCheck& check, std::size_t index) {
          const auto node = static_cast<Node>(index);
          is_open_[node] = node >= first_gate_ && is_hinted(node) && !check.proves(logic_, node);
        });
    std::vector<Claim> open_outputs;
    const std::vector<Literal> outputs = list_outputs(logic_);
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      if (translate(hints_, outputs[i]) != graph_.outputs[i])
        open_outputs.push_back({outputs[i], graph_.outputs[i]});
    }
    return (open_outputs.empty() && std::ranges::count(is_open_, 1) == 0) ||
           prove_rest(open_outputs);
  }

 private:
  [[nodiscard]] bool is_hinted(Node node) const { return hints_[node] != no_literal; }

  /// The open nodes, and the ones without a hint below them and below these outputs.
  [[nodiscard]] std::vector<std::uint8_t> find_nodes_to_copy(std::span<const Claim> outputs) const {
    std::vector<std::uint8_t> is_copied = is_open_;
    const auto read = [&](Node node) { is_copied[node] |= std::uint8_t{!is_hinted(node)}; };
    for (const Claim& output : outputs) read(node_of(output[0]));
    for (Node node = count_nodes(logic_); node-- > first_gate_;) {
      if (is_copied[node] != 0) std::ranges::for_each(list_fanins(logic_, node), read);
    }
    return is_copied;
  }

  bool prove_rest(std::span<const Claim> outputs) const {
    Aig aig(graph_.first_gate - 1);
    aig.reserve(graph_.num_nodes());
    const std::vector<Literal> of_graph = copy_logic(graph_, aig);
    std::vector<Literal> of_logic = hints_;
    for (Literal& hint : of_logic) hint = translate(of_graph, hint);
    std::vector<Claim> claims;
    const std::vector<std::uint8_t> is_copied = find_nodes_to_copy(outputs);
    for (Node node = first_gate_; node < count_nodes(logic_); ++node) {
      if (is_copied[node] == 0) continue;
      const Literal copy = copy_node(logic_, node, of_logic, aig);
      if (!is_hinted(node)) of_logic[node] = copy;
      if (copy != of_logic[node]) claims.push_back({copy, of_logic[node]});
    }
    for (const auto& [own, other] : outputs)
      claims.push_back({translate(of_logic, own), translate(of_graph, other)});
    aig.release_hash_table();

    Miter miter(std::move(aig));
    for (const Gate& gate : graph_.gates) {
      if (gate.kind == GateKind::choice)
        miter.merge_with_lemma(translate(of_graph, gate.a), translate(of_graph, gate.b));
    }
    return prove_claims(miter, claims);
  }

  [[nodiscard]] bool prove_claims(const Miter& miter, std::span<const Claim> claims) const {
    std::atomic<bool> has_failed = false;
    for_each_with_state(
        threads_, claims.size(), claims_per_task, [&] { return PairProver(miter); },
        [&](PairProver& prover, std::size_t index) {
          if (!has_failed && !prove_claim(miter, prover, claims[index])) has_failed = true;
        });
    return !has_failed;
  }

  const Logic& logic_;
  Hints hints_;
  const SubjectGraph& graph_;
  unsigned threads_;
  Node first_gate_;
  std::vector<std::uint8_t> is_open_;  // By node: it has a hint that no table has proved.
};

/// With every input at 0.
std::vector<std::uint8_t> find_resting_values(const SubjectGraph& graph) {
  std::vector<std::uint8_t> values(graph.num_nodes());
  const auto value = [&](Literal literal) { return values[node_of(literal)] ^ (literal & 1U); };
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    const Gate& gate = graph.gates[node];
    values[node] = static_cast<std::uint8_t>(gate.apply(value(gate.a), value(gate.b)));
  }
  return values;
}

template <typename FindNode>
bool prove_by_origins(const LutNetwork& logic, const SubjectGraph& graph, unsigned threads,
                      FindNode find_node) {
  // An origin has no polarity, so one pattern decides that.
  const std::vector<std::uint8_t> in_graph = find_resting_values(graph);
  Hints hints = list_source_images(logic);
  std::vector<bool> values(hints.size());
  values[1] = true;
  for (const Lut& lut : logic.luts) {
    unsigned row = 0;
    for (unsigned pin = 0; pin < max_lut_size; ++pin)
      row |= unsigned{values[lut.inputs.ids[pin]]} << pin;
    const bool value = (lut.truth.words[row / 64] >> row % 64 & 1U) != 0;
    values.push_back(value);
    const Node node = find_node(lut.origin);
    const bool is_valid = lut.origin != no_origin && node < graph.num_nodes();
    hints.push_back(is_valid ? literal_of(node, value != (in_graph[node] != 0)) : no_literal);
  }
  return HintedStep(logic, std::move(hints), graph, threads).prove();
}

}  // namespace

bool prove_by_hints(const SubjectGraph& logic, std::span<const Literal> hints,
                    const SubjectGraph& graph, unsigned threads) {
  Hints valid = list_source_images(logic);
  valid.resize(logic.num_nodes(), no_literal);
  for (Node node = logic.first_gate; node < std::min(valid.size(), hints.size()); ++node) {
    if (node_of(hints[node]) < graph.num_nodes()) valid[node] = hints[node];
  }
  return HintedStep(logic, std::move(valid), graph, threads).prove();
}

bool prove_by_hints(const LutNetwork& logic, const SubjectGraph& graph, unsigned threads) {
  return prove_by_origins(logic, graph, threads, [](Node origin) { return origin; });
}

bool prove_by_hints(const LutNetwork& logic, const LutNetwork& earlier, unsigned threads) {
  Aig aig(earlier.num_sources);
  const std::vector<Literal> images = copy_logic(earlier, aig);
  for (const Signal sink : earlier.sinks) aig.add_output(images[sink]);
  return prove_by_origins(logic, as_graph(aig), threads, [&](Signal origin) {
    return origin < images.size() ? node_of(images[origin]) : node_of(no_literal);
  });
}

}  // namespace dualmap

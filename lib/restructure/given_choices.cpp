#include "restructure/given_choices.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string>

#include "dualmap/error.hpp"
#include "restructure/xag/prover.hpp"
#include "sat/lookalikes.hpp"

namespace dualmap {
namespace {

using Pair = std::array<Literal, 2>;

constexpr ProofLimits proof_limits{.conflicts = 2000, .gates = 50'000};
constexpr std::uint64_t base_work = 5'000'000;
constexpr std::uint64_t proof_work_per_gate = 1000;

/// `pair` is an element of the circuit's list.
[[noreturn]] void refuse(const Circuit& circuit, const Pair& pair, const std::string& adjective,
                         const std::string& cause) {
  const auto index = static_cast<std::size_t>(&pair - circuit.choices.pairs.data());
  const auto [a, b] = circuit.choices.file_variables[index];
  throw Error(circuit.choices.file, 0,
              adjective + " choice: variables " + std::to_string(a) + " and " + std::to_string(b) +
                  " " + cause);
}

[[noreturn]] void refuse_as_wrong(const Circuit& circuit, const Pair& pair) {
  refuse(circuit, pair, "wrong", "are neither equal nor opposite");
}

/// The first node of each node's class.
std::vector<Node> find_classes(const Circuit& circuit) {
  std::vector<Node> classes(circuit.aig.num_nodes());
  std::iota(classes.begin(), classes.end(), Node{0});
  const auto find = [&](Node node) {
    while (classes[node] != node) node = classes[node] = classes[classes[node]];
    return node;
  };
  for (const Pair& pair : circuit.choices.pairs) {
    const auto [early, late] = std::minmax({find(node_of(pair[0])), find(node_of(pair[1]))});
    classes[late] = early;
  }
  for (Node& first : classes) first = classes[first];
  return classes;
}

/// Searches depth first, from each class to the classes that its members read.
void refuse_cycles(const Circuit& circuit) {
  const Aig& aig = circuit.aig;
  const std::vector<Node> classes = find_classes(circuit);
  std::vector<std::vector<Node>> unvisited(aig.num_nodes());
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    for (const Literal fanin : {aig.fanin0(node), aig.fanin1(node)}) {
      unvisited[classes[node]].push_back(classes[node_of(fanin)]);
    }
  }
  std::vector<const Pair*> pair_in(aig.num_nodes());
  for (const Pair& pair : circuit.choices.pairs) {
    if (node_of(pair[0]) != node_of(pair[1])) pair_in[classes[node_of(pair[0])]] = &pair;
  }
  std::vector<bool> is_on_path(aig.num_nodes());
  std::vector<Node> path;
  for (Node root = 0; root < aig.num_nodes(); ++root) {
    for (path.assign(1, root); !path.empty();) {
      std::vector<Node>& fanins = unvisited[path.back()];
      is_on_path[path.back()] = !fanins.empty();
      if (fanins.empty()) {
        path.pop_back();
        continue;
      }
      const Node fanin = fanins.back();
      fanins.pop_back();
      if (is_on_path[fanin]) {
        // The AIG has no cycle, so some class on this one has several members.
        while (pair_in[path.back()] == nullptr) path.pop_back();
        refuse(circuit, *pair_in[path.back()], "cyclic", "are in a class that depends on itself");
      }
      path.push_back(fanin);
    }
  }
}

/// The graph of the outputs and of the choices, which no output reads. These keep their order.
SubjectGraph build_graph_with_members(const Circuit& circuit, std::vector<Literal>& images) {
  const Aig& given = circuit.aig;
  std::vector<bool> is_member(given.num_nodes());
  for (const Pair& pair : circuit.choices.pairs) {
    for (const Literal member : pair) is_member[node_of(member)] = true;
  }
  Aig aig(given.num_inputs());
  aig.reserve(given.num_ands());
  for (Node node = given.first_and(); node < given.num_nodes(); ++node) {
    const Literal copy = aig.add_and(given.fanin0(node), given.fanin1(node));
    if (is_member[node]) aig.add_output(copy);
  }
  for (const Literal output : given.outputs()) aig.add_output(output);
  SubjectGraph graph = build_subject_graph(aig, images);
  graph.outputs.clear();
  for (const Literal output : given.outputs()) graph.outputs.push_back(translate(images, output));
  return graph;
}

/// Two literals of the graph that a pair says are equal.
struct Claim {
  Literal early = 0;
  Literal late = 0;
  const Pair* pair = nullptr;
};

/// In topological order. The file gives no phases, so they come from simulation.
std::vector<Claim> simulate_claims(const Circuit& circuit, const SubjectGraph& graph,
                                   const std::vector<Literal>& images) {
  BasicLookalikes<PlainView> lookalikes({graph});
  std::vector<Claim> claims;
  for (const Pair& pair : circuit.choices.pairs) {
    const auto [early, late] =
        std::minmax({node_of(images[node_of(pair[0])]), node_of(images[node_of(pair[1])])});
    if (!lookalikes.look_alike(early, late)) refuse_as_wrong(circuit, pair);
    if (early != late) claims.push_back({lookalikes.normal(early), lookalikes.normal(late), &pair});
  }
  std::ranges::stable_sort(claims, {}, &Claim::late);
  return claims;
}

}  // namespace

ChoiceBuilder::Places add_given_choices(ChoiceBuilder& builder, const Circuit& circuit,
                                        std::size_t& num_undecided) {
  if (!circuit.choices.fault.empty()) {
    throw Error(circuit.choices.file, 0, "malformed choices: " + circuit.choices.fault);
  }
  std::vector<Literal> images;
  const SubjectGraph graph = build_graph_with_members(circuit, images);
  const std::vector<Claim> claims = simulate_claims(circuit, graph, images);
  refuse_cycles(circuit);

  const ChoiceBuilder::Places places = builder.add(graph, {}, false);
  const std::uint64_t budget = base_work + proof_work_per_gate * graph.num_nodes();
  Prover prover(graph);
  num_undecided = 0;
  for (const auto& [early, late, pair] : claims) {
    Verdict verdict = prover.are_locally_equal(early, late) ? Verdict::equal : Verdict::undecided;
    if (verdict == Verdict::undecided && prover.work() < budget) {
      verdict = prover.compare(early, late, proof_limits);
    }
    if (verdict == Verdict::different) refuse_as_wrong(circuit, *pair);
    if (verdict == Verdict::equal) {
      prover.note_equal(early, late);
      builder.equate(translate(places, early), translate(places, late));
    } else {
      ++num_undecided;
    }
  }
  for (Literal& image : images) image = translate(places, image);
  return images;
}

}  // namespace dualmap

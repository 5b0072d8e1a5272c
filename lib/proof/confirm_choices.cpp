#include "proof/confirm_choices.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>
#include <utility>
#include <vector>

#include "proof/logic_copy.hpp"

namespace dualmap {
namespace {

/// Sets of literals that are equal, and the gates that are known between them.
class Congruence {
 public:
  explicit Congruence(const SubjectGraph& graph) : parents_(list_source_images(graph)) {}

  Literal add_class() {
    parents_.push_back(literal_of(static_cast<Node>(parents_.size())));
    return parents_.back();
  }

  /// The earliest literal of its class.
  Literal find(Literal literal) {
    while (node_of(parents_[node_of(literal)]) != node_of(literal)) {
      Literal& parent = parents_[node_of(literal)];
      parent = translate(parents_, parent);
      literal = invert_if(parent, is_inverted(literal));
    }
    return literal;
  }

  void unite(Literal a, Literal b) {
    const auto [early, late] = std::minmax({find(a), find(b)});
    if (node_of(early) == node_of(late)) return;
    parents_[node_of(late)] = invert_if(early, is_inverted(late));
    has_united_ = true;
  }

  /// What the gate is known to equal, or no_literal.
  Literal look_up(Gate gate) {
    const bool inverted = normalize(gate);
    if (const Literal folded = fold(gate); folded != no_literal) return invert_if(folded, inverted);
    const auto entry = outputs_.find(key_of(gate));
    return entry == outputs_.end() ? no_literal : invert_if(find(entry->second), inverted);
  }

  void add_gate(Gate gate, Literal output) {
    if (const Literal known = look_up(gate); known != no_literal) return unite(known, output);
    output = invert_if(output, normalize(gate));
    outputs_.emplace(key_of(gate), output);
    gates_.emplace_back(gate, output);
  }

  /// Files the gates anew until no two classes have united.
  void close() {
    while (std::exchange(has_united_, false)) {
      outputs_.clear();
      for (const auto& [gate, output] : std::exchange(gates_, {})) add_gate(gate, output);
    }
  }

 private:
  /// Says whether that has inverted it.
  bool normalize(Gate& gate) {
    const auto [low, high] = std::minmax({find(gate.a), find(gate.b)});
    const bool is_xor = gate.kind == GateKind::xor_gate;
    gate = {is_xor ? literal_of(node_of(low)) : low, is_xor ? literal_of(node_of(high)) : high,
            gate.kind};
    return is_xor && is_inverted(low ^ high);
  }
  static Literal fold(const Gate& gate) {
    if (gate.kind != GateKind::xor_gate) return fold_and(gate.a, gate.b);
    if (gate.a == gate.b) return literal_false;
    return gate.a == literal_false ? gate.b : no_literal;
  }
  /// The order of the fanins tells the two kinds apart.
  static std::uint64_t key_of(const Gate& gate) {
    return std::rotl(std::uint64_t{gate.a} << 32U | gate.b,
                     gate.kind == GateKind::xor_gate ? 32 : 0);
  }

  std::vector<Literal> parents_;
  std::vector<std::pair<Gate, Literal>> gates_;
  std::unordered_map<std::uint64_t, Literal> outputs_;
  bool has_united_ = false;
};

/// Takes the classes of the version before, if any, and returns those of this one.
std::vector<Literal> add_version(Congruence& congruence, const Version& version,
                                 const std::vector<Literal>& before) {
  const SubjectGraph& graph = version.graph;
  std::vector<Literal> classes = list_source_images(graph);
  classes.resize(graph.num_nodes(), no_literal);
  for (Node old = graph.first_gate; old < std::min(before.size(), version.images.size()); ++old) {
    const Literal image = version.images[old];
    if (node_of(image) >= graph.num_nodes()) continue;
    Literal& own = classes[node_of(image)];
    const Literal same = invert_if(before[old], is_inverted(image));
    own == no_literal ? static_cast<void>(own = same) : congruence.unite(own, same);
  }
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    if (classes[node] == no_literal) classes[node] = congruence.add_class();
    congruence.add_gate(graph.gates[node].translated(classes), classes[node]);
  }
  return classes;
}

}  // namespace

std::optional<SubjectGraph> confirm_choices(const Derivation& derivation) {
  SubjectGraph graph = *derivation.choices;
  Congruence congruence(graph);
  std::vector<Literal> last;
  for (const auto& version : derivation.versions) last = add_version(congruence, *version, last);
  congruence.close();

  std::vector<Literal> classes = list_source_images(graph);
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    Gate& gate = graph.gates[node];
    const Gate over_classes = gate.translated(classes);
    const auto [a, b, kind] = over_classes;
    if (kind != GateKind::choice) {
      classes.push_back(a == no_literal || b == no_literal ? no_literal
                                                           : congruence.look_up(over_classes));
      continue;
    }
    // A choice from the input file has no trail. It becomes a buffer of the fanin that is known.
    if (a == no_literal) gate.a = gate.b;
    if (a != b) gate.b = gate.a;
    classes.push_back(translate(classes, gate.a));
  }
  const std::vector<Literal>& outputs = derivation.versions.back()->graph.outputs;
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    const Literal own = translate(classes, graph.outputs[i]);
    if (own == no_literal || congruence.find(own) != congruence.find(translate(last, outputs[i])))
      return {};
  }
  return graph;
}

}  // namespace dualmap

#include "restructure/choices.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

constexpr unsigned max_members = 5;

/// A way to compute a class, over classes.
struct Member {
  Gate gate;
  Literal output;
};

/// Writes the classes that the outputs reach, depth first, and drops the members that close cycles.
///
/// Members are numbered as the pool's nodes, and a class by its first member, which reads only
/// earlier classes. So every cycle has some other member on it, and first members always stay.
class Emitter {
 public:
  Emitter(std::vector<Member> members, const std::vector<std::uint32_t>& readers, Node first_gate)
      : members_(std::move(members)),
        readers_(readers),
        next_(members_.size()),
        is_on_path_(members_.size()) {
    result_.graph.first_gate = first_gate;
    result_.graph.gates.resize(first_gate);
    result_.images.assign(members_.size(), no_literal);
    for (Node node = 0; node < first_gate; ++node) result_.images[node] = literal_of(node);
    for (Node member = first_gate; member < members_.size(); ++member) {
      const Node first = node_of(members_[member].output);
      if (first != member) next_[member] = std::exchange(next_[first], member);
    }
  }

  void add_output(Literal output) {
    if (result_.images[node_of(output)] == no_literal) descend(node_of(output));
    while (!path_.empty()) {
      Step& step = path_.back();
      const Node fanin = missing_fanin(step);
      if (fanin == 0) {
        result_.images[step.node] = emit(step.node);
        ascend();
      } else if (is_on_path_[fanin]) {
        break_cycle(fanin);
      } else {
        descend(fanin);
      }
    }
    drivers_.add_output(translate(result_.images, output));
  }

  Version take() {
    result_.graph.expected_readers.resize(result_.graph.num_nodes());
    return std::move(result_);
  }

 private:
  struct Step {
    Node node;
    Node member;  ///< The one whose fanin is being written.
  };

  void descend(Node node) {
    is_on_path_[node] = true;
    path_.push_back({node, node});
  }

  void ascend() {
    is_on_path_[path_.back().node] = false;
    path_.pop_back();
  }

  /// Drops the nearest member on the path that reads a class no earlier than its own.
  void break_cycle(Node fanin) {
    while (fanin < path_.back().node) {
      fanin = path_.back().node;
      ascend();
    }
    Node before = path_.back().node;
    while (next_[before] != path_.back().member) before = next_[before];
    next_[before] = next_[next_[before]];
  }

  /// The newest, which are the likeliest to be good, and then the first.
  template <typename Visit>
  void for_each_member(Node node, Visit visit) const {
    Node member = next_[node];
    for (unsigned count = 1; member != 0 && count < max_members; ++count, member = next_[member]) {
      visit(member);
    }
    visit(node);
  }

  [[nodiscard]] Node missing_fanin(Step& step) const {
    Node missing = 0;
    for_each_member(step.node, [&](Node member) {
      for (const Literal fanin : {members_[member].gate.a, members_[member].gate.b}) {
        if (missing != 0 || result_.images[node_of(fanin)] != no_literal) continue;
        missing = node_of(fanin);
        step.member = member;
      }
    });
    return missing;
  }

  Literal emit(Node node) {
    Literal folded = no_literal;
    distinct_.clear();
    for_each_member(node, [&](Node index) {
      const Member& member = members_[index];
      Gate gate = member.gate.translated(result_.images);
      if (gate.a > gate.b) std::swap(gate.a, gate.b);
      if (const Literal same = fold_gate(gate); same != no_literal)
        folded = invert_if(same, is_inverted(member.output));
      // Two gates of one function over the same two nodes have the same cuts.
      const auto is_twin = [&](const Member& other) {
        return node_of(other.gate.a) == node_of(gate.a) && node_of(other.gate.b) == node_of(gate.b);
      };
      if (std::ranges::none_of(distinct_, is_twin)) distinct_.push_back({gate, member.output});
    });
    if (folded != no_literal) return folded;

    Literal chain = no_literal;
    for (const Member& member : distinct_) {
      const Literal literal =
          invert_if(add_gate(member.gate, readers_[node]), is_inverted(member.output));
      chain = chain == no_literal ? literal
                                  : add_gate({chain, literal, GateKind::choice}, readers_[node]);
    }
    return chain;
  }

  Literal add_gate(const Gate& gate, std::uint32_t readers) {
    SubjectGraph& graph = result_.graph;
    graph.gates.push_back(gate);
    graph.expected_readers.resize(graph.num_nodes());
    graph.expected_readers.back() = readers;
    return literal_of(graph.num_nodes() - 1);
  }

  std::vector<Member> members_;
  const std::vector<std::uint32_t>& readers_;
  std::vector<Node> next_;  // From a class's first member through the others, newest first.
  std::vector<bool> is_on_path_;
  Version result_;
  OutputDrivers drivers_{result_.graph};
  std::vector<Step> path_;
  std::vector<Member> distinct_;
};

}  // namespace

Literal ChoiceBuilder::representative(Literal place) {
  while (classes_.size() < pool_.num_nodes())
    classes_.push_back(literal_of(static_cast<Node>(classes_.size())));
  while (node_of(classes_[node_of(place)]) != node_of(place)) {
    Literal& parent = classes_[node_of(place)];
    parent = translate(classes_, parent);
    place = invert_if(parent, is_inverted(place));
  }
  return place;
}

void ChoiceBuilder::equate(Literal a, Literal b) {
  const auto [early, late] = std::minmax({representative(a), representative(b)});
  if (node_of(early) != node_of(late))
    classes_[node_of(late)] = invert_if(early, is_inverted(late));
}

ChoiceBuilder::Places ChoiceBuilder::add(const SubjectGraph& graph, Places known,
                                         bool sets_readers) {
  known.resize(graph.num_nodes(), no_literal);
  for (Node node = 0; node < graph.first_gate; ++node) known[node] = literal_of(node);
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    const Literal place = pool_.add(graph.gates[node].translated(known));
    if (known[node] != no_literal) equate(place, known[node]);
    known[node] = representative(place);
  }
  // A node of another version has readers only in logic that will mostly go unused.
  if (!sets_readers) return known;
  std::vector<std::uint32_t> readers = graph.count_readers();
  for (const Literal output : graph.outputs) ++readers[node_of(output)];
  readers_.assign(pool_.num_nodes(), 0);
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    readers_[node_of(representative(known[node]))] = readers[node];
  }
  return known;
}

ChoiceBuilder::Places ChoiceBuilder::follow(const Places& before, const Version& pass) {
  Places after(pass.graph.num_nodes(), no_literal);
  for (Node node = 0; node < before.size(); ++node) {
    const Literal image = pass.images[node];
    if (image == no_literal || before[node] == no_literal) continue;
    const Literal place = invert_if(before[node], is_inverted(image));
    if (after[node_of(image)] != no_literal) equate(after[node_of(image)], place);
    after[node_of(image)] = place;
  }
  return after;
}

Version ChoiceBuilder::finish(std::span<const Literal> outputs) {
  std::vector<Literal> classes(pool_.num_nodes());
  for (Node node = 0; node < classes.size(); ++node)
    classes[node] = representative(literal_of(node));
  std::vector<Member> members(classes.size());
  for (Node node = pool_.first_gate(); node < classes.size(); ++node) {
    members[node] = {pool_.gate(node).translated(classes), classes[node]};
  }
  readers_.resize(pool_.num_nodes());
  Emitter emitter(std::move(members), readers_, pool_.first_gate());
  for (const Literal output : outputs) emitter.add_output(translate(classes, output));
  Version result = emitter.take();
  for (Literal& image : classes) image = translate(result.images, image);
  result.images = std::move(classes);
  return result;
}

}  // namespace dualmap

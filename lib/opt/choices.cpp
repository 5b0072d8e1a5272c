#include "opt/choices.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "map/tune.hpp"

namespace dualmap {
namespace {

#define max_members std::size_t(TUNEI("MEM", 5))

/// A way to compute a class, over classes.
struct Member {
  Gate gate;
  Literal output;
};

/// Lists of numbers, grouped by a node.
class Lists {
 public:
  /// `for_each_entry` calls its argument with each node and number.
  template <typename ForEachEntry>
  Lists(Node num_nodes, ForEachEntry for_each_entry) : starts_(std::size_t{num_nodes} + 2) {
    for_each_entry([&](Node node, std::uint32_t) { ++starts_[node + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    entries_.resize(starts_.back());
    for_each_entry([&](Node node, std::uint32_t entry) { entries_[starts_[node + 1]++] = entry; });
  }
  std::span<const std::uint32_t> operator[](Node node) const {
    return {entries_.data() + starts_[node], entries_.data() + starts_[node + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> entries_;
};

/// Says which members can stay without closing a cycle. A member is ready once the classes that it
/// reads are closed, and a class closes once all its members are ready. When that gets stuck, the
/// earliest open class closes with those that are: its first member reads only earlier classes.
std::vector<bool> find_acyclic_members(const std::vector<Member>& members, Node first_gate,
                                       Node num_nodes) {
  const Lists readers(num_nodes, [&](auto visit) {
    for (std::uint32_t i = 0; i < members.size(); ++i) {
      visit(node_of(members[i].gate.a), i);
      visit(node_of(members[i].gate.b), i);
    }
  });
  std::vector<std::uint32_t> unready(num_nodes);
  for (const Member& member : members) ++unready[node_of(member.output)];
  std::vector<std::uint8_t> closed_fanins(members.size());
  std::vector<bool> is_kept(members.size());
  std::vector<bool> is_closed(num_nodes);
  std::vector<Node> closing;
  for (Node earliest = 0; earliest < num_nodes; ++earliest) {
    if (is_closed[earliest]) continue;
    is_closed[earliest] = true;
    for (closing.assign(1, earliest); !closing.empty();) {
      const Node node = closing.back();
      closing.pop_back();
      for (const std::uint32_t reader : readers[node]) {
        const Node own = node_of(members[reader].output);
        if (++closed_fanins[reader] < 2 || is_closed[own] || own < first_gate) continue;
        is_kept[reader] = true;
        if (--unready[own] > 0) continue;
        is_closed[own] = true;
        closing.push_back(own);
      }
    }
  }
  return is_kept;
}

/// Writes the classes that the outputs reach, depth first.
class Emitter {
 public:
  Emitter(const std::vector<Member>& members, const std::vector<std::uint32_t>& readers,
          Node first_gate)
      : members_(members),
        readers_(readers),
        by_class_(static_cast<Node>(readers.size()), [&](auto visit) {
          for (std::uint32_t i = 0; i < members.size(); ++i) visit(node_of(members[i].output), i);
        }) {
    result_.graph.first_gate = first_gate;
    result_.graph.gates.resize(first_gate);
    result_.images.assign(readers.size(), no_literal);
    for (Node node = 0; node < first_gate; ++node) result_.images[node] = literal_of(node);
  }

  void add_output(Literal output) {
    path_.assign(1, node_of(output));
    while (!path_.empty()) {
      const Node node = path_.back();
      if (const Node fanin = result_.images[node] == no_literal ? missing_fanin(node) : 0;
          fanin != 0) {
        path_.push_back(fanin);
        continue;
      }
      if (result_.images[node] == no_literal) result_.images[node] = emit(node);
      path_.pop_back();
    }
    drivers_.add_output(translate(result_.images, output));
  }

  Restructured take() {
    result_.graph.expected_readers.resize(result_.graph.num_nodes());
    return std::move(result_);
  }

 private:
  /// The first, which is the original, and the newest, which are the likeliest to be good.
  template <typename Visit>
  void for_each_member(Node node, Visit visit) const {
    const std::span<const std::uint32_t> all = by_class_[node];
    for (std::size_t i = all.size(); i-- > 1 && all.size() - i < max_members;)
      visit(members_[all[i]]);
    visit(members_[all[0]]);
  }

  [[nodiscard]] Node missing_fanin(Node node) const {
    Node missing = 0;
    for_each_member(node, [&](const Member& member) {
      for (const Node fanin : {node_of(member.gate.a), node_of(member.gate.b)}) {
        if (missing == 0 && result_.images[fanin] == no_literal) missing = fanin;
      }
    });
    return missing;
  }

  Literal emit(Node node) {
    Literal folded = no_literal;
    distinct_.clear();
    for_each_member(node, [&](const Member& member) {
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

  const std::vector<Member>& members_;
  const std::vector<std::uint32_t>& readers_;
  Lists by_class_;
  Restructured result_;
  OutputDrivers drivers_{result_.graph};
  std::vector<Node> path_;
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
  std::vector<std::uint32_t> readers = graph.count_readers();
  for (const Literal output : graph.outputs) ++readers[node_of(output)];
  readers_.resize(pool_.num_nodes());
  if (sets_readers && TUNEI("RD", 1))
    for (auto& r : readers_) r = TUNEI("RD", 1) == 1 ? std::min(r, 1U) : (r + 1) / 2;
  if (!sets_readers && TUNEI("RD2", 1))
    for (auto& r : readers) r = 1;
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    std::uint32_t& expected = readers_[node_of(representative(known[node]))];
    if (sets_readers || expected == 0)
      expected = TUNEI("RMAX", 0) ? std::max(expected, readers[node]) : readers[node];
  }
  return known;
}

ChoiceBuilder::Places ChoiceBuilder::follow(const Places& before, const Restructured& pass) {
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

Restructured ChoiceBuilder::finish(std::span<const Literal> outputs) {
  std::vector<Literal> classes(pool_.num_nodes());
  for (Node node = 0; node < classes.size(); ++node)
    classes[node] = representative(literal_of(node));
  std::vector<Member> members;
  members.reserve(classes.size());
  for (Node node = pool_.first_gate(); node < classes.size(); ++node) {
    members.push_back({pool_.gate(node).translated(classes), classes[node]});
  }
  const std::vector<bool> is_kept =
      find_acyclic_members(members, pool_.first_gate(), pool_.num_nodes());
  std::size_t count = 0;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (is_kept[i]) members[count++] = members[i];
  }
  members.resize(count);

  readers_.resize(pool_.num_nodes());
  Emitter emitter(members, readers_, pool_.first_gate());
  for (const Literal output : outputs) emitter.add_output(translate(classes, output));
  Restructured result = emitter.take();
  for (Literal& image : classes) image = translate(result.images, image);
  result.images = std::move(classes);
  return result;
}

}  // namespace dualmap

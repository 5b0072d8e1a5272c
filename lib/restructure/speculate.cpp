#include "restructure/speculate.hpp"

#include <algorithm>
#include <array>

#include "base/small_list.hpp"
#include "restructure/xag/rebuild.hpp"

namespace dualmap {
namespace {

/// A control signal has at least this many readers.
constexpr std::uint32_t least_readers = 24;
/// It is late from this share of the latest level that it may have.
constexpr std::uint64_t critical_percent = 75;

/// A node's function for each value of its control signals.
struct Cases {
  SmallList<Node, 2> controls;
  std::array<Literal, 4> literals{};
};

std::vector<bool> find_controls(const SubjectGraph& graph) {
  const std::vector<std::uint32_t> levels = graph.count_levels();
  const std::vector<std::uint32_t> readers = graph.count_readers();
  const std::vector<std::uint32_t> latest = count_latest_levels(graph);
  std::vector<bool> is_control(graph.num_nodes());
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    is_control[node] = readers[node] >= least_readers &&
                       100 * std::uint64_t{levels[node]} >= critical_percent * latest[node];
  }
  return is_control;
}

class Speculator {
 public:
  explicit Speculator(const SubjectGraph& graph)
      : graph_(graph),
        xag_(make_xag_for(graph)),
        images_(graph.num_nodes()),
        cases_(graph.num_nodes()) {}

  Version run() && {
    const std::vector<bool> is_control = find_controls(graph_);
    for (Node node = 0; node < graph_.num_nodes(); ++node) {
      images_[node] = graph_.is_gate(node) ? copy(node) : literal_of(node);
      if (is_control[node]) {
        cases_[node] = {.controls = {},
                        .literals = {literal_false, literal_true, literal_false, literal_true}};
        cases_[node].controls.push_back(node);
      }
    }
    for (const Literal output : graph_.outputs)
      xag_.reference(node_of(translate(images_, output)), 1);
    return compact(xag_, std::move(images_), graph_.outputs);
  }

 private:
  [[nodiscard]] std::uint32_t level(Literal literal) const { return xag_.level(node_of(literal)); }

  /// The fanin's literal in one case of `controls`.
  [[nodiscard]] Literal in_case(Literal fanin, const Cases& reader, unsigned values) const {
    const Cases& own = cases_[node_of(fanin)];
    unsigned own_values = 0;
    for (unsigned i = 0; i < own.controls.size(); ++i) {
      const auto place =
          std::ranges::find(reader.controls, own.controls[i]) - reader.controls.begin();
      if (place == reader.controls.size()) return translate(images_, fanin);
      own_values |= (values >> place & 1U) << i;
    }
    if (own.controls.empty()) return translate(images_, fanin);
    return invert_if(own.literals[own_values], is_inverted(fanin));
  }

  Literal select(Node control, Literal if_false, Literal if_true) {
    if (if_false == if_true) return if_true;
    const Literal high = xag_.add({images_[control], if_true});
    return invert(xag_.add({invert(high), invert(xag_.add({invert(images_[control]), if_false}))}));
  }

  Literal copy(Node node) {
    const Gate& gate = graph_.gates[node];
    const Literal plain = xag_.add(gate.translated(images_));
    SmallList<Node, 4> controls(cases_[node_of(gate.a)].controls);
    for (const Node control : cases_[node_of(gate.b)].controls) controls.add_if_new(control);
    if (controls.empty()) return plain;
    // Where a third arrives, the cases start afresh from the latest.
    const Node latest = std::ranges::max(
        controls, {}, [&](Node control) { return std::pair(level(images_[control]), control); });
    controls.remove(latest);
    Cases& own = cases_[node];
    if (controls.size() == 1) own.controls.push_back(controls[0]);
    own.controls.push_back(latest);
    for (unsigned values = 0; values < 4; ++values) {
      own.literals[values] =
          xag_.add({in_case(gate.a, own, values), in_case(gate.b, own, values), gate.kind});
    }
    Literal selected = select(own.controls[0], own.literals[0], own.literals[1]);
    if (own.controls.size() == 2) {
      selected = select(own.controls[1], selected,
                        select(own.controls[0], own.literals[2], own.literals[3]));
    }
    return level(selected) < level(plain) ? selected : plain;
  }

  const SubjectGraph& graph_;
  Xag xag_;
  std::vector<Literal> images_;
  std::vector<Cases> cases_;
};

}  // namespace

Version speculate(const SubjectGraph& graph) { return Speculator(graph).run(); }

}  // namespace dualmap

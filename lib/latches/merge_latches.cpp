#include "latches/merge_latches.hpp"

#include <algorithm>
#include <utility>

#include "network/subject_graph.hpp"

namespace dualmap {
namespace {

class LatchMerger {
 public:
  LatchMerger(const Circuit& design, const Invariants& invariants)
      : design_(design),
        aig_(design.aig),
        equals_(aig_.num_nodes(), no_literal),
        latch_at_(aig_.first_and()),
        is_live_(aig_.num_nodes()),
        images_(aig_.num_nodes(), no_literal),
        new_sinks_(aig_.outputs().size()) {
    for (const ClockInvariants& clock : invariants) {
      for (const Equality& equality : clock.equalities) {
        if (equals_[equality.node] == no_literal) equals_[equality.node] = equality.equal;
      }
    }
    for (const Latch& latch : design.latches) latch_at_[node_of(Aig::input(latch.source))] = &latch;
  }

  Circuit run() && {
    find_live_nodes();
    Circuit merged = design_;
    // These describe the logic in every state, reachable or not.
    merged.given_gates.reset();
    merged.choices = {};
    copy_logic(merged);
    copy_sinks(merged);
    renumber_terminals(merged);
    for (InnerNet& net : merged.inner_nets) net.literal = translate(images_, net.literal);
    std::erase_if(merged.inner_nets, [](const InnerNet& net) {
      return net.literal == no_literal || node_of(net.literal) == 0;
    });
    return merged;
  }

 private:
  [[nodiscard]] bool stays(const Latch& latch) const {
    const Node node = node_of(Aig::input(latch.source));
    return is_live_[node] && equals_[node] == no_literal;
  }
  [[nodiscard]] std::string name_of(std::uint32_t source) const {
    return std::string(design_.names[design_.source_names[source]]);
  }

  /// False for the pins of the latches that this picks.
  template <typename Test>
  [[nodiscard]] std::vector<bool> mark_sinks_without(Test is_picked) const {
    std::vector<bool> marks(aig_.outputs().size(), true);
    for (const Latch& latch : design_.latches) {
      if (!is_picked(latch)) continue;
      marks[latch.data_sink] = false;
      if (latch.control_sink) marks[*latch.control_sink] = false;
    }
    return marks;
  }

  void find_live_nodes() {
    std::vector<Node> pending;
    const auto reach = [&](Literal literal) {
      if (!is_live_[node_of(literal)]) pending.push_back(node_of(literal));
      is_live_[node_of(literal)] = true;
    };
    const std::vector<bool> is_observed = mark_sinks_without([](const Latch&) { return true; });
    for (std::size_t sink = 0; sink < is_observed.size(); ++sink) {
      if (is_observed[sink]) reach(aig_.outputs()[sink]);
    }
    while (!pending.empty()) {
      const Node node = pending.back();
      pending.pop_back();
      if (equals_[node] != no_literal) {
        reach(equals_[node]);
      } else if (aig_.is_and(node)) {
        reach(aig_.fanin0(node));
        reach(aig_.fanin1(node));
      } else if (const Latch* latch = latch_at_[node]) {
        reach(aig_.outputs()[latch->data_sink]);
        if (latch->control_sink) reach(aig_.outputs()[*latch->control_sink]);
      }
    }
  }

  void copy_logic(Circuit& merged) {
    merged.source_names.clear();
    images_[0] = literal_false;
    for (Node node = 1; node < aig_.first_and(); ++node) {
      if (latch_at_[node] != nullptr && !stays(*latch_at_[node])) continue;
      images_[node] = Aig::input(static_cast<std::uint32_t>(merged.source_names.size()));
      merged.source_names.push_back(design_.source_names[node - 1]);
    }
    merged.aig = Aig(static_cast<std::uint32_t>(merged.source_names.size()));
    for (const Node node : order_by_level(aig_.count_levels())) {
      if (equals_[node] != no_literal) {
        images_[node] = translate(images_, equals_[node]);
      } else if (aig_.is_and(node) && is_live_[node]) {
        images_[node] = merged.aig.add_and(translate(images_, aig_.fanin0(node)),
                                           translate(images_, aig_.fanin1(node)));
      }
    }
    merged.aig.release_hash_table();
  }

  void copy_sinks(Circuit& merged) {
    const std::vector<bool> is_kept =
        mark_sinks_without([&](const Latch& latch) { return !stays(latch); });
    for (std::size_t sink = 0; sink < is_kept.size(); ++sink) {
      new_sinks_[sink] = static_cast<std::uint32_t>(merged.aig.outputs().size());
      if (is_kept[sink]) merged.aig.add_output(translate(images_, aig_.outputs()[sink]));
    }
  }

  void renumber_terminals(Circuit& merged) const {
    const auto new_source = [&](std::uint32_t source) {
      return node_of(translate(images_, Aig::input(source))) - 1;
    };
    merged.latches.clear();
    for (Latch latch : design_.latches) {
      if (!stays(latch)) {
        merged.merged_latches.push_back(describe_fate(latch));
        continue;
      }
      latch.source = new_source(latch.source);
      latch.data_sink = new_sinks_[latch.data_sink];
      if (latch.control_sink) latch.control_sink = new_sinks_[*latch.control_sink];
      latch.fix_start();
      merged.latches.push_back(latch);
    }
    for (Box& box : merged.boxes) {
      for (BoxPin& pin : box.pins)
        pin.terminal = pin.is_output ? new_source(pin.terminal) : new_sinks_[pin.terminal];
    }
  }

  [[nodiscard]] MergedLatch describe_fate(const Latch& latch) const {
    using enum MergedLatch::Fate;
    const std::string name = name_of(latch.source);
    const Literal equal = translate(equals_, Aig::input(latch.source));
    if (translate(images_, equal) == no_literal) return {name, is, "unused"};
    if (node_of(equal) == 0) return {name, is, is_inverted(equal) ? "1" : "0"};
    return {name, is_inverted(equal) ? inverts : equals, name_of(node_of(equal) - 1)};
  }

  const Circuit& design_;
  const Aig& aig_;
  std::vector<Literal> equals_;         // By node, or no_literal.
  std::vector<const Latch*> latch_at_;  // By node.
  std::vector<bool> is_live_;
  std::vector<Literal> images_;
  std::vector<std::uint32_t> new_sinks_;
};

}  // namespace

Circuit merge_latches(const Circuit& design, const Invariants& invariants) {
  return LatchMerger(design, invariants).run();
}

}  // namespace dualmap

#include "map/wide_cuts.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <unordered_map>

#include "logic/bound_code.hpp"
#include "map/cuts/cut_merger.hpp"
#include "map/cuts/cut_store.hpp"
#include "map/cuts/early_cut.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr unsigned plain_cuts = 6;
constexpr MergeLimits wide_limits{.lut_size = cut_width, .ranked_cuts = 16, .small_cuts = 2};
constexpr Area lut_flow = 256;
constexpr std::size_t most_remembered = 1U << 17U;

class WideRound {
 public:
  WideRound(const SubjectGraph& graph, unsigned lut_size, bool vector_instructions)
      : graph_(graph),
        lut_size_(lut_size),
        plain_{{{lut_size, plain_cuts}, {}, vector_instructions}, CutStore(graph.num_nodes())},
        wide_{{wide_limits, {}, vector_instructions}, CutStore(graph.num_nodes())},
        costs_(graph.num_nodes()),
        options_(graph.num_nodes()),
        early_(graph, costs_, lut_size, CoverSettings().early_cut_steps) {}

  std::vector<WideCut> run() && {
    std::vector<std::uint32_t> waiting = readers_;
    for (Node node = graph_.first_gate; node < graph_.num_nodes(); ++node) {
      choose(node);
      for (const Literal fanin : {graph_.gates[node].a, graph_.gates[node].b}) {
        if (--waiting[node_of(fanin)] > 0) continue;
        plain_.store.release(node_of(fanin));
        wide_.store.release(node_of(fanin));
      }
    }
    return collect();
  }

 private:
  struct Enumeration {
    CutMerger merger;
    CutStore store;
  };
  /// A gate's fastest single LUT, and a wide cut if that is faster still.
  struct Options {
    Leaves plain;
    Cut wide;
    unsigned free = 0;
  };
  struct Shape {
    CutTruth truth;
    unsigned late = 0;
    bool operator==(const Shape&) const = default;
  };
  struct ShapeHash {
    std::size_t operator()(const Shape& shape) const { return digest_of(shape.truth) + shape.late; }
  };

  [[nodiscard]] Time latest_of(const Leaves& leaves) const {
    Time latest = 0;
    for (const Node leaf : leaves.ids) latest = std::max(latest, costs_[leaf].arrival);
    return latest;
  }

  void merge(Enumeration& cuts, const Gate& gate, Time typical) {
    cuts.merger.merge({gate, cuts.store[node_of(gate.a)], cuts.store[node_of(gate.b)],
                       Ranking(Ranking::never, typical), costs_.data()},
                      set_);
  }

  void choose(Node node) {
    const Gate& gate = graph_.gates[node];
    const Time typical = std::max(costs_[node_of(gate.a)].arrival, costs_[node_of(gate.b)].arrival);
    Options& options = options_[node];
    merge(plain_, gate, typical);
    options.plain = set_.view().cut(0).inputs;
    if (typical > 0 && latest_of(options.plain) >= typical) {
      if (const std::optional<Cut> cut = early_.find(node, typical)) {
        options.plain = cut->inputs;
        set_.insert(*cut);
      }
    }
    plain_.store.save(node, set_);
    Time latest = latest_of(options.plain);

    merge(wide_, gate, typical);
    wide_.store.save(node, set_);
    for (unsigned i = 0; i < set_.num_cuts; ++i) {
      const Cut cut = set_.view().cut(i);
      const Time own = latest_of(cut.inputs);
      if (own >= latest) continue;
      if (cut.inputs.size() <= lut_size_) {
        options.plain = cut.inputs;
      } else if (const std::optional<unsigned> free = free_set_of(cut, own)) {
        options.wide = cut;
        options.free = *free;
      } else {
        continue;
      }
      latest = own;
    }
    // Ranked by size alone, the cuts that are kept reach fewer levels.
    Area flow = lut_flow;
    for (const Node leaf : options.plain) flow += costs_[leaf].flow;
    flow /= static_cast<Area>(std::max(1U, readers_[node]));
    costs_[node] = {std::min(flow, max_leaf_flow - 1), latest + 1};
  }

  std::optional<unsigned> free_set_of(const Cut& cut, Time latest) {
    unsigned late = 0;
    for (unsigned pin = 0; pin < cut.inputs.size(); ++pin)
      late |= unsigned{costs_[cut.inputs.ids[pin]].arrival == latest} << pin;
    if (count_bits(late) >= lut_size_) return {};
    if (free_sets_.size() == most_remembered) free_sets_.clear();
    const auto [entry, is_new] = free_sets_.try_emplace({cut.truth, late});
    if (is_new) entry->second = find_free_set(cut.truth, cut.inputs.size(), late, lut_size_);
    return entry->second;
  }

  [[nodiscard]] std::vector<WideCut> collect() const {
    constexpr Time unneeded = std::numeric_limits<Time>::max();
    Time depth = 0;
    for (const Literal output : graph_.outputs)
      depth = std::max(depth, costs_[node_of(output)].arrival);
    std::vector<Time> due(graph_.num_nodes(), unneeded);
    for (const Literal output : graph_.outputs) due[node_of(output)] = depth;
    const auto need = [&](Node leaf, Time time) { due[leaf] = std::min(due[leaf], time); };

    std::vector<WideCut> chosen;
    for (Node node = graph_.num_nodes(); node-- > graph_.first_gate;) {
      if (due[node] == unneeded) continue;
      const auto& [plain, cut, free] = options_[node];
      if (latest_of(plain) < due[node]) {
        for (const Node leaf : plain) need(leaf, due[node] - 1);
        continue;
      }
      for (unsigned pin = 0; pin < cut.inputs.size(); ++pin)
        need(cut.inputs.ids[pin], due[node] - ((free >> pin & 1U) != 0 ? 1 : 2));
      chosen.push_back({node, cut.resized<max_lut_size>(), free});
    }
    std::ranges::reverse(chosen);
    return chosen;
  }

  const SubjectGraph& graph_;
  std::vector<std::uint32_t> readers_ = graph_.count_readers();
  unsigned lut_size_;
  /// Wide cuts that do not split would crowd the plain ones out of a common list.
  Enumeration plain_;
  Enumeration wide_;
  std::vector<LeafCost> costs_;
  std::vector<Options> options_;
  EarlyCutFinder early_;
  CutSet set_;
  std::unordered_map<Shape, std::optional<unsigned>, ShapeHash> free_sets_;
};

}  // namespace

std::vector<WideCut> choose_cuts_of_width(const SubjectGraph& graph, unsigned lut_size,
                                          bool vector_instructions) {
  if (lut_size >= cut_width) return {};
  return WideRound(graph, lut_size, vector_instructions).run();
}

}  // namespace dualmap::inline DUALMAP_WIDTH

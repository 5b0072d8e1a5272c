#include "map/anneal/resubstitute_luts.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "map/anneal/lut_window.hpp"
#include "map/anneal/support_search.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr Node gates_per_task = 2048;
/// The rest of a set's leaves are kept for the cuts that it had.
constexpr unsigned max_proposed_leaves = 20;
// For ranking the proposals at one LUT.
constexpr unsigned leaf_cost = 64;
constexpr unsigned lut_cost = 128;
constexpr unsigned cost_noise = 64;

struct Proposal {
  Cut cut;
  Node node;
  unsigned cost;
};

class Proposer {
 public:
  Proposer(const Cover& cover, const CoverReaders& readers, const ProposalParams& params)
      : cover_(cover), params_(params), window_(cover, readers) {}

  /// Appends the best cuts for a LUT, the very best first.
  void propose(Node node, bool drives_output, std::vector<Proposal>& proposals) {
    Random random(params_.seed + node);
    window_.grow(node, params_.window_inputs, params_.window_nodes, random);
    find_supports(node);
    const auto first = static_cast<std::ptrdiff_t>(proposals.size());
    for (const FoundSupport& support : found_) {
      const Cut cut = to_cut(support);
      // An output may need the other polarity, and then a wire takes a LUT that nobody counted.
      if (cut.is_wire() && drives_output) continue;
      if (cut.inputs == cover_.cuts[node].inputs) continue;
      if (cover_.arrival(cut) > cover_.required[node]) continue;
      proposals.push_back({cut, node, estimate_cost(node, cut) + random.below(cost_noise)});
    }
    std::ranges::stable_sort(proposals.begin() + first, proposals.end(), {}, &Proposal::cost);
    proposals.resize(std::min(proposals.size(), static_cast<std::size_t>(first) + params_.cuts));
  }

 private:
  using Mask = LutWindow::Mask;

  void find_supports(Node node) {
    found_.clear();
    SupportGoal goal{
        .max_size = params_.lut_size, .max_new = params_.new_leaves, .max_steps = params_.steps};
    const Time latest = cover_.required[node] - cover_.costs.delay[2];
    for (const Node other : window_.nodes()) {
      const bool is_wire = cover_.graph.is_gate(other) && cover_.cuts[other].is_wire();
      const bool is_usable = !is_wire && cover_.leaf_costs[other].arrival <= latest;
      goal.allowed |= Mask{is_usable} << window_.place_of(other);
    }
    for (const Node leaf : cover_.cuts[node].inputs) {
      goal.present |= Mask{1} << window_.place_of(leaf);
    }
    if (window_.num_inputs() <= 8) {
      SupportSearch<8>(cover_, window_, node, goal, found_).run();
    } else if (window_.num_inputs() <= 10) {
      SupportSearch<10>(cover_, window_, node, goal, found_).run();
    } else {
      SupportSearch<max_window_inputs>(cover_, window_, node, goal, found_).run();
    }
  }

  [[nodiscard]] Cut to_cut(const FoundSupport& support) const {
    std::array<Literal, cut_width> inputs{};
    unsigned size = 0;
    for (Mask rest = support.nodes; rest != 0; rest &= rest - 1) {
      inputs[size++] = literal_of(window_.nodes()[lowest_bit(rest)]);
    }
    return make_function<cut_width>(support.truth, inputs, size);
  }

  /// Small cuts pair more easily, and a leaf that few others read might leave the cover.
  [[nodiscard]] unsigned estimate_cost(Node node, const Cut& cut) const {
    unsigned cost = 0;
    for (const Node leaf : cut.inputs) {
      const unsigned readers =
          cover_.refs[leaf] + unsigned{!cover_.cuts[node].inputs.contains(leaf)};
      cost += leaf_cost + lut_cost / readers;
    }
    return cost;
  }

  const Cover& cover_;
  const ProposalParams& params_;
  LutWindow window_;
  std::vector<FoundSupport> found_;
};

/// Rebuilds a node's set. Where room is short, the cuts that need gates outside the cover go first.
void admit(const Cover& cover, CutStore& store, std::span<const Proposal> proposals, CutSet& set) {
  const Node node = proposals.front().node;
  set.num_cuts = set.num_leaves = 0;
  set.insert(cover.cuts[node]);
  for (const Proposal& proposal : proposals) {
    if (set.num_leaves < max_proposed_leaves) set.insert(proposal.cut);
  }
  const CutSetView old = store[node];
  const LeafMask absent = old.select_leaves([&](Node leaf) { return cover.refs[leaf] == 0; });
  for (unsigned missing = 0; missing <= 2; ++missing) {
    for (unsigned i = 0; i < old.num_cuts && set.num_cuts < max_annealed_cuts; ++i) {
      if (std::min(count_bits(old.masks[i] & absent), 2U) == missing) set.insert(old.cut(i));
    }
  }
  store.save(node, set);
}

void admit_all(const Cover& cover, CutStore& store, std::span<const Proposal> proposals) {
  CutSet set;
  while (!proposals.empty()) {
    std::size_t count = 1;
    while (count < proposals.size() && proposals[count].node == proposals[0].node) ++count;
    admit(cover, store, proposals.first(count), set);
    proposals = proposals.subspan(count);
  }
}

}  // namespace

void propose_cuts(const Cover& cover, CutStore& store, const ProposalParams& params) {
  const SubjectGraph& graph = cover.graph;
  const CoverReaders readers(cover);
  std::vector<bool> drives_output(graph.num_nodes());
  for (const Literal output : graph.outputs) drives_output[node_of(output)] = true;

  const std::size_t luts = std::max<std::size_t>(cover.count().luts, 1);
  const std::size_t budget = std::min(params.lut_budget, luts);
  std::vector<std::optional<Proposer>> proposers(params.threads);
  std::vector<std::vector<Proposal>> proposals(graph.num_nodes() / gates_per_task + 1);
  for_each_task(params.threads, proposals.size(), [&](std::size_t task, unsigned thread) {
    if (task * budget % luts >= budget) return;  // Spreads the budget evenly.
    std::optional<Proposer>& proposer = proposers[thread];
    if (!proposer) proposer.emplace(cover, readers, params);
    const Node begin = static_cast<Node>(task) * gates_per_task;
    const Node end = std::min(begin + gates_per_task, graph.num_nodes());
    for (Node node = std::max(begin, graph.first_gate); node < end; ++node) {
      if (cover.is_lut(node) && graph.most_inputs(node) >= cut_width)
        proposer->propose(node, drives_output[node], proposals[task]);
    }
  });
  for (const std::vector<Proposal>& part : proposals) admit_all(cover, store, part);
}

}  // namespace dualmap::inline DUALMAP_WIDTH

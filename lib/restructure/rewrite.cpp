#include "restructure/rewrite.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "restructure/formula_table.hpp"
#include "restructure/xag/rebuild.hpp"
#include "restructure/xag/xag_cuts.hpp"

namespace dualmap {
namespace {

using Split = FormulaTable::Split;

constexpr unsigned cut_size = 4;
/// What a rewrite for fewer levels may add.
constexpr int gates_per_level = 3;

/// A formula over a cut's leaves, numbered from literal 2 on, and then its own gates.
struct Draft {
  static constexpr Node first_gate = cut_size + 1;

  std::array<Gate, 12> gates{};
  unsigned num_gates = 0;
  Literal output = 0;
};

/// Drafts formulas for functions of one cut, preferring gates that the graph has.
class Drafter {
 public:
  struct Result {
    Literal drafted = 0;
    Literal existing = no_literal;
    int cost = 0;  ///< Gates to add or to bring back.
    std::uint32_t level = 0;
  };

  Drafter(const Xag& xag, const Cut& cut, bool levels_first)
      : xag_(xag), cut_(cut), levels_first_(levels_first) {}

  [[nodiscard]] auto rank(const Result& result) const {
    const auto cost = static_cast<std::uint32_t>(result.cost);
    return levels_first_ ? std::pair(result.level, cost) : std::pair(cost, result.level);
  }

  /// Empty where it would cost more than `budget`.
  std::optional<Result> draft_split(const Split& split, int budget, Draft& draft) const {
    const std::optional<Result> a = draft_function(split.a, budget, draft);
    if (!a) return {};
    const std::optional<Result> b = draft_function(split.b, budget - a->cost, draft);
    if (!b) return {};
    return join(split.kind, *a, *b, split.is_inverted, budget, draft);
  }

  /// Puts the latest leaf right below the top, however many gates the rest then takes.
  std::optional<Result> draft_around_latest(int budget, Draft& draft) const {
    unsigned latest = 0;
    for (unsigned i = 1; i < cut_.inputs.size(); ++i) {
      if (xag_.level(cut_.inputs.ids[i]) > xag_.level(cut_.inputs.ids[latest])) latest = i;
    }
    const Truth low = cofactor0(cut_.truth, latest);
    const Truth high = cofactor1(cut_.truth, latest);
    const Truth leaf = variable_truth[latest];
    // low | (leaf & high) or its mirror image where the function is unate, else Davio's expansion.
    const bool rises = (low & ~high) == 0;
    const bool falls = (high & ~low) == 0;
    const Truth factor = rises ? high : falls ? low : low ^ high;
    const auto term = draft_split(
        {narrow(negate_if(leaf, falls)), narrow(factor), GateKind::and_gate, false}, budget, draft);
    const auto rest = term ? draft_function(narrow(falls ? high : low), budget - term->cost, draft)
                           : std::nullopt;
    if (!term || !rest) return {};
    if (!rises && !falls) return join(GateKind::xor_gate, *term, *rest, false, budget, draft);
    return join(GateKind::and_gate, inverse(*term), inverse(*rest), true, budget, draft);
  }

 private:
  static SmallTruth narrow(Truth truth) { return static_cast<SmallTruth>(truth); }

  static Result inverse(Result result, bool inverted = true) {
    result.drafted = invert_if(result.drafted, inverted);
    if (result.existing != no_literal) result.existing = invert_if(result.existing, inverted);
    return result;
  }

  std::optional<Result> draft_function(SmallTruth function, int budget, Draft& draft) const {
    const bool inverted = (function & 1U) != 0;
    function = narrow(negate_if(function, inverted));
    if (function == 0) return inverse({literal_false, literal_false}, inverted);
    for (unsigned v = 0; v < cut_size; ++v) {
      if (function != narrow(variable_truth[v])) continue;
      const Node leaf = cut_.inputs.ids[v];
      return inverse({literal_of(v + 1), literal_of(leaf), 0, xag_.level(leaf)}, inverted);
    }
    const std::span<const Split> splits = table_.splits(function);
    const unsigned start = draft.num_gates;
    std::optional<Result> best;
    Draft best_draft;
    for (const Split& split : splits.first(std::min<std::size_t>(splits.size(), 3))) {
      draft.num_gates = start;
      const std::optional<Result> result = draft_split(split, budget, draft);
      if (!result || (best && rank(*result) >= rank(*best))) continue;
      if (splits.size() == 1 || result->cost == 0) return inverse(*result, inverted);
      best = result;
      best_draft = draft;
    }
    if (!best) return {};
    draft = best_draft;
    return inverse(*best, inverted);
  }

  std::optional<Result> join(GateKind kind, const Result& a, const Result& b, bool inverted,
                             int budget, Draft& draft) const {
    Result result{literal_of(Draft::first_gate + draft.num_gates), no_literal, a.cost + b.cost + 1,
                  1 + std::max(a.level, b.level)};
    if (a.existing != no_literal && b.existing != no_literal) {
      result.existing = xag_.find({a.existing, b.existing, kind});
    }
    if (result.existing != no_literal && xag_.refs(node_of(result.existing)) > 0) {
      result.cost = 0;
      result.level = xag_.level(node_of(result.existing));
    }
    if (result.cost > budget || draft.num_gates == draft.gates.size()) return {};
    draft.gates[draft.num_gates++] = {a.drafted, b.drafted, kind};
    return inverse(result, inverted);
  }

  const FormulaTable& table_ = FormulaTable::get();
  const Xag& xag_;
  const Cut& cut_;
  bool levels_first_;
};

class Rewriter {
 public:
  Rewriter(Xag& xag, RewriteGoal goal, bool vector_instructions)
      : xag_(xag),
        goal_(goal),
        cuts_(xag, {cut_size, 8, 0}, CutOrder::smallest, vector_instructions) {}

  Literal improve(Node root, std::uint32_t latest_level) {
    const Gate& gate = xag_.gate(root);
    const bool owns_fanin = xag_.refs(node_of(gate.a)) == 1 || xag_.refs(node_of(gate.b)) == 1;
    const bool has_time_to_spare =
        10 * std::uint64_t{xag_.level(root)} <= 3 * std::uint64_t{latest_level};
    if (goal_ == RewriteGoal::fewer_levels ? has_time_to_spare : !owns_fanin) return no_literal;
    root_ = root;
    latest_level_ = goal_ == RewriteGoal::fewer_levels ? xag_.level(root) - 1
                                                       : std::max(latest_level, xag_.level(root));
    best_.reset();
    const CutSetView set = cuts_.of(root);
    for (unsigned i = 0; i < set.num_cuts; ++i) {
      const Cut cut = set.cut(i);
      if (cut.is_wire()) return literal_of(cut.inputs.ids[0], (cut.truth & 1U) != 0);
      xag_.without_cone(root, {cut.inputs.begin(), cut.inputs.end()},
                        [&](unsigned freed) { try_cut(cut, static_cast<int>(freed)); });
    }
    return best_ ? build(*best_) : no_literal;
  }

 private:
  struct Candidate {
    std::pair<std::int64_t, std::int64_t> rank;
    Leaves leaves;
    Draft draft;
  };

  void try_cut(const Cut& cut, int freed) {
    const bool levels_first = goal_ == RewriteGoal::fewer_levels;
    const int budget = freed + (levels_first                         ? gates_per_level
                                : goal_ == RewriteGoal::other_shapes ? 0
                                                                     : -1);
    if (budget < 1) return;
    const Drafter drafter(xag_, cut, levels_first);
    Draft draft;
    const auto consider = [&](const std::optional<Drafter::Result>& result, bool inverted) {
      if (!result || result->level > latest_level_ || node_of(result->existing) == root_) return;
      const std::int64_t growth = result->cost - freed;
      const std::int64_t level = result->level;
      const auto rank = levels_first ? std::pair(level, growth) : std::pair(growth, level);
      if (best_ && rank >= best_->rank) return;
      draft.output = invert_if(result->drafted, inverted);
      best_ = {rank, cut.inputs, draft};
    };
    const bool inverted = (cut.truth & 1U) != 0;
    for (const Split& split :
         FormulaTable::get().splits(static_cast<SmallTruth>(negate_if(cut.truth, inverted)))) {
      draft.num_gates = 0;
      consider(drafter.draft_split(split, budget, draft), inverted);
    }
    draft.num_gates = 0;
    if (levels_first) consider(drafter.draft_around_latest(budget, draft), false);
  }

  Literal build(const Candidate& candidate) {
    literals_.assign(1, literal_false);
    for (unsigned i = 0; i < cut_size; ++i)
      literals_.push_back(literal_of(candidate.leaves.ids[i]));
    for (unsigned i = 0; i < candidate.draft.num_gates; ++i) {
      literals_.push_back(xag_.add(candidate.draft.gates[i].translated(literals_)));
    }
    return translate(literals_, candidate.draft.output);
  }

  Xag& xag_;
  RewriteGoal goal_;
  XagCuts cuts_;
  Node root_ = 0;
  std::uint32_t latest_level_ = 0;
  std::optional<Candidate> best_;
  std::vector<Literal> literals_;
};

}  // namespace

Version rewrite(const SubjectGraph& graph, RewriteGoal goal, bool vector_instructions) {
  Xag xag = make_xag_for(graph);
  Rewriter pass(xag, goal, vector_instructions);
  return rebuild(graph, xag, [&](Node root, std::uint32_t latest_level) {
    return pass.improve(root, latest_level);
  });
}

}  // namespace dualmap

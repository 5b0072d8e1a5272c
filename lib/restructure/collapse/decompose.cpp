#include "restructure/collapse/decompose.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

namespace dualmap {
namespace {

constexpr Work work_per_edge = 80;
constexpr std::size_t widest_level = 24;
/// So few variables fit one LUT, however they are split.
constexpr int few_variables = 4;

class Decomposer {
 public:
  Decomposer(BddManager& manager, Splitting splitting, Aig& aig)
      : manager_(manager), splitting_(splitting), aig_(aig) {}

  /// Each step of the recursion has fewer variables.
  Literal build(Bdd f) {
    if (f == no_bdd || node_of(f) == 0) return f;
    if (is_inverted(f)) return BddManager::negate(build(invert(f)));
    if (const auto known = built_.find(f); known != built_.end()) return known->second;
    if (manager_.meter().is_exhausted()) return no_literal;
    const std::vector<Bdd> cofactors = find_narrow_level(f);
    Literal result = literal_false;
    if (cofactors.empty()) {
      const Literal low = build(manager_.low(f));
      result = select(Aig::input(manager_.top_variable(f)), build(manager_.high(f)), low);
    } else if (cofactors.size() == 2) {
      const Literal first = build(cofactors[0]);
      const Literal second = build(cofactors[1]);
      result = select(build_condition(f, cofactors, 1), second, first);
    } else {
      for (std::size_t index = 0; index < cofactors.size(); ++index) {
        if (cofactors[index] == literal_false) continue;
        const Literal below = build(cofactors[index]);
        const Literal term = select(build_condition(f, cofactors, index), below, literal_false);
        result = select(term, literal_true, result);
      }
    }
    return built_[f] = result;
  }

 private:
  Literal select(Literal condition, Literal if_true, Literal if_false) {
    if (condition == no_literal || if_true == no_literal || if_false == no_literal)
      return no_literal;
    if (if_true == literal_true) return aig_.add_or(condition, if_false);
    if (if_false == literal_true) return aig_.add_or(invert(condition), if_true);
    return aig_.add_mux(condition, if_true, if_false);
  }

  /// The cofactors at the best level, or none.
  std::vector<Bdd> find_narrow_level(Bdd f) {
    const std::size_t widest = splitting_ == Splitting::in_halves ? widest_level : 2;
    std::set<std::pair<std::uint32_t, Bdd>> edges = {{manager_.level(f), f}};
    std::vector<std::pair<int, std::vector<Bdd>>> narrow;
    int support = 0;
    for (; node_of(edges.begin()->second) != 0; ++support) {
      if (edges.size() <= widest && support >= 2) {
        std::vector<Bdd>& cofactors = narrow.emplace_back(support, std::vector<Bdd>{}).second;
        for (const auto& edge : edges) cofactors.push_back(edge.second);
      }
      for (const std::uint32_t level = edges.begin()->first; edges.begin()->first == level;) {
        const Bdd top = edges.extract(edges.begin()).value().second;
        for (const Bdd next : {manager_.low(top), manager_.high(top)})
          edges.emplace(manager_.level(next), next);
        manager_.meter().charge(2 * work_per_edge);
      }
    }
    // The depth grows with the logarithms of the width and of the larger half.
    const auto best = std::ranges::min_element(narrow, {}, [&](const auto& level) {
      const auto larger = static_cast<std::size_t>(std::max(level.first, support - level.first));
      return larger * larger * larger * level.second.size();
    });
    if (best == narrow.end() || (support <= few_variables && best->second.size() > 2)) return {};
    return std::move(best->second);
  }

  /// Whether the upper variables select this one of the cofactors.
  Literal build_condition(Bdd f, const std::vector<Bdd>& cofactors, std::size_t selected) {
    std::unordered_map<Bdd, Bdd> images;
    for (const Bdd cofactor : cofactors)
      images[cofactor] = cofactor == cofactors[selected] ? literal_true : literal_false;
    return build(substitute(f, images));
  }

  Bdd substitute(Bdd f, std::unordered_map<Bdd, Bdd>& images) {
    if (const auto known = images.find(f); known != images.end()) return known->second;
    manager_.meter().charge(work_per_edge);
    const Bdd low = substitute(manager_.low(f), images);
    const Bdd high = substitute(manager_.high(f), images);
    return images[f] = manager_.make_node(manager_.top_variable(f), low, high);
  }

  BddManager& manager_;
  Splitting splitting_;
  Aig& aig_;
  std::unordered_map<Bdd, Literal> built_;
};

}  // namespace

std::optional<Aig> decompose(BddManager& manager, const std::vector<Bdd>& functions,
                             Splitting splitting) {
  Aig aig(manager.num_variables());
  Decomposer decomposer(manager, splitting, aig);
  for (const Bdd function : functions) {
    const Literal literal = decomposer.build(function);
    if (literal == no_literal) return {};
    aig.add_output(literal);
  }
  return aig;
}

}  // namespace dualmap

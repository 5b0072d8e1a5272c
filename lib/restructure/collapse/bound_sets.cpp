#include "restructure/collapse/bound_sets.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <span>
#include <unordered_map>
#include <utility>

#include "logic/truth.hpp"
#include "restructure/collapse/copy_logic.hpp"
#include "restructure/collapse/decompose.hpp"

namespace dualmap {
namespace {

constexpr unsigned most_classes = 4;
constexpr unsigned least_inputs_for_two = 4;
constexpr Work work_per_listed_node = 100;
constexpr Work work_per_exit = 15;

/// Bit i of a row is the value of the variable at the i-th of the levels.
struct BoundSet {
  std::vector<std::uint32_t> levels;
  std::vector<Truth> classes{};  ///< The rows that no diagram tells apart.
};

class BoundSetExtractor {
 public:
  explicit BoundSetExtractor(Collapsed& collapsed)
      : collapsed_(collapsed), manager_(collapsed.manager()), aig_(manager_.num_variables()) {
    for (std::uint32_t variable = 0; variable < manager_.num_variables(); ++variable)
      aig_.add_output(Aig::input(variable));
  }

  Aig run() && {
    // One signal is always a gain, so those go first.
    while (extract_some(2) || extract_some(most_classes)) collapsed_.minimize();
    return std::move(aig_);
  }

 private:
  bool extract_some(unsigned classes) {
    bool has_found = false;
    for (std::vector<BoundSet> sets = find_sets(classes); !sets.empty(); sets = find_sets(2)) {
      for (const BoundSet& set : sets) {
        if (!extract(set)) return false;
      }
      has_found = true;
    }
    return has_found;
  }

  /// By level, each node with the level below its highest reader.
  void list_nodes() {
    std::unordered_map<Node, std::uint32_t> first_levels;
    std::vector<std::pair<Bdd, std::uint32_t>> edges;
    for (const Bdd sink : collapsed_.sinks()) edges.emplace_back(sink, 0);
    while (!edges.empty()) {
      const auto [f, from] = edges.back();
      edges.pop_back();
      if (node_of(f) == 0) continue;
      const auto [known, is_new] = first_levels.try_emplace(node_of(f), from);
      known->second = std::min(known->second, from);
      if (!is_new) continue;
      edges.emplace_back(manager_.low(f), manager_.level(f) + 1);
      edges.emplace_back(manager_.high(f), manager_.level(f) + 1);
    }
    nodes_.clear();
    for (const auto& [node, from] : first_levels)
      nodes_[manager_.level(literal_of(node))].emplace_back(literal_of(node), from);
    manager_.meter().charge(work_per_listed_node * first_levels.size());
  }

  /// They do not overlap.
  std::vector<BoundSet> find_sets(unsigned classes) {
    list_nodes();
    std::vector<std::uint32_t> levels;
    for (const auto& [level, nodes] : nodes_) levels.push_back(level);
    const std::size_t least = classes == 2 ? 2 : least_inputs_for_two;
    std::vector<BoundSet> sets;
    for (std::size_t first = 0; first < levels.size(); ++first) {
      for (std::size_t size = std::min<std::size_t>(truth_variables, levels.size() - first);
           size >= least; --size) {
        const auto window = std::span(levels).subspan(first, size);
        BoundSet set{{window.begin(), window.end()}};
        if (!classify(set, classes)) continue;
        sets.push_back(std::move(set));
        first += size - 1;
        break;
      }
    }
    return sets;
  }

  [[nodiscard]] Bdd exit_of(Bdd f, const BoundSet& set, unsigned row) const {
    for (std::size_t bit = 0; bit < set.levels.size(); ++bit)
      f = manager_.cofactor(f, set.levels[bit], (row >> bit & 1U) != 0);
    return f;
  }

  /// False if there are too many classes. The order of the nodes changes neither result nor work.
  bool classify(BoundSet& set, unsigned most) {
    set.classes = {truth_one};
    for (const std::uint32_t level : set.levels) {
      manager_.meter().charge(work_per_exit * nodes_[level].size() +
                              (work_per_exit << set.levels.size()));
      for (const auto& [f, from] : nodes_[level]) {
        if (from <= set.levels.front() && !split_classes(set, f, most)) return false;
      }
    }
    std::ranges::sort(set.classes);
    return true;
  }

  bool split_classes(BoundSet& set, Bdd f, unsigned most) const {
    std::array<Bdd, 1U << truth_variables> exits{};
    const unsigned rows = 1U << set.levels.size();
    for (unsigned row = 0; row < exits.size(); ++row)
      exits[row] = row < rows ? exit_of(f, set, row) : exits[row - rows];
    for (std::size_t index = 0; index < set.classes.size() && index < most; ++index) {
      Truth others = 0;
      for (unsigned row = 0; row < exits.size(); ++row)
        others |= Truth{exits[row] != exits[lowest_bit(set.classes[index])]} << row;
      others &= set.classes[index];
      set.classes[index] &= ~others;
      if (others != 0) set.classes.push_back(others);
    }
    return set.classes.size() <= most;
  }

  /// The class of each code, so that the signals read few inputs. A spare code has no rows.
  static std::vector<Truth> choose_codes(std::vector<Truth> classes) {
    if (classes.size() == 2) return classes;
    classes.insert(classes.begin(), most_classes - classes.size(), 0);
    const auto count_inputs = [](const std::vector<Truth>& codes) {
      unsigned inputs = 0;
      for (unsigned variable = 0; variable < truth_variables; ++variable) {
        inputs += unsigned{depends_on(codes[1] | codes[3], variable)} +
                  unsigned{depends_on(codes[2] | codes[3], variable)};
      }
      return inputs;
    };
    std::vector<Truth> best = classes;
    while (std::ranges::next_permutation(classes).found) {
      if (count_inputs(classes) < count_inputs(best)) best = classes;
    }
    return best;
  }

  /// A diagram over the first levels of the set, from its value for each row.
  Bdd join(const BoundSet& set, std::vector<Bdd> values) {
    while (values.size() > 1) {
      const std::size_t half = values.size() / 2;
      const std::uint32_t variable = manager_.variable_at(set.levels[lowest_bit(half)]);
      for (std::size_t row = 0; row < half; ++row)
        values[row] = manager_.make_node(variable, values[row], values[row + half]);
      values.resize(half);
    }
    return values.front();
  }

  /// Recurses once for each level above the set.
  Bdd recode(Bdd f, const BoundSet& set, const std::vector<Truth>& codes,
             std::unordered_map<Bdd, Bdd>& images) {
    if (manager_.level(f) > set.levels.back()) return f;
    if (const auto known = images.find(f); known != images.end()) return known->second;
    manager_.meter().charge(work_per_listed_node);
    if (manager_.level(f) < set.levels.front()) {
      const Bdd low = recode(manager_.low(f), set, codes, images);
      const Bdd high = recode(manager_.high(f), set, codes, images);
      return images[f] = manager_.make_node(manager_.top_variable(f), low, high);
    }
    std::vector<Bdd> exits;
    for (std::size_t code = 0; code < codes.size(); ++code)
      exits.push_back(exit_of(f, set, lowest_bit(codes[codes[code] != 0 ? code : code ^ 1U])));
    return images[f] = join(set, std::move(exits));
  }

  /// False, with nothing changed, if the limits are passed.
  bool extract(const BoundSet& set) {
    const std::vector<Truth> codes = choose_codes(set.classes);
    std::vector<Bdd> signals;
    for (std::size_t bit = 1; bit < codes.size(); bit *= 2) {
      const Truth table = codes[bit] | codes.back();
      std::vector<Bdd> values;
      for (unsigned row = 0; row < 1U << set.levels.size(); ++row)
        values.push_back(table >> row & 1U);
      signals.push_back(join(set, std::move(values)));
    }
    std::unordered_map<Bdd, Bdd> images;
    std::vector<Bdd> sinks = collapsed_.sinks();
    for (Bdd& sink : sinks) sink = recode(sink, set, codes, images);
    const std::optional<Aig> logic = decompose(manager_, signals, Splitting::where_disjoint);
    if (!logic || std::ranges::count(sinks, no_bdd) > 0) return false;
    collapsed_.replace_sinks(std::move(sinks));
    const std::vector<Literal> built = copy_onto_outputs(*logic, aig_);
    for (std::size_t bit = 0; bit < built.size(); ++bit)
      aig_.set_output(manager_.variable_at(set.levels[bit]), built[bit]);
    return true;
  }

  Collapsed& collapsed_;
  BddManager& manager_;
  Aig aig_;
  std::map<std::uint32_t, std::vector<std::pair<Bdd, std::uint32_t>>> nodes_;
};

}  // namespace

Aig extract_bound_sets(Collapsed& collapsed) { return BoundSetExtractor(collapsed).run(); }

}  // namespace dualmap

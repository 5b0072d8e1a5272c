#include "restructure/collapse/two_level.hpp"

#include <algorithm>
#include <unordered_map>

#include "restructure/collapse/shared_divisors.hpp"

namespace dualmap {
namespace {

/// Irredundant covers after Minato and Morreale. They share their parts, so that a cover is counted
/// before its cubes are listed.
class CoverFinder {
 public:
  using CoverId = std::uint32_t;
  struct Cover {
    Bdd function = no_bdd;
    std::uint32_t variable = 0;
    /// The cubes with the variable inverted, with it plain, and without it.
    std::array<CoverId, 3> parts{};
    std::size_t cubes = 0;
    std::size_t literals = 0;
  };
  static constexpr CoverId empty = 0;
  static constexpr CoverId full = 1;
  static constexpr CoverId failed = 2;

  explicit CoverFinder(BddManager& manager) : manager_(manager) {}

  [[nodiscard]] const Cover& operator[](CoverId id) const { return covers_[id]; }

  /// Covers all of `must`, and stays inside `may`.
  CoverId find(Bdd must, Bdd may, std::size_t most_cubes) {
    if (must == no_bdd || may == no_bdd) return failed;
    if (must == literal_false) return empty;
    if (most_cubes == 0) return failed;
    if (may == literal_true) return full;
    const std::uint64_t key = std::uint64_t{must} << 32U | may;
    if (const auto known = known_.find(key); known != known_.end()) {
      return covers_[known->second].cubes <= most_cubes ? known->second : failed;
    }
    const std::uint32_t top = std::min(manager_.level(must), manager_.level(may));
    Cover cover{.variable = manager_.variable_at(top)};
    const auto add_part = [&](unsigned part, Bdd lower, Bdd upper) {
      const CoverId id = cover.parts[part] = find(lower, upper, most_cubes - cover.cubes);
      cover.cubes += covers_[id].cubes;
      cover.literals += covers_[id].literals + (part < 2 ? covers_[id].cubes : 0);
      return covers_[id].function;
    };
    std::array<Bdd, 2> covered{};
    Bdd left = literal_false;
    for (const unsigned value : {0U, 1U}) {
      const Bdd own = manager_.cofactor(must, top, value != 0);
      covered[value] =
          add_part(value, manager_.conjoin(own, invert(manager_.cofactor(may, top, value == 0))),
                   manager_.cofactor(may, top, value != 0));
      if (covered[value] == no_bdd) return failed;
      left = manager_.disjoin(left, manager_.conjoin(own, invert(covered[value])));
    }
    const Bdd both = add_part(
        2, left,
        manager_.conjoin(manager_.cofactor(may, top, false), manager_.cofactor(may, top, true)));
    const Bdd low = manager_.disjoin(covered[0], both);
    cover.function = manager_.make_node(cover.variable, low, manager_.disjoin(covered[1], both));
    if (cover.function == no_bdd) return failed;
    manager_.meter().charge(work_per_cover);
    covers_.push_back(cover);
    return known_[key] = static_cast<CoverId>(covers_.size() - 1);
  }

  void list_cubes(CoverId id, Product& prefix, Sum& cubes) const {
    if (id == full) std::ranges::sort(cubes.emplace_back(prefix));
    if (id <= full) return;
    const Cover& cover = covers_[id];
    for (const unsigned value : {0U, 1U}) {
      prefix.push_back(invert_if(Aig::input(cover.variable), value == 0));
      list_cubes(cover.parts[value], prefix, cubes);
      prefix.pop_back();
    }
    list_cubes(cover.parts[2], prefix, cubes);
  }

 private:
  static constexpr Work work_per_cover = 150;

  BddManager& manager_;
  std::vector<Cover> covers_ = {
      {.function = literal_false}, {.function = literal_true, .cubes = 1}, {}};
  std::unordered_map<std::uint64_t, CoverId> known_;
};

}  // namespace

std::optional<std::vector<PhasedSum>> find_covers(BddManager& manager,
                                                  const std::vector<Bdd>& functions,
                                                  std::size_t most_cubes) {
  CoverFinder finder(manager);
  std::vector<PhasedSum> sums;
  for (const Bdd sink : functions) {
    const CoverFinder::CoverId plain = finder.find(sink, sink, most_cubes);
    const bool has_plain = plain != CoverFinder::failed;
    const CoverFinder::CoverId inverse =
        finder.find(invert(sink), invert(sink),
                    has_plain ? std::min(2 * finder[plain].cubes, most_cubes) : most_cubes);
    if (!has_plain && inverse == CoverFinder::failed) return {};
    PhasedSum& sum = sums.emplace_back();
    sum.is_inverse = !has_plain || (inverse != CoverFinder::failed &&
                                    finder[inverse].literals < finder[plain].literals);
    Product prefix;
    finder.list_cubes(sum.is_inverse ? inverse : plain, prefix, sum.cubes);
    most_cubes -= sum.cubes.size();
  }
  return sums;
}

std::optional<Aig> factor_two_level(Collapsed& collapsed, std::size_t most_cubes) {
  BddManager& manager = collapsed.manager();
  std::optional<std::vector<PhasedSum>> covers =
      find_covers(manager, collapsed.sinks(), most_cubes);
  if (!covers) return {};
  std::vector<Sum> sums;
  for (PhasedSum& cover : *covers) sums.push_back(std::move(cover.cubes));
  Aig aig(manager.num_variables());
  const std::vector<Literal> outputs = build_with_shared_divisors(aig, sums, manager.meter());
  if (manager.meter().is_exhausted()) return {};
  for (std::size_t i = 0; i < outputs.size(); ++i)
    aig.add_output(invert_if(outputs[i], (*covers)[i].is_inverse));
  return aig;
}

}  // namespace dualmap

#include "restructure/collapse/shared_divisors.hpp"

#include <algorithm>
#include <optional>
#include <queue>
#include <span>
#include <unordered_map>
#include <utility>

#include "base/bits.hpp"
#include "base/small_list.hpp"

namespace dualmap {
namespace {

constexpr Work work_per_update = 45;
constexpr unsigned most_literals = 4;
constexpr Literal most_dense_literals = 1024;

using Term = SmallList<Literal, most_literals>;

/// a b + c d, or a + b c where d is 0, or a b where c is 0 too. Sixteen bits for each literal.
using Divisor = std::uint64_t;
constexpr Node most_nodes = (1U << 15U) - 4;

constexpr Divisor pack(Literal a, Literal b, Literal c = 0, Literal d = 0) {
  return Divisor{a} << 48U | Divisor{b} << 32U | Divisor{c} << 16U | d;
}
constexpr Literal literal_at(Divisor divisor, unsigned place) {
  return static_cast<Literal>(divisor >> (48 - 16 * place) & 0xFFFFU);
}
constexpr int count_literals(Divisor divisor) {
  return 2 + int{literal_at(divisor, 2) != 0} + int{literal_at(divisor, 3) != 0};
}

struct Phased {
  Divisor divisor = 0;
  bool is_inverted = false;
};

/// Gives a divisor and its inverse one form, where both are divisors.
std::optional<Phased> normalize_sum(Term a, Term b) {
  if (a.empty() || b.empty()) return {};
  if (a.size() > b.size() || (a.size() == b.size() && b[0] < a[0])) std::swap(a, b);
  if (b.size() > 2) return {};
  if (b.size() == 1) {
    const Literal first = std::min(invert(a[0]), invert(b[0]));
    return Phased{pack(first, std::max(invert(a[0]), invert(b[0]))), true};
  }
  if (a.size() == 1) return Phased{pack(a[0], b[0], b[1])};
  for (unsigned i = 0; i < 4; ++i) {
    if (a[i / 2] != invert(b[i % 2])) continue;
    std::swap(a[0], a[i / 2]);
    std::swap(b[0], b[i % 2]);
    if (is_inverted(a[0])) std::swap(a, b);
    const bool flips = is_inverted(a[1]);
    return Phased{pack(a[0], invert_if(a[1], flips), b[0], invert_if(b[1], flips)), flips};
  }
  return Phased{pack(a[0], a[1], b[0], b[1])};
}

class Extractor {
 public:
  Extractor(Aig& aig, const std::vector<Sum>& sums, WorkMeter& meter)
      : aig_(aig),
        sums_(sums.size()),
        meter_(meter),
        dense_literals_(std::min(4 * aig.num_nodes(), most_dense_literals)),
        dense_entries_(std::size_t{dense_literals_} * dense_literals_) {
    for (std::size_t sum = 0; sum < sums.size(); ++sum) {
      for (const Product& product : sums[sum]) add(sums_[sum], product);
    }
  }

  std::vector<Literal> run() && {
    while (aig_.num_nodes() < most_nodes && !meter_.is_exhausted()) {
      const Divisor best = take_best();
      if (best == 0) break;
      extract(best);
    }
    std::vector<Literal> results;
    for (const Cubes& sum : sums_) {
      Literal total = literal_false;
      for (const Cube& cube : sum) {
        Literal product = literal_true;
        for (const Literal literal : cube.literals) product = aig_.add_and(product, literal);
        total = aig_.add_or(total, product);
      }
      results.push_back(total);
    }
    return results;
  }

 private:
  struct Cube {
    Product literals;
    std::uint64_t signature = 0;

    void sign() {
      signature = 0;
      for (const Literal literal : literals) signature ^= bit_of(literal);
    }
  };
  using Cubes = std::vector<Cube>;
  struct Entry {
    int saving = 0;
    bool is_changed = false;
  };

  static std::uint64_t bit_of(Literal literal) {
    return std::uint64_t{1} << (literal * 0x9E3779B1U >> 26U);
  }

  /// What two cubes do not have in common, if that is a divisor.
  std::optional<Phased> difference(const Cube& a, const Cube& b) {
    meter_.charge(2);
    if (count_bits(a.signature ^ b.signature) > most_literals) return {};
    meter_.charge(work_per_update);
    Term only_a;
    Term only_b;
    auto i = a.literals.begin();
    auto j = b.literals.begin();
    while (i != a.literals.end() || j != b.literals.end()) {
      if (i != a.literals.end() && j != b.literals.end() && *i == *j) {
        ++i;
        ++j;
      } else if (only_a.size() + only_b.size() == most_literals) {
        return {};
      } else if (j == b.literals.end() || (i != a.literals.end() && *i < *j)) {
        only_a.push_back(*i++);
      } else {
        only_b.push_back(*j++);
      }
    }
    return normalize_sum(only_a, only_b);
  }

  Entry& entry_of(Divisor divisor) {
    const Literal later = literal_at(divisor, 1);
    const bool is_dense = count_literals(divisor) == 2 && later < dense_literals_;
    meter_.charge(is_dense ? 4 : work_per_update);
    return is_dense ? dense_entries_[literal_at(divisor, 0) * dense_literals_ + later]
                    : entries_[divisor];
  }

  void credit(Divisor divisor, int saving) {
    Entry& entry = entry_of(divisor);
    entry.saving += saving;
    if (saving > 0 && !std::exchange(entry.is_changed, true)) changed_.push_back(divisor);
  }

  void count_products(Literal literal, std::span<const Literal> others, int sign) {
    for (const Literal other : others)
      credit(pack(std::min(literal, other), std::max(literal, other)), sign);
  }

  /// For a cube that is not among `others`.
  void count_divisors(const Cube& cube, const Cubes& others, int sign) {
    if (meter_.is_exhausted() || aig_.num_nodes() >= most_nodes) return;
    const std::span<const Literal> literals = cube.literals;
    for (std::size_t i = 0; i < literals.size(); ++i)
      count_products(literals[i], literals.first(i), sign);
    count_sums(cube, others, sign);
  }

  void count_sums(const Cube& cube, const Cubes& others, int sign) {
    for (const Cube& other : others) {
      const auto found = difference(cube, other);
      if (!found) continue;
      const auto both = static_cast<int>(cube.literals.size() + other.literals.size());
      credit(found->divisor, sign * ((both + count_literals(found->divisor)) / 2 - 1));
    }
  }

  void add(Cubes& sum, Product literals) {
    std::erase(literals, literal_true);
    std::ranges::sort(literals);
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    if (!literals.empty() && literals.front() == literal_false) return;
    Cube cube{std::move(literals)};
    cube.sign();
    count_divisors(cube, sum, 1);
    sum.push_back(std::move(cube));
  }

  Product remove(Cubes& sum, std::size_t index) {
    std::swap(sum[index], sum.back());
    Cube cube = std::move(sum.back());
    sum.pop_back();
    count_divisors(cube, sum, -1);
    return std::move(cube.literals);
  }

  /// 0 if none saves anything. Of equals the earliest literals win, which keeps the graph shallow.
  Divisor take_best() {
    const auto enqueue = [&](Divisor divisor) {
      const int gain = entry_of(divisor).saving - count_literals(divisor) + 1;
      if (gain > 0) queue_.emplace(gain, ~divisor);
    };
    for (const Divisor divisor : std::exchange(changed_, {})) {
      entry_of(divisor).is_changed = false;
      enqueue(divisor);
    }
    while (!queue_.empty()) {
      const auto [gain, inverse] = queue_.top();
      queue_.pop();
      meter_.charge(2 * work_per_update);
      if (gain == entry_of(~inverse).saving - count_literals(~inverse) + 1) return ~inverse;
      enqueue(~inverse);
    }
    return 0;
  }

  Literal build(Divisor divisor) {
    const auto at = [&](unsigned place) { return literal_at(divisor, place); };
    if (at(2) == 0) return aig_.add_and(at(0), at(1));
    if (at(3) == 0) return aig_.add_or(at(0), aig_.add_and(at(1), at(2)));
    const Literal first = aig_.add_and(at(0), at(1));
    return aig_.add_or(first, aig_.add_and(at(2), at(3)));
  }

  /// Joins the cube with another of its sum, if the two hold the divisor.
  bool join(Cubes& sum, std::size_t index, Divisor divisor, Literal gate) {
    for (std::size_t other = 0; other < sum.size(); ++other) {
      const auto found = difference(sum[index], sum[other]);
      if (!found || found->divisor != divisor) continue;
      const Product a = remove(sum, std::max(index, other));
      const Product b = remove(sum, std::min(index, other));
      Product joined = {invert_if(gate, found->is_inverted)};
      std::ranges::set_intersection(a, b, std::back_inserter(joined));
      add(sum, std::move(joined));
      return true;
    }
    return false;
  }

  /// Leaves the counts of the cube's other products alone: a long cube has very many.
  void replace_product(Cubes& sum, std::size_t index, Literal a, Literal b, Literal gate) {
    std::swap(sum[index], sum.back());
    Cube& cube = sum.back();
    count_sums(cube, sum, -1);
    for (const Literal gone : {a, b}) {
      std::erase(cube.literals, gone);
      count_products(gone, cube.literals, -1);
    }
    const auto place = std::ranges::lower_bound(cube.literals, gate);
    if (place == cube.literals.end() || *place != gate) {
      count_products(gate, cube.literals, 1);
      cube.literals.insert(place, gate);
    }
    cube.sign();
    count_sums(cube, sum, 1);
  }

  void extract(Divisor divisor) {
    const Literal gate = build(divisor);
    const Literal a = literal_at(divisor, 0);
    const Literal b = literal_at(divisor, 1);
    const bool is_product = count_literals(divisor) == 2;
    const Literal mark = invert_if(a, is_product);
    const auto holds = [](const Cube& cube, Literal literal) {
      return std::ranges::binary_search(cube.literals, literal);
    };
    for (Cubes& sum : sums_) {
      meter_.charge(12 * sum.size());
      // Cubes move only towards the front, or come new at the end.
      for (std::size_t index = sum.size(); index > 0; index = std::min(index - 1, sum.size())) {
        if (is_product && holds(sum[index - 1], a) && holds(sum[index - 1], b)) {
          if (gate == literal_false) {
            remove(sum, index - 1);
            continue;
          }
          replace_product(sum, index - 1, a, b, gate);
        } else if (holds(sum[index - 1], mark)) {
          join(sum, index - 1, divisor, gate);
        }
      }
    }
  }

  Aig& aig_;
  std::vector<Cubes> sums_;
  WorkMeter& meter_;
  Literal dense_literals_;  // Products of literals below this need no hashing.
  std::vector<Entry> dense_entries_;
  std::unordered_map<Divisor, Entry> entries_;
  std::vector<Divisor> changed_;
  std::priority_queue<std::pair<int, Divisor>> queue_;
};

}  // namespace

std::vector<Literal> build_with_shared_divisors(Aig& aig, const std::vector<Sum>& sums,
                                                WorkMeter& meter) {
  return Extractor(aig, sums, meter).run();
}

}  // namespace dualmap

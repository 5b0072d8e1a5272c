#include "datapath/parity/shared_sums.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "base/bit_set.hpp"
#include "base/random.hpp"

namespace dualmap {
namespace {

/// In words that are combined. It is spent on more first columns for each sum, and then on
/// restarts.
constexpr double sharing_work = 4e7;
constexpr double most_restarts = 8;

std::size_t count_both(const BitSet& a, const BitSet& b) {
  std::size_t count = 0;
  for (std::size_t word = 0; word < a.words.size(); ++word)
    count += count_bits(a.words[word] & b.words[word]);
  return count;
}

/// A row can be added up by a level if the weights of its columns do not exceed that level's.
class SumExtractor {
 public:
  SumExtractor(const ParityMatrix& matrix, unsigned lut_size, unsigned slack, std::uint64_t seed)
      : lut_size_(lut_size),
        random_(seed),
        levels_(matrix.levels),
        readers_(levels_.size(), BitSet(matrix.rows.size())),
        room_(matrix.rows.size()) {
    double heaviest = 0;
    for (std::uint32_t row = 0; row < matrix.rows.size(); ++row) {
      for (const std::uint32_t column : matrix.rows[row]) {
        readers_[column].insert(row);
        room_[row] -= weight(levels_[column]);
      }
      heaviest = std::max(heaviest, -room_[row]);
    }
    unsigned level = 0;
    while (weight(level) < heaviest) ++level;
    for (double& room : room_) room += weight(level + slack);
  }

  ParityNetwork run(std::size_t first_columns) && {
    while (extract_best(first_columns)) continue;
    std::vector<ColumnList> rows(room_.size());
    for (std::uint32_t column = 0; column < readers_.size(); ++column)
      for_each_bit(readers_[column].words, [&](std::uint32_t row) { rows[row].push_back(column); });
    for (ColumnList& row : rows) {
      result_.results.push_back(add_up(std::move(row)));
      result_.depth = std::max(result_.depth, levels_[result_.results.back()]);
    }
    return std::move(result_);
  }

 private:
  struct Sum {
    ColumnList columns{};
    BitSet rows{};
    double gain = 0;
  };

  [[nodiscard]] double weight(unsigned level) const { return std::pow(lut_size_, level); }

  [[nodiscard]] unsigned level_after(const ColumnList& columns) const {
    return 1 + levels_[std::ranges::max(columns, {},
                                        [&](std::uint32_t column) { return levels_[column]; })];
  }
  [[nodiscard]] double added_weight(const ColumnList& columns) const {
    double added = weight(level_after(columns));
    for (const std::uint32_t column : columns) added -= weight(levels_[column]);
    return added;
  }

  /// Leaves out the rows that have no time for it.
  [[nodiscard]] Sum priced(Sum sum) const {
    const double added = added_weight(sum.columns);
    for_each_bit(sum.rows.words, [&](std::uint32_t row) {
      if (room_[row] < added) sum.rows.erase(row);
    });
    const std::size_t pins = count_both(sum.rows, sum.rows) * (sum.columns.size() - 1);
    sum.gain =
        static_cast<double>(pins) / (lut_size_ - 1) - sites_of_sum(sum.columns.size(), lut_size_);
    return sum;
  }

  /// Adds the columns that keep most rows, one by one.
  void grow(std::uint32_t first, const ColumnList& shared, Sum& best) const {
    Sum sum{{first}, readers_[first]};
    while (sum.columns.size() < lut_size_) {
      std::size_t most = 1;
      std::uint32_t next = first;
      for (const std::uint32_t column : shared) {
        const std::size_t rows = count_both(sum.rows, readers_[column]);
        if (rows <= most || std::ranges::count(sum.columns, column) > 0) continue;
        most = rows;
        next = column;
      }
      if (next == first) return;
      sum.columns.push_back(next);
      for (std::size_t word = 0; word < sum.rows.words.size(); ++word)
        sum.rows.words[word] &= readers_[next].words[word];
      if (Sum tried = priced(sum); tried.gain > best.gain) best = std::move(tried);
    }
  }

  bool extract_best(std::size_t first_columns) {
    ColumnList shared;
    for (std::uint32_t column = 0; column < readers_.size(); ++column) {
      if (count_both(readers_[column], readers_[column]) > 1) shared.push_back(column);
    }
    random_.shuffle(shared);
    // Of equals the earliest joins, which leaves the most room.
    std::ranges::stable_sort(shared, {}, [&](std::uint32_t column) { return levels_[column]; });
    ColumnList firsts = shared;
    random_.shuffle(firsts);
    Sum best;
    for (std::size_t tried = 0; tried < firsts.size() && (tried < first_columns || best.gain == 0);
         ++tried)
      grow(firsts[tried], shared, best);
    if (best.gain == 0) return false;

    const double added = added_weight(best.columns);
    for_each_bit(best.rows.words, [&](std::uint32_t row) {
      room_[row] -= added;
      for (const std::uint32_t column : best.columns) readers_[column].erase(row);
    });
    readers_.push_back(std::move(best.rows));
    add_sum(std::move(best.columns));
    return true;
  }

  std::uint32_t add_sum(ColumnList columns) {
    levels_.push_back(level_after(columns));
    result_.sites += sites_of_sum(columns.size(), lut_size_);
    result_.sums.push_back(std::move(columns));
    return static_cast<std::uint32_t>(levels_.size() - 1);
  }

  /// By Huffman's rule: only the first LUT is not full.
  std::uint32_t add_up(ColumnList row) {
    while (row.size() > 1) {
      std::ranges::stable_sort(row, std::greater{},
                               [&](std::uint32_t column) { return levels_[column]; });
      const auto taken =
          row.end() - static_cast<std::ptrdiff_t>(2 + (row.size() - 2) % (lut_size_ - 1));
      const std::uint32_t sum = add_sum({taken, row.end()});
      row.erase(taken, row.end());
      row.push_back(sum);
    }
    return row.front();
  }

  unsigned lut_size_;
  Random random_;
  std::vector<unsigned> levels_;  // By column.
  std::vector<BitSet> readers_;   // The rows, by column.
  std::vector<double> room_;      // By row: the weight that it may still gain.
  ParityNetwork result_;
};

}  // namespace

double sites_of_sum(std::size_t inputs, unsigned lut_size) {
  return inputs >= lut_size ? 1 : std::max(0.5, static_cast<double>(inputs) / (lut_size - 0.5));
}

ParityNetwork share_sums(const ParityMatrix& matrix, unsigned lut_size, unsigned slack) {
  std::size_t ones = 0;
  for (const ColumnList& row : matrix.rows) ones += row.size();
  const std::size_t columns = matrix.levels.size() + ones / 12;
  const std::size_t words = matrix.rows.size() / 64 + 1;
  const double work_per_first = static_cast<double>(ones * columns * words) / 2;
  const double firsts = std::max(sharing_work / work_per_first, 2.0);
  const auto restarts =
      static_cast<unsigned>(std::clamp(firsts / static_cast<double>(columns), 1.0, most_restarts));
  ParityNetwork best;
  for (unsigned seed = 0; seed < restarts; ++seed) {
    ParityNetwork tried =
        SumExtractor(matrix, lut_size, slack, seed).run(static_cast<std::size_t>(firsts));
    if (seed == 0 || tried.sites < best.sites) best = std::move(tried);
  }
  return best;
}

}  // namespace dualmap

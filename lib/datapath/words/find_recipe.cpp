// Starts from the best recipe that treats all columns alike, and then changes runs of columns.
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/random.hpp"
#include "datapath/words/compressor.hpp"

namespace dualmap {
namespace {

constexpr std::uint16_t no_limit = std::numeric_limits<std::uint16_t>::max();
constexpr std::array<unsigned, 3> chain_lengths = {4, 8, no_limit};

class RecipeSearch {
 public:
  RecipeSearch(const Columns& columns, const SiteModel& model, double haste)
      : columns_(columns), model_(model), haste_(haste) {}

  void try_even_recipes() {
    // The limits of the first three counters, for each seven functions of a column.
    using Shares = std::array<std::size_t, 3>;
    for (const Shares& shares :
         {Shares{0, 0, 7}, Shares{7, 0, 7}, Shares{0, 7, 0}, Shares{0, 1, 7}}) {
      Recipe recipe;
      std::size_t functions = 0;
      for (const std::vector<Forecast>& bits : columns_.bits) {
        const auto own =
            static_cast<std::size_t>(std::ranges::count_if(bits, &Forecast::is_function));
        functions += own;
        std::ranges::transform(
            shares, recipe.columns.emplace_back().begin(),
            [&](std::size_t share) { return static_cast<std::uint16_t>((own * share + 5) / 7); });
      }
      try_later_counters(std::move(recipe));
      if (functions == 0) break;
    }
  }

  void try_change() {
    Recipe recipe = best_;
    const auto width = static_cast<std::uint32_t>(recipe.columns.size());
    if (random_.one_in(30))
      recipe.chain_length = chain_lengths[random_.below(chain_lengths.size())];
    for (unsigned changes = 1 + random_.below(2); changes > 0; --changes) {
      const std::size_t counter = random_.below(counter_kinds);
      const std::uint32_t step = 1 + random_.below(2);
      const std::uint32_t first = random_.below(width);
      const std::uint32_t end = std::min(width, first + 1 + random_.below(1U << random_.below(6)));
      const std::uint32_t way = random_.below(6);
      for (std::uint32_t column = first; column < end; column += step) {
        const int used = used_[column][counter];
        const std::array<int, 6> limits = {0, no_limit, used + 1, used + 1, used - 1, used - 1};
        recipe.columns[column][counter] = static_cast<std::uint16_t>(std::max(limits[way], 0));
      }
    }
    offer(std::move(recipe));
  }

  [[nodiscard]] Recipe best() && { return std::move(best_); }

 private:
  void try_later_counters(Recipe recipe) {
    for (const std::uint16_t parities : std::array<std::uint16_t, 3>{0, 1, no_limit}) {
      for (const std::uint16_t sixes : std::array<std::uint16_t, 2>{0, no_limit}) {
        for (Recipe::Counts& counts : recipe.columns) {
          counts[chained_parity] = parities;
          counts[six_bits] = sixes;
        }
        for (const unsigned length : {chain_lengths.front(), chain_lengths.back()}) {
          recipe.chain_length = length;
          offer(recipe);
        }
      }
    }
  }

  /// Of equals the later wins, which lets the search cross the plateaus that a latest time makes.
  void offer(Recipe recipe) {
    Compression result = compress(columns_, recipe, model_, nullptr);
    const double score = (result.sites + 1) * std::pow(result.time + model_.lut_delay, haste_);
    if (score > score_) return;
    score_ = score;
    best_ = std::move(recipe);
    used_ = std::move(result.used);
  }

  const Columns& columns_;
  const SiteModel& model_;
  double haste_;
  Random random_{1};
  Recipe best_;
  std::vector<Recipe::Counts> used_;
  double score_ = std::numeric_limits<double>::infinity();
};

}  // namespace

Recipe find_recipe(const Columns& columns, const SiteModel& model, double haste,
                   std::size_t changes) {
  RecipeSearch search(columns, model, haste);
  search.try_even_recipes();
  for (; changes > 0; --changes) search.try_change();
  return std::move(search).best();
}

}  // namespace dualmap

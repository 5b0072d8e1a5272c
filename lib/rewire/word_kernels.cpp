#include "rewire/word_kernels.hpp"

#include <cstring>

#include "base/cpu.hpp"

namespace dualmap {
namespace {

// Blocks go by reference: by value their calling convention would depend on the instruction set.
using Block =
    Word __attribute__((vector_size(sizeof(Word) * words_per_block), aligned(8), may_alias));

inline const Block& block_at(const Word* words) {
  return *static_cast<const Block*>(static_cast<const void*>(words));
}
inline Block& block_at(Word* words) { return *static_cast<Block*>(static_cast<void*>(words)); }
inline bool has_bits(const Block& block) {
  return (block[0] | block[1] | block[2] | block[3]) != 0;
}

// NOLINTBEGIN(*-avoid-c-arrays): std::array would drop the attributes of Block.

/// A tree of multiplexers over the sixteen functions of the first two pins.
template <unsigned size>
inline void simulate_sized(Truth truth, const PinValues& pins, Word* result, std::size_t words) {
  for (std::size_t at = 0; at < words; at += words_per_block) {
    const Block a = block_at(pins[0] + at);
    const Block b = block_at(pins[1] + at);
    const Block pair[16] = {Block{}, ~(a | b), a & ~b, ~b,     ~a & b, ~a,     a ^ b, ~(a & b),
                            a & b,   ~(a ^ b), a,      a | ~b, b,      ~a | b, a | b, ~Block{}};
    Block tree[1U << (size - 2)];
#pragma GCC unroll 16
    for (unsigned i = 0; i < 1U << (size - 2); ++i) tree[i] = pair[truth >> 4 * i & 15U];
#pragma GCC unroll 4
    for (unsigned pin = 2; pin < size; ++pin) {
      const Block select = block_at(pins[pin] + at);
      const std::size_t width = std::size_t{1} << (size - 1 - pin);
#pragma GCC unroll 8
      for (std::size_t i = 0; i < width; ++i) {
        tree[i] = (tree[2 * i] & ~select) | (tree[2 * i + 1] & select);
      }
    }
    block_at(result + at) = tree[0];
  }
}

inline void simulate(Truth truth, const PinValues& pins, unsigned size, Word* result,
                     std::size_t words) {
  if (size <= 3) return simulate_sized<3>(truth, pins, result, words);
  if (size == 4) return simulate_sized<4>(truth, pins, result, words);
  if (size == 5) return simulate_sized<5>(truth, pins, result, words);
  simulate_sized<6>(truth, pins, result, words);
}

inline std::size_t split(const Word* sets, std::size_t count, const Word* signal,
                         const Word* values, Word* halves, std::size_t words) {
  std::size_t kept = 0;
  for (const Word* set = sets; set < sets + count * words; set += words) {
    for (const Word flip : {Word{0}, ~Word{0}}) {
      Word* const half = halves + kept * words;
      Block ones{};
      Block zeros{};
      for (std::size_t at = 0; at < words; at += words_per_block) {
        const Block members = block_at(set + at) & (block_at(signal + at) ^ flip);
        block_at(half + at) = members;
        ones |= members & block_at(values + at);
        zeros |= members & ~block_at(values + at);
      }
      kept += std::size_t{has_bits(ones)} & std::size_t{has_bits(zeros)};
    }
  }
  return kept;
}

inline void list_rows(const PinValues& pins, unsigned first, std::size_t at, Block (&rows)[8]) {
  const Block a = block_at(pins[first] + at);
  const Block b = block_at(pins[first + 1] + at);
  const Block c = block_at(pins[first + 2] + at);
#pragma GCC unroll 8
  for (unsigned row = 0; row < 8; ++row) {
    rows[row] =
        ((row & 1U) != 0 ? a : ~a) & ((row & 2U) != 0 ? b : ~b) & ((row & 4U) != 0 ? c : ~c);
  }
}

inline PartialTruth project(Demand demand, const PinValues& pins, unsigned size,
                            std::size_t words) {
  const unsigned high_rows = size <= 3 ? 1 : 1U << (size - 3);
  Block seen[8][16];
  for (unsigned high = 0; high < high_rows; ++high) {
    for (Block& block : seen[high]) block = Block{};
  }
  for (std::size_t at = 0; at < words; at += words_per_block) {
    Block lows[8];
    Block highs[8];
    list_rows(pins, 0, at, lows);
    list_rows(pins, 3, at, highs);
    const Block on = block_at(demand.care + at) & block_at(demand.values + at);
    const Block off = block_at(demand.care + at) & ~block_at(demand.values + at);
    for (unsigned high = 0; high < high_rows; ++high) {
#pragma GCC unroll 8
      for (unsigned low = 0; low < 8; ++low) {
        seen[high][low] |= highs[high] & on & lows[low];
        seen[high][8 + low] |= highs[high] & off & lows[low];
      }
    }
  }
  PartialTruth result;
  for (unsigned row = 0; row < 8 * high_rows; ++row) {
    result.on |= Truth{has_bits(seen[row / 8][row % 8])} << row;
    result.off |= Truth{has_bits(seen[row / 8][8 + row % 8])} << row;
  }
  for (unsigned pin = size; pin < truth_variables; ++pin) result = result.without(pin);
  return result;
}

/// Afterwards each byte holds one pattern's bit of all eight.
inline void gather_bytes(Block (&blocks)[8]) {
  constexpr std::array<Word, 3> low_bits = {~variable_truth[0], ~variable_truth[1],
                                            ~variable_truth[2]};
#pragma GCC unroll 3
  for (unsigned step = 0; step < 3; ++step) {
    const unsigned distance = 1U << step;
#pragma GCC unroll 8
    for (unsigned i = 0; i < 8; ++i) {
      if ((i & distance) != 0) continue;
      const Block moved = (blocks[i] >> distance ^ blocks[i + distance]) & low_bits[step];
      blocks[i + distance] ^= moved;
      blocks[i] ^= moved << distance;
    }
  }
}

inline void tabulate(Demand demand, const PinValues& free, const PinValues& bound,
                     std::size_t begin, std::size_t end, Chart& chart) {
  for (std::size_t at = begin; at < end; at += words_per_block) {
    Block cells[8] = {};
    Block columns[8] = {};
    for (unsigned pin = 0; pin < 5; ++pin) cells[pin] = block_at(free[pin] + at);
    cells[5] = block_at(demand.values + at);
    cells[6] = block_at(demand.care + at);
    for (unsigned pin = 0; pin < truth_variables; ++pin) columns[pin] = block_at(bound[pin] + at);
    gather_bytes(cells);
    gather_bytes(columns);
    std::array<std::uint8_t, sizeof(cells)> cell_of;
    std::array<std::uint8_t, sizeof(cells)> column_of;
    std::memcpy(cell_of.data(), cells, sizeof(cells));
    std::memcpy(column_of.data(), columns, sizeof(cells));
#pragma GCC unroll 8
    for (std::size_t i = 0; i < cell_of.size(); ++i) {
      chart.cells[cell_of[i]] |= Truth{1} << column_of[i];
    }
  }
}

// NOLINTEND(*-avoid-c-arrays)

#ifdef DUALMAP_AVX2
template <auto kernel, typename... Arguments>
[[gnu::flatten]] DUALMAP_AVX2 auto with_avx2(Arguments... arguments)
    -> decltype(kernel(arguments...)) {
  return kernel(arguments...);
}
#endif

}  // namespace

const WordKernels& word_kernels([[maybe_unused]] bool vector_instructions) {
#ifdef DUALMAP_AVX2
  static constexpr WordKernels wide = {with_avx2<simulate>, with_avx2<split>, with_avx2<project>,
                                       with_avx2<tabulate>};
  if (vector_instructions && has_avx2()) return wide;
#endif
  static constexpr WordKernels plain = {simulate, split, project, tabulate};
  return plain;
}

}  // namespace dualmap

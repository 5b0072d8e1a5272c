#pragma once

#include <cstdint>
#include <optional>

namespace dualmap {

enum class Method {
  full,       ///< Cuts and pairs chosen together.
  paper,      ///< The method as published.
  post_pack,  ///< Map without regard to pairs, then pair once.
  single,     ///< No pairs.
};

enum class Effort {
  fast,      ///< Anneals only small circuits, and briefly.
  standard,  ///< The command line's "default".
  high,
  max,  ///< Implies MapParams::optimize, and searches until its budget or time limit ends.
};

enum class Goal {
  depth,  ///< The least depth, then the fewest sites.
  area,   ///< The fewest sites, at any depth.
};

/// The score that ranks legal pairs under Method::paper.
struct ScoreWeights {
  double area = 100;   ///< Reward per site saved. All pairs save the same, so it changes nothing.
  double shared = 4;   ///< Reward per shared input.
  double delay = 10;   ///< Penalty per unit by which pairing delays the later output.
  double inputs = 1;   ///< Penalty per distinct input.
  double nodes = 0.1;  ///< Penalty per gate that the two LUTs cover.
};

/// An unset field takes the value of the method and effort; MapStats::params shows what was used.
struct MapParams {
  Method method = Method::full;
  Effort effort = Effort::standard;  ///< Method::paper has only the standard one.
  Goal goal = Goal::depth;
  std::optional<unsigned>
      depth;                    ///< Allow this depth; an Error gives the least if it is too small.
  std::optional<double> delay;  ///< The same in the architecture's unit of delay.
  double relax = 0;             ///< Allow this many percent more than the least depth.
  std::optional<unsigned> lut_size;      ///< Largest LUT, 2 to k_single.
  std::optional<unsigned> cuts;          ///< Priority cuts kept for each node, 1 to 128.
  std::optional<unsigned> flow_rounds;   ///< Area-flow recovery rounds.
  std::optional<unsigned> exact_rounds;  ///< Exact-area recovery rounds.
  /// How often annealing visits each LUT: this many sweeps over 5,000 LUTs, more over fewer and
  /// fewer over more.
  std::optional<unsigned> sweeps;
  std::uint64_t seed = 0;                   ///< Of annealing and the search.
  std::optional<unsigned> bucket_limit;     ///< Entries scanned in each shared-input bucket.
  std::optional<unsigned> candidate_limit;  ///< Partners evaluated for each LUT.
  std::optional<unsigned> pair_limit;       ///< Legal pairs kept for each LUT.
  ScoreWeights weights;
  /// The most threads to use; unset, the cores. The result is the same for any number.
  std::optional<unsigned> threads;
  /// Map for Xilinx LUT6_2 cells: keep the graph of sites free of loops, and use the cofactor mode.
  bool lut6_2 = false;
  /// Restructure the logic as well. At the least depth, the result is never deeper than without,
  /// nor larger at equal depth. Under a looser goal or limit it is never larger, but may be deeper.
  bool optimize = false;
  bool balance = true;              ///< Rebuild wide trees, before and after mapping.
  bool vector_instructions = true;  ///< Use them where the processor has them; same result.
  /// Prove the netlist equivalent to the design. An Error says if it is refuted or undecided.
  bool prove = false;
  /// The work of the search that `optimize` runs from the standard effort on. A unit is roughly a
  /// millisecond of one core, but is counted, not timed. MapStats::params has the budget that
  /// repeats a run.
  std::optional<std::uint64_t> budget{};
  /// Ends that search this many seconds after the mapping began, so the result may vary. With
  /// Effort::max and no budget, only this ends it. If it comes before the search, it cuts short all
  /// but the first mapping, and no budget repeats the run.
  std::optional<double> time_limit{};
  /// In a slice, put logic into MUXF7 and MUXF8 cells where that saves sites in no more time.
  bool wide_muxes = false;
  /// Merge latches that are always equal, opposite or constant. The netlist then behaves as the
  /// design does from its initial values, with 0 for "don't care".
  bool merge_latches = false;
};

/// The Xilinx formats pair LUTn cells by LUTNM, or use LUT6_2 cells if MapParams::lut6_2 was set.
enum class Format {
  blif,         ///< Flat BLIF, with a `# pair NET NET` line before the two LUTs of a site.
  xilinx_blif,  ///< BLIF for Yosys, with Xilinx cells.
  verilog,      ///< A structural module of Xilinx cells.
};

}  // namespace dualmap

#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace dualmap {

/// Delays of LUTs with 1 to 6 inputs, in any one unit. They are positive and never fall.
using LutDelays = std::array<double, 6>;

/// Continues LutDelays for 7 and 8 inputs. 0 stands for the least that is allowed there.
using WideLutDelays = std::array<double, 2>;

/// Whose rules the LUTs beside carry chains and wide multiplexers follow.
enum class Placer {
  vivado,   ///< Those of the silicon.
  nextpnr,  ///< Stricter: it fills the sites of a carry chain itself.
};

/// Delays through Xilinx cells, in the unit of LutDelays. None is negative.
struct SliceDelays {
  double launch = 0;     ///< When inputs without a given time and other cells' outputs come.
  double block_ram = 0;  ///< The same for a block RAM.
  double wire = 0;  ///< To a pin that is reached through the fabric. A LUT's delay includes it.
  double wide_mux = 0;
  double carry_enter = 0;                  ///< From S, DI or CYINIT to a carry or a later sum.
  double carry_own_sum = 0;                ///< From S to the sum of its own bit.
  double carry_through = 0;                ///< From CI to a carry.
  double carry_leave = 0;                  ///< From CI to a sum.
  std::optional<double> shift_register{};  ///< From its clock to its outputs. Unset, `launch`.
  std::optional<double> lut_ram{};         ///< The same for a RAM in LUTs.
};

/// The sites are in AMD slices, and boxes with the names of Xilinx cells are those cells.
struct Slice {
  Placer placer = Placer::vivado;
  std::optional<SliceDelays> delays{};  ///< Unset, every box ends all paths.
};

/// A cell that a BLIF file may use without defining it. A port stands for all bits of its bus.
struct BoxPorts {
  std::string name;
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
};

/// What one LUT site holds: one function, or two that fit its pins together.
struct Architecture {
  std::string name = "ultrascale+";
  std::string description;
  unsigned k_single = 6;  ///< Inputs of a function that has the site to itself, 2 to 8.
  unsigned k_out = 5;     ///< Inputs of each function of a pair.
  unsigned k_union = 5;   ///< Distinct inputs of both functions together.
  unsigned s_min = 0;     ///< Inputs that a pair must share.
  unsigned s_max = 5;     ///< Inputs that a pair may share.
  LutDelays delay = {1, 1, 1, 1, 1, 1};  ///< Of a LUT that has the site to itself.
  /// Of the first and the second output of a shared site, at least `delay`. Unset, just `delay`.
  std::array<std::optional<LutDelays>, 2> paired_delay{};
  double single_cost = 1;  ///< Of a site with one LUT.
  double dual_cost = 1;    ///< Of a site with two; at least single_cost.
  std::optional<Slice> slice{};
  /// Further delay from each pin of a LUT, in the order in which they are written. It never falls.
  std::array<double, 8> pin_delay{};
  double pin_cost = 0;  ///< Of each LUT input, for the wire that it needs; at most single_cost.
  /// For a packer that finds its own pairs: the share of a pair's saving that counts if its LUTs
  /// have no input in common. With k_out in common, all of it does. Above 0, and at most 1.
  double pair_trust = 1;
  /// The least delay may grow by this much, so that pairs can form on the longest paths too.
  double spare_delay = 0;
  std::vector<BoxPorts> boxes{};
  WideLutDelays wide_delay{};
  std::array<WideLutDelays, 2> wide_paired_delay{};
};

/// Takes a built-in name in any letter case, the path of a TOML or VTR XML file, or a tuple such as
/// "6,5,5,0,5". Throws Error, naming the field, for a senseless architecture.
[[nodiscard]] Architecture load_architecture(const std::string& specification);

[[nodiscard]] std::vector<Architecture> builtin_architectures();

}  // namespace dualmap

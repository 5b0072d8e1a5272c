#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "dualmap/architecture.hpp"

namespace dualmap {

struct TupleField {
  std::string_view name;
  unsigned Architecture::*value;
};

/// In the order in which a tuple lists them.
inline constexpr std::array<TupleField, 5> tuple_fields = {{{"k_single", &Architecture::k_single},
                                                            {"k_out", &Architecture::k_out},
                                                            {"k_union", &Architecture::k_union},
                                                            {"s_min", &Architecture::s_min},
                                                            {"s_max", &Architecture::s_max}}};

struct NumberField {
  std::string_view name;
  double Architecture::*value;
};

/// The optional numbers. A row here puts one into architecture files and the statistics.
inline constexpr auto number_fields = std::to_array<NumberField>({
    {"single_cost", &Architecture::single_cost},
    {"dual_cost", &Architecture::dual_cost},
    {"pin_cost", &Architecture::pin_cost},
    {"pair_trust", &Architecture::pair_trust},
    {"spare_delay", &Architecture::spare_delay},
});

/// The names of Architecture::paired_delay's two entries in files, errors and statistics.
inline constexpr std::array<std::string_view, 2> paired_delay_fields = {"paired_delay_first",
                                                                        "paired_delay_second"};

struct SliceDelayField {
  std::string_view name;
  double SliceDelays::*value;
};

inline constexpr std::array<SliceDelayField, 8> slice_delay_fields = {
    {{"launch_delay", &SliceDelays::launch},
     {"block_ram_delay", &SliceDelays::block_ram},
     {"wire_delay", &SliceDelays::wire},
     {"wide_mux_delay", &SliceDelays::wide_mux},
     {"carry_enter_delay", &SliceDelays::carry_enter},
     {"carry_own_sum_delay", &SliceDelays::carry_own_sum},
     {"carry_through_delay", &SliceDelays::carry_through},
     {"carry_leave_delay", &SliceDelays::carry_leave}}};

struct MemoryDelayField {
  std::string_view name;
  std::optional<double> SliceDelays::*value;
};

/// Those that stand for launch_delay while they are unset.
inline constexpr std::array<MemoryDelayField, 2> memory_delay_fields = {
    {{"shift_register_delay", &SliceDelays::shift_register},
     {"lut_ram_delay", &SliceDelays::lut_ram}}};

/// By Placer.
inline constexpr std::array<std::string_view, 2> placer_names = {"vivado", "nextpnr"};

struct ArchitectureFault {
  std::string_view field;
  std::string cause;  ///< Names the field too.
};

/// The first senseless field. A limit that is merely never reached is no fault.
[[nodiscard]] std::optional<ArchitectureFault> find_fault(const Architecture& arch);

/// Throws that fault as an Error.
void validate_architecture(const Architecture& arch);

}  // namespace dualmap

// Which model of a BLIF file is the design. By the format it is the first, but Yosys writes the
// models in any order unless it is told the top.
#pragma once

#include <cstdint>
#include <optional>

#include "io/blif/design.hpp"

namespace dualmap {

struct BlifTop {
  std::uint32_t model = 0;
  /// A model that could as well be the top.
  std::optional<std::uint32_t> rival;
};

/// A root is a model that is no black box and that no other instantiates. The top is the first root
/// that is, or contains, the first model with logic. `model_index` numbers the models by name.
/// None if every model is a black box.
[[nodiscard]] std::optional<BlifTop> choose_top(const BlifDesign& design,
                                                const NameIndex& model_index);

}  // namespace dualmap

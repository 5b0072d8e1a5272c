#pragma once

#include <cstdint>
#include <vector>

#include "match/pair_rule.hpp"

namespace dualmap {

/// Adds pairs to `partners`, which must hold only legal ones, considering all LUTs together.
void pair_block(const PairRule& rule, const PairingParams& params,
                std::vector<std::uint32_t>& partners);

}  // namespace dualmap

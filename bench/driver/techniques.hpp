// Takes one technique out of the search, to measure what it gives.
#pragma once

#include <string>

#include "search/search.hpp"

namespace dualmap {

/// False for an unknown name.
bool leave_out(SearchPreset& search, const std::string& technique);

}  // namespace dualmap

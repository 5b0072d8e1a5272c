#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "dualmap/params.hpp"

namespace dualmap {

/// As the command line and the statistics spell them.
inline constexpr std::array<std::pair<Method, std::string_view>, 4> method_names = {
    {{Method::full, "full"},
     {Method::paper, "paper"},
     {Method::post_pack, "post-pack"},
     {Method::single, "single"}}};

constexpr std::string_view method_name(Method method) {
  for (const auto& [candidate, name] : method_names) {
    if (candidate == method) return name;
  }
  return {};
}

}  // namespace dualmap

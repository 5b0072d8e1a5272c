// How the command line and the statistics spell the enumerations.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

#include "dualmap/params.hpp"

namespace dualmap {

template <class Value, std::size_t count>
using Names = std::array<std::pair<Value, std::string_view>, count>;

inline constexpr Names<Method, 4> method_names = {{{Method::full, "full"},
                                                   {Method::paper, "paper"},
                                                   {Method::post_pack, "post-pack"},
                                                   {Method::single, "single"}}};
inline constexpr Names<Effort, 3> effort_names = {
    {{Effort::fast, "fast"}, {Effort::standard, "default"}, {Effort::high, "high"}}};
inline constexpr Names<Goal, 2> goal_names = {{{Goal::depth, "depth"}, {Goal::area, "area"}}};

template <class Value, std::size_t count>
constexpr std::string_view name_of(const Names<Value, count>& names, Value value) {
  const auto entry = std::ranges::find(names, value, &std::pair<Value, std::string_view>::first);
  return entry == names.end() ? "unknown" : entry->second;
}

}  // namespace dualmap

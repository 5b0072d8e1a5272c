// How the command line and the statistics spell the enumerations.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

#include "dualmap/params.hpp"
#include "dualmap/stats.hpp"

namespace dualmap {

template <class Value, std::size_t count>
using Names = std::array<std::pair<Value, std::string_view>, count>;

inline constexpr Names<Method, 4> method_names = {{{Method::full, "full"},
                                                   {Method::paper, "paper"},
                                                   {Method::post_pack, "post-pack"},
                                                   {Method::single, "single"}}};
inline constexpr Names<Effort, 4> effort_names = {{{Effort::fast, "fast"},
                                                   {Effort::standard, "default"},
                                                   {Effort::high, "high"},
                                                   {Effort::max, "max"}}};
inline constexpr Names<Goal, 2> goal_names = {{{Goal::depth, "depth"}, {Goal::area, "area"}}};
inline constexpr Names<SearchEnd, 5> search_end_names = {{{SearchEnd::not_run, "not run"},
                                                          {SearchEnd::budget, "budget"},
                                                          {SearchEnd::converged, "converged"},
                                                          {SearchEnd::time_limit, "time limit"},
                                                          {SearchEnd::stopped, "interrupt"}}};

template <class Value, std::size_t count>
constexpr std::string_view name_of(const Names<Value, count>& names, Value value) {
  const auto entry = std::ranges::find(names, value, &std::pair<Value, std::string_view>::first);
  return entry == names.end() ? "unknown" : entry->second;
}

}  // namespace dualmap

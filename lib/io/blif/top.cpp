#include "io/blif/top.hpp"

#include <algorithm>
#include <vector>

namespace dualmap {
namespace {

struct Nesting {
  std::vector<std::uint32_t> parents;
  bool has_submodels = false;  ///< Black boxes aside.
};

std::vector<Nesting> find_nesting(const BlifDesign& design, const NameIndex& model_index) {
  std::vector<Nesting> nesting(design.models.size());
  for (std::uint32_t parent = 0; parent < design.models.size(); ++parent) {
    if (design.models[parent].is_black_box) continue;
    for (const BlifInstance& instance : design.models[parent].instances) {
      const NameId child = model_index.find(design.model_names[instance.model_name]);
      if (child == no_name || child == parent || design.models[child].is_black_box) continue;
      nesting[child].parents.push_back(parent);
      nesting[parent].has_submodels = true;
    }
  }
  return nesting;
}

/// `model` itself if only a recursion contains it, which linking then reports.
std::uint32_t first_root_above(std::uint32_t model, const std::vector<Nesting>& nesting) {
  std::vector<bool> is_above(nesting.size());
  is_above[model] = true;
  for (std::vector<std::uint32_t> pending{model}; !pending.empty();) {
    const std::uint32_t child = pending.back();
    pending.pop_back();
    for (const std::uint32_t parent : nesting[child].parents) {
      if (!is_above[parent]) pending.push_back(parent);
      is_above[parent] = true;
    }
  }
  for (std::uint32_t root = 0; root < nesting.size(); ++root) {
    if (is_above[root] && nesting[root].parents.empty()) return root;
  }
  return model;
}

}  // namespace

std::optional<BlifTop> choose_top(const BlifDesign& design, const NameIndex& model_index) {
  const auto& models = design.models;
  const auto found = std::find_if(models.begin(), models.end(),
                                  [](const BlifModel& model) { return !model.is_black_box; });
  if (found == models.end()) return std::nullopt;
  const auto first = static_cast<std::uint32_t>(found - models.begin());
  const std::vector<Nesting> nesting = find_nesting(design, model_index);
  BlifTop top{first_root_above(first, nesting), std::nullopt};

  // A hierarchy at the head of the file is often followed by a library, with cells to spare.
  const bool heads_library = top.model == first && nesting[first].has_submodels;
  for (std::uint32_t other = 0; other < models.size() && !top.rival; ++other) {
    if (other == top.model || models[other].is_black_box || !nesting[other].parents.empty())
      continue;
    if (!heads_library || nesting[other].has_submodels) top.rival = other;
  }
  return top;
}

}  // namespace dualmap

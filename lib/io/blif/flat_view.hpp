// A linked design seen as flat. No gate is copied: each copy of a model is a scope, which owns a
// block of flat net numbers, and a connected port is an alias of the net outside.
#pragma once

#include <cstdint>
#include <vector>

#include "io/blif/design.hpp"
#include "io/blif/linker.hpp"

namespace dualmap {

/// The top model's nets keep their local numbers.
using FlatNet = std::uint32_t;

struct BlifScope {
  const BlifModel* model = nullptr;
  const BlifInstance* instance = nullptr;  ///< Null for the top.
  FlatNet first_net = 0;
};

class BlifFlatView {
 public:
  BlifFlatView(const BlifDesign& design, const BlifHierarchy& hierarchy);

  /// The top comes first.
  [[nodiscard]] const std::vector<BlifScope>& scopes() const { return scopes_; }
  [[nodiscard]] const BlifModel& top() const { return *scopes_[0].model; }
  [[nodiscard]] FlatNet num_nets() const { return static_cast<FlatNet>(aliases_.size()); }
  [[nodiscard]] FlatNet net(const BlifScope& scope, LocalNet local) const {
    return aliases_[scope.first_net + local];
  }
  /// The scope whose block holds the net.
  [[nodiscard]] const BlifScope& owner(FlatNet net) const;

 private:
  BlifScope add_scope(const BlifModel& model, const BlifInstance* instance);

  std::vector<BlifScope> scopes_;
  std::vector<FlatNet> aliases_;
};

}  // namespace dualmap

// A linked design seen as flat. No gate is copied: each copy of a model is a scope, which owns a
// block of flat net numbers, and a connected port is an alias of the net outside.
#pragma once

#include <cstdint>
#include <vector>

#include "base/depth_first.hpp"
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

/// A gate in one copy of its model.
struct FlatGate {
  const BlifScope* scope = nullptr;
  const BlifGate* gate = nullptr;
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
  /// Null for a net that no gate drives.
  [[nodiscard]] FlatGate driver(FlatNet net) const {
    const auto [scope, gate] = drivers_[net];
    if (gate == no_gate) return {};
    return {&scopes_[scope], &scopes_[scope].model->gates[gate]};
  }
  /// An input of the net's gate, as DepthFirstWalk asks for it.
  [[nodiscard]] FlatNet fanin(FlatNet output, std::uint32_t index) const {
    const auto [scope, gate] = driver(output);
    if (gate == nullptr || index == gate->num_fanins) return DepthFirstWalk::no_input;
    return net(*scope, scope->model->fanins_of(*gate)[index]);
  }

 private:
  static constexpr std::uint32_t no_gate = ~std::uint32_t{0};

  struct Driver {
    std::uint32_t scope = 0;
    std::uint32_t gate = no_gate;
  };

  BlifScope add_scope(const BlifModel& model, const BlifInstance* instance);

  std::vector<BlifScope> scopes_;
  std::vector<FlatNet> aliases_;
  std::vector<Driver> drivers_;
};

}  // namespace dualmap

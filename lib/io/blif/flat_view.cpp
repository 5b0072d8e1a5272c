#include "io/blif/flat_view.hpp"

#include <algorithm>

namespace dualmap {

BlifFlatView::BlifFlatView(const BlifDesign& design, const BlifHierarchy& hierarchy)
    : drivers_(hierarchy.num_flat_nets) {
  aliases_.reserve(hierarchy.num_flat_nets);
  add_scope(design.models[hierarchy.top], nullptr);
  for (std::uint32_t next = 0; next < scopes_.size(); ++next) {
    const BlifScope parent = scopes_[next];
    for (std::uint32_t gate = 0; gate < parent.model->gates.size(); ++gate)
      drivers_[net(parent, parent.model->gates[gate].output)] = {next, gate};
    for (const BlifInstance& instance : parent.model->instances) {
      if (instance.is_box) continue;
      const BlifScope child = add_scope(design.models[instance.model], &instance);
      for (const BlifPin& pin : instance.pins) {
        aliases_[child.first_net + pin.formal] = net(parent, pin.actual);
      }
    }
  }
}

const BlifScope& BlifFlatView::owner(FlatNet net) const {
  const auto starts_by_net = [&](const BlifScope& scope) { return scope.first_net <= net; };
  return *(std::partition_point(scopes_.begin(), scopes_.end(), starts_by_net) - 1);
}

BlifScope BlifFlatView::add_scope(const BlifModel& model, const BlifInstance* instance) {
  scopes_.push_back({&model, instance, num_nets()});
  for (LocalNet local = 0; local < model.nets.size(); ++local) aliases_.push_back(num_nets());
  return scopes_.back();
}

}  // namespace dualmap

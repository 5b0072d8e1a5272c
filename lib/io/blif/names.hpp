#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/blif/flat_view.hpp"
#include "io/text/name_index.hpp"

namespace dualmap {

/// Names in the flat design. Those of the top model stay. One from a copy of another model becomes
/// SCOPE.NAME, where SCOPE is the instance's .cname, or else the model's name and a number; it
/// takes a suffix where it would clash.
class BlifNames {
 public:
  /// `top_nets` is taken from the top model, which has no more use for it.
  BlifNames(const BlifFlatView& view, NameIndex top_nets);

  NameId net(FlatNet flat);
  /// The name that the net has in its own model.
  [[nodiscard]] std::string_view local_name(FlatNet flat) const;
  /// The net as a message names it.
  [[nodiscard]] std::string describe(FlatNet flat) const;
  /// The .cname of a box. Call it for the top's boxes first.
  std::string box(const BlifScope& scope, std::string_view name);

  [[nodiscard]] NameTable take_names() &&;

 private:
  [[nodiscard]] std::string prefix(const BlifScope& scope) const;

  const BlifFlatView& view_;
  NameIndex nets_;
  NameId num_top_nets_;
  std::vector<NameId> made_names_;  // By flat net; empty until one is made.
  NameIndex boxes_;
};

}  // namespace dualmap

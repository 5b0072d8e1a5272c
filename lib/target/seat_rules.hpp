// What seats allow while a pass changes the LUTs that hold them. Annealing and rewiring both ask
// here, each with ids and times of its own.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "network/subject_graph.hpp"
#include "target/site_rule.hpp"

namespace dualmap {

/// `is_alone(id)` tells whether nothing but one sink reads a LUT at present.
template <typename IsAlone>
class SeatRules {
 public:
  using Id = std::uint32_t;

  /// `seats` is by id, or empty.
  SeatRules(std::span<const GateSeat> seats, IsAlone is_alone)
      : seats_(seats), is_alone_(is_alone) {}

  [[nodiscard]] LutRole role(Id id) const {
    const LutRole given = seats_.empty() ? LutRole::any_output : seats_[id].role;
    return given == LutRole::registered && !is_alone_(id) ? LutRole::any_output : given;
  }
  /// Whether they are the select and the data of one carry bit.
  [[nodiscard]] bool are_bound(Id a, Id b) const { return is_data_of(a, b) || is_data_of(b, a); }
  [[nodiscard]] bool roles_fit(Id a, Id b) const {
    return seats_.empty() || SiteRule::roles_fit(role(a), role(b)) || are_bound(a, b);
  }

  /// The output that `a` takes beside `b`, the first if it can, or nothing if they cannot share a
  /// site. `is_in_time(id, output)` is not asked of bound LUTs, which are no slower than single
  /// ones.
  template <typename IsInTime>
  [[nodiscard]] std::optional<unsigned> output_beside(Id a, Id b, IsInTime is_in_time) const {
    if (are_bound(a, b)) return unsigned{is_data_of(a, b)};
    if (!roles_fit(a, b)) return {};
    const auto may_take = [&](Id id, unsigned output) {
      return SiteRule::role_allows(role(id), output) && is_in_time(id, output);
    };
    if (may_take(a, 0) && may_take(b, 1)) return 0;
    if (may_take(a, 1) && may_take(b, 0)) return 1;
    return {};
  }

 private:
  [[nodiscard]] bool is_data_of(Id data, Id select) const {
    return !seats_.empty() && seats_[select].data == data && is_alone_(data);
  }

  std::span<const GateSeat> seats_;
  IsAlone is_alone_;
};

}  // namespace dualmap

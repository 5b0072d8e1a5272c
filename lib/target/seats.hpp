// Gives each seat a LUT of its own: exactly in a network, and as a forecast in a graph.
#pragma once

#include <optional>
#include <span>

#include "network/circuit.hpp"
#include "network/subject_graph.hpp"
#include "target/site_rule.hpp"

namespace dualmap {

/// Which drivers of a carry bit's two pins the placer moves into a private seat's site.
struct SeatFilling {
  bool select = false;
  bool data = false;
};

/// Takes the inputs of each driver that is a LUT and has no other load.
[[nodiscard]] SeatFilling fill_private_seat(const SiteRule& rule,
                                            const std::optional<Support>& select,
                                            const std::optional<Support>& data);

/// Adds copies and route-throughs, sets all roles and, with `binds`, pairs each select LUT with its
/// own data LUT where they fit; one that cannot keep its seat alone is paired in any case. Other
/// pairs are still to be checked, and arcs to be sorted in.
void seat_luts(LutNetwork& network, std::span<const SinkUse> uses, const SiteRule& rule,
               bool binds);

/// Fills `graph.seats`, and copies the gates that cannot take a seat themselves.
void seat_gates(SubjectGraph& graph, std::span<const SinkUse> uses, const SiteRule& rule);

}  // namespace dualmap

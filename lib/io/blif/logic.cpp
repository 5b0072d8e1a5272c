#include "io/blif/logic.hpp"

#include <string>

#include "io/text/input_limits.hpp"

namespace dualmap {

BlifLogic::BlifLogic(const BlifFlatView& view, const BlifNames& names,
                     const BlifSpacedWords& spaced_words, Aig& aig, GateRecorder& given_gates,
                     const Diagnostics& diagnostics)
    : view_(view),
      names_(names),
      spaced_words_(spaced_words),
      aig_(aig),
      given_gates_(given_gates),
      diagnostics_(diagnostics),
      undriven_(diagnostics),
      covers_(aig),
      drivers_(view.num_nets()),
      literals_(view.num_nets(), no_literal),
      entered_(view.num_nets()) {
  for (std::uint32_t index = 0; index < view.scopes().size(); ++index) {
    const BlifScope& scope = view.scopes()[index];
    for (std::uint32_t gate = 0; gate < scope.model->gates.size(); ++gate) {
      drivers_[view.net(scope, scope.model->gates[gate].output)] = {index, gate};
    }
  }
}

Literal BlifLogic::literal(FlatNet net, std::uint32_t line) {
  enter(net, line);
  while (!path_.empty()) advance();
  return literals_[net];
}

void BlifLogic::set_leaf(FlatNet net, Literal literal) {
  literals_[net] = literal;
  given_gates_.set_leaf(net, literal);
}

void BlifLogic::enter(FlatNet net, std::uint32_t line) {
  if (literals_[net] != no_literal) return;
  const Driver driver = drivers_[net];
  if (driver.gate == no_gate) return set_leaf(net, undriven_value(net, line));
  if (entered_[net]) {
    diagnostics_.fail(view_.scopes()[driver.scope].model->gates[driver.gate].line,
                      "combinational loop through " + names_.describe(net));
  }
  entered_[net] = true;
  path_.push_back({net, 0});
}

/// One step of a depth-first search: descends to a fanin, or builds the last gate of the path.
void BlifLogic::advance() {
  Visit& visit = path_.back();
  const BlifScope& scope = view_.scopes()[drivers_[visit.net].scope];
  const BlifGate& gate = scope.model->gates[drivers_[visit.net].gate];
  const auto fanins = scope.model->fanins_of(gate);
  while (visit.next_fanin < fanins.size()) {
    const FlatNet fanin = view_.net(scope, fanins[visit.next_fanin++]);
    if (literals_[fanin] == no_literal) return enter(fanin, gate.line);
  }
  const std::string_view cells = scope.model->cells_of(gate);
  if (aig_.num_nodes() + cells.size() > input_limits::nodes) {
    diagnostics_.fail(gate.line, "the design exceeds the limit of " +
                                     std::to_string(input_limits::nodes) + " nodes");
  }
  columns_.clear();
  for (const LocalNet fanin : fanins) columns_.push_back(literals_[view_.net(scope, fanin)]);
  literals_[visit.net] =
      invert_if(covers_.build({columns_, cells, gate.num_rows}), gate.is_off_set);
  given_gates_.add_gate(scope, gate);
  path_.pop_back();
}

Literal BlifLogic::undriven_value(FlatNet net, std::uint32_t line) {
  // Yosys leaves its constants undefined under -impltf.
  const std::string_view name = names_.local_name(net);
  if (name == "$true") return literal_true;
  if (name != "$false" && name != "$undef") {
    spaced_words_.refuse_as_cause_of(name, diagnostics_);
    undriven_.warn(line, names_.describe(net) + " has no driver and is taken as 0");
  }
  return literal_false;
}

}  // namespace dualmap

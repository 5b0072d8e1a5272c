#include "io/blif/logic.hpp"

#include <algorithm>
#include <string>

#include "io/text/input_limits.hpp"

namespace dualmap {
namespace {

template <typename Table>
Table truth_of(const BlifModel& model, const BlifGate& gate) {
  const std::string_view cells = model.cells_of(gate);
  const std::size_t width = model.fanins_of(gate).size();
  Table sum = 0;
  for (std::size_t row = 0; row < gate.num_rows; ++row) {
    Table product = truth_one;
    for (unsigned pin = 0; pin < width; ++pin) {
      const char cell = cells[row * width + pin];
      if (cell != '-') product &= negate_if(variable_table<Table>(pin), cell == '0');
    }
    sum |= product;
  }
  return negate_if(sum, gate.is_off_set);
}

}  // namespace

BlifLogic::BlifLogic(const BlifFlatView& view, const BlifNames& names,
                     const BlifSpacedWords& spaced_words, Circuit& circuit,
                     const Diagnostics& diagnostics)
    : view_(view),
      names_(names),
      spaced_words_(spaced_words),
      circuit_(circuit),
      diagnostics_(diagnostics),
      undriven_(diagnostics),
      sops_(circuit.aig),
      walk_(view.num_nets()),
      literals_(view.num_nets(), no_literal),
      signals_(view.num_nets()) {
  unsigned widest = 0;
  for (const BlifScope& scope : view.scopes()) {
    for (const BlifGate& gate : scope.model->gates) widest = std::max(widest, gate.num_fanins);
  }
  if (widest <= max_lut_size) circuit.given_gates.emplace(GivenGates{}).widest = widest;
}

Literal BlifLogic::literal(FlatNet net, std::uint32_t line) {
  const auto fanin_at = [&](FlatNet output, std::uint32_t index) {
    if (const BlifGate* reader = view_.driver(output).gate) line = reader->line;
    return view_.fanin(output, index);
  };
  const auto refuse_loop = [&](FlatNet output, std::uint32_t index) {
    const FlatNet head = view_.fanin(output, index);
    diagnostics_.fail(view_.driver(head).gate->line,
                      "combinational loop through " + names_.describe(head));
  };
  walk_.visit(net, fanin_at, refuse_loop, [&](FlatNet next) {
    if (literals_[next] != no_literal) return;
    if (const auto [scope, gate] = view_.driver(next); gate != nullptr)
      return build(next, *scope, *gate);
    signals_[next] = literals_[next] = undriven_value(next, line);  // Both have 0 and 1 alike.
  });
  return literals_[net];
}

void BlifLogic::build(FlatNet net, const BlifScope& scope, const BlifGate& gate) {
  const std::string_view cells = scope.model->cells_of(gate);
  if (circuit_.aig.num_nodes() + cells.size() > input_limits::nodes) {
    diagnostics_.fail(gate.line, "the design exceeds the limit of " +
                                     std::to_string(input_limits::nodes) + " nodes");
  }
  columns_.clear();
  for (const LocalNet fanin : scope.model->fanins_of(gate))
    columns_.push_back(literals_[view_.net(scope, fanin)]);
  literals_[net] = invert_if(sops_.build({columns_, cells, gate.num_rows}), gate.is_off_set);
  if (circuit_.given_gates) signals_[net] = keep_gate(*circuit_.given_gates, scope, gate);
}

Signal BlifLogic::keep_gate(GivenGates& given, const BlifScope& scope, const BlifGate& gate) const {
  const auto earlier = static_cast<Signal>(given.sizes.size());
  given.sizes.push_back(static_cast<std::uint8_t>(gate.num_fanins));
  for (const LocalNet fanin : scope.model->fanins_of(gate))
    given.inputs.push_back(signals_[view_.net(scope, fanin)]);
  if (gate.num_fanins <= truth_variables) {
    given.tables.push_back(truth_of<Truth>(*scope.model, gate));
  } else {
    const auto words = truth_of<LutTruth>(*scope.model, gate).words;
    given.tables.insert(given.tables.end(), words.begin(), words.end());
  }
  return first_source_signal + circuit_.aig.num_inputs() + earlier;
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

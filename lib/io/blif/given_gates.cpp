#include "io/blif/given_gates.hpp"

#include <algorithm>

#include "logic/wide_truth.hpp"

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

GateRecorder::GateRecorder(const BlifFlatView& view) : view_(view) {
  std::size_t widest = 0;
  for (const BlifScope& scope : view.scopes()) {
    for (const BlifGate& gate : scope.model->gates)
      widest = std::max(widest, scope.model->fanins_of(gate).size());
  }
  if (widest > largest_lut_size) return;
  gates_.emplace(GivenGates{}).widest = static_cast<unsigned>(widest);
  signals_.resize(view.num_nets());
}

void GateRecorder::set_leaf(FlatNet net, Literal literal) {
  if (!gates_) return;
  signals_[net] = node_of(literal) == 0 ? literal : first_source_signal + node_of(literal) - 1;
}

void GateRecorder::add_gate(const BlifScope& scope, const BlifGate& gate) {
  if (!gates_) return;
  const auto fanins = scope.model->fanins_of(gate);
  gates_->sizes.push_back(static_cast<std::uint8_t>(fanins.size()));
  for (const LocalNet fanin : fanins) gates_->inputs.push_back(signals_[view_.net(scope, fanin)]);
  if (fanins.size() <= truth_variables) {
    gates_->tables.push_back(truth_of<Truth>(*scope.model, gate));
  } else {
    const auto words = truth_of<LargestTruth>(*scope.model, gate).words;
    gates_->tables.insert(gates_->tables.end(), words.begin(), words.end());
  }
  signals_[view_.net(scope, gate.output)] = next_++;
}

void GateRecorder::name(FlatNet net, NameId name) {
  if (gates_) gates_->names.emplace_back(signals_[net], name);
}

void GateRecorder::add_sink(FlatNet net) {
  if (gates_) gates_->sinks.push_back(net == no_net ? 0 : signals_[net]);
}

}  // namespace dualmap

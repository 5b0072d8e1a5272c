#include "io/blif/own_luts.hpp"

#include <utility>

namespace dualmap {
namespace {

Truth truth_of(std::string_view cells, std::size_t rows, std::size_t width) {
  Truth sum = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    Truth product = truth_one;
    for (std::size_t pin = 0; pin < width; ++pin) {
      const char cell = cells[row * width + pin];
      if (cell != '-') product &= negate_if(variable_truth[pin], cell == '0');
    }
    sum |= product;
  }
  return sum;
}

}  // namespace

OwnLuts::OwnLuts(const BlifFlatView& view) : view_(view) {
  for (const BlifScope& scope : view.scopes()) {
    for (const BlifGate& gate : scope.model->gates) {
      if (scope.model->fanins_of(gate).size() > max_lut_size) return;
      ++num_gates_;
    }
  }
  literals_.resize(view.num_nets());
  is_inverter_.resize(view.num_nets());
}

void OwnLuts::start(std::uint32_t num_sources) {
  if (!literals_.empty()) builder_.emplace(num_sources, num_gates_);
}

void OwnLuts::set_leaf(FlatNet net, Literal literal) {
  if (literals_.empty()) return;
  literals_[net] = node_of(literal) == 0 ? literal : NetworkBuilder::source(node_of(literal) - 1);
}

void OwnLuts::add_gate(const BlifScope& scope, const BlifGate& gate) {
  if (!builder_) return;
  const auto fanins = scope.model->fanins_of(gate);
  const Truth truth = negate_if(truth_of(scope.model->cells_of(gate), gate.num_rows, fanins.size()),
                                gate.is_off_set);
  const FlatNet output = view_.net(scope, gate.output);
  std::array<Literal, max_lut_size> inputs{};
  for (std::size_t pin = 0; pin < fanins.size(); ++pin) {
    inputs[pin] = literals_[view_.net(scope, fanins[pin])];
  }
  literals_[output] = builder_->add(truth, inputs, static_cast<unsigned>(fanins.size()));
  for (std::size_t pin = 0; pin < fanins.size(); ++pin) {
    if (node_of(inputs[pin]) != node_of(literals_[output])) continue;
    is_inverter_[output] =
        inputs[pin] != literals_[output] || is_inverter_[view_.net(scope, fanins[pin])];
  }
}

void OwnLuts::name(FlatNet net, NameId name) {
  if (builder_) builder_->name(literals_[net], name);
}

void OwnLuts::add_sink(FlatNet net) {
  if (!builder_) return;
  if (net == no_net) return builder_->add_sink(literal_false);
  builder_->add_sink(literals_[net], is_inverter_[net]);
}

std::optional<LutNetwork> OwnLuts::finish() && {
  if (!builder_) return {};
  return std::move(*builder_).finish();
}

}  // namespace dualmap

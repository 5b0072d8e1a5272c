#include "network/network_editor.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "network/make_function.hpp"
#include "network/sort_network.hpp"

namespace dualmap {

NetworkEditor::NetworkEditor(LutNetwork& network)
    : network_(network),
      nets_(network.num_signals()),
      links_(network.luts.size() * max_lut_size),
      num_kept_luts_(network.luts.size()) {
  for (const Signal sink : network.sinks) {
    ++nets_[sink].num_readers;
    nets_[sink].drives_sink = true;
  }
  for (std::uint32_t index = 0; index < network.luts.size(); ++index) attach(index);
}

void NetworkEditor::attach(std::uint32_t index) {
  const Lut& lut = network_.luts[index];
  Pin pin = index * max_lut_size;
  for (const Signal input : lut.inputs) {
    Net& net = nets_[input];
    links_[pin] = {.previous = no_pin, .next = net.first_pin};
    if (net.first_pin != no_pin) links_[net.first_pin].previous = pin;
    net.first_pin = pin++;
    ++net.num_readers;
  }
  count_.luts += std::size_t{lut.inputs.ids[0] != 0};
  count_.pairs += std::size_t{lut.partner < index};
  count_.pins += lut.inputs.size();
}

void NetworkEditor::detach(std::uint32_t index) {
  const Lut& lut = network_.luts[index];
  Pin pin = index * max_lut_size;
  for (const Signal input : lut.inputs) {
    const auto [previous, next] = links_[pin++];
    (previous == no_pin ? nets_[input].first_pin : links_[previous].next) = next;
    if (next != no_pin) links_[next].previous = previous;
    --nets_[input].num_readers;
  }
  count_.luts -= std::size_t{lut.inputs.ids[0] != 0};
  count_.pairs -= std::size_t{lut.partner < index};
  count_.pins -= lut.inputs.size();
}

void NetworkEditor::change(std::uint32_t index, const Lut& lut) {
  journal_.push_back({index, network_.luts[index]});
  detach(index);
  network_.luts[index] = lut;
  attach(index);
}

Signal NetworkEditor::add_lut(const LutFunction& function) {
  network_.luts.emplace_back();
  nets_.emplace_back();
  links_.resize(links_.size() + max_lut_size);
  set_function(network_.num_signals() - 1, function);
  return network_.num_signals() - 1;
}

void NetworkEditor::set_function(Signal lut, const LutFunction& function) {
  assert(function.inputs.ids[0] >= first_source_signal && function.truth != variable_truth[0]);
  assert(std::ranges::all_of(function.inputs, [&](Signal input) {
    return input != lut && (!network_.is_lut(input) || is_live(input));
  }));
  unpair(lut);
  Lut changed = network_.lut(lut);
  std::vector<Signal> released(changed.inputs.begin(), changed.inputs.end());
  static_cast<LutFunction&>(changed) = function;
  change(index_of(lut), changed);
  while (!released.empty()) {
    const Signal signal = released.back();
    released.pop_back();
    if (!network_.is_lut(signal) || num_readers(signal) > 0 || !is_live(signal)) continue;
    const Support& inputs = network_.lut(signal).inputs;
    released.insert(released.end(), inputs.begin(), inputs.end());
    unpair(signal);
    change(index_of(signal), {});
  }
}

void NetworkEditor::pair(Signal first_output, Signal second_output) {
  assert(first_output != second_output);
  for (const Signal signal : {first_output, second_output}) {
    Lut lut = network_.lut(signal);
    assert(is_live(signal) && lut.partner == no_partner);
    lut.site_output = signal == first_output ? 0 : 1;
    lut.partner = index_of(signal == first_output ? second_output : first_output);
    change(index_of(signal), lut);
  }
}

void NetworkEditor::unpair(Signal lut) {
  const std::uint32_t partner = network_.lut(lut).partner;
  if (partner == no_partner) return;
  for (const std::uint32_t index : {index_of(lut), partner}) {
    Lut single = network_.luts[index];
    single.partner = no_partner;
    single.site_output = 0;
    change(index, single);
  }
}

void NetworkEditor::keep() {
  is_changed_ = is_changed_ || !journal_.empty();
  journal_.clear();
  num_kept_luts_ = network_.luts.size();
}

void NetworkEditor::undo() {
  for (; !journal_.empty(); journal_.pop_back()) {
    const auto& [index, before] = journal_.back();
    detach(index);
    network_.luts[index] = before;
    attach(index);
  }
  network_.luts.resize(num_kept_luts_);
  nets_.resize(network_.num_signals());
  links_.resize(num_kept_luts_ * max_lut_size);
}

void NetworkEditor::finish() && {
  keep();
  if (!is_changed_) return;
  links_ = decltype(links_)();
  std::vector<Signal> live;
  for (Signal signal = network_.first_lut_signal(); signal < network_.num_signals(); ++signal) {
    assert(is_live(signal) == (num_readers(signal) > 0));
    if (is_live(signal)) live.push_back(signal);
  }
  network_ = sort_network(network_, live);
}

}  // namespace dualmap

#include "network/network_editor.hpp"

#include <algorithm>
#include <cassert>

namespace dualmap {
namespace {

/// A pair counts with its second LUT.
SiteCount count_of(const NetworkEditor::Net& net) {
  if (!net.takes_lut) return {};
  const bool counts_pair = net.partner != 0 && net.is_second;
  return {
      .luts = 1, .pairs = counts_pair, .pins = net.size, .shared = counts_pair ? net.shared : 0U};
}

}  // namespace

NetworkEditor::NetworkEditor(LutNetwork network)
    : network_(std::move(network)), nets_(network_.num_signals()) {
  for (const Signal sink : network_.sinks) {
    ++nets_[sink].refs;
    nets_[sink].drives_sink = true;
  }
  const Signal first = network_.first_lut_signal();
  for (Signal signal = first; signal < nets_.size(); ++signal) {
    const Lut& own = lut(signal);
    if (own.inputs.ids[0] == 0) continue;
    for (const Signal input : own.inputs) ++nets_[input].refs;
    Net& net = nets_[signal];
    describe(signal, net);
    if (own.partner != no_partner) {
      const Lut& other = network_.luts[own.partner];
      net.partner = first + own.partner;
      net.is_second =
          std::pair(own.site_output, signal) > std::pair(other.site_output, net.partner);
      net.shared = static_cast<std::uint8_t>(own.inputs.count_shared(other.inputs));
    }
    kept_count_ += count_of(net);
  }
}

void NetworkEditor::describe(Signal signal, Net& net) const {
  const Lut& own = lut(signal);
  net.is_live = true;
  net.size = static_cast<std::uint8_t>(own.inputs.size());
  net.takes_lut =
      net.size > 1 ||
      (net.size == 1 && (is_seated(own.role) || (net.drives_sink && value_at(own.truth, 0))));
}

SiteCount NetworkEditor::count() const {
  SiteCount total = kept_count_;
  for (const auto& [signal, before] : changes_) {
    total += count_of(nets_[signal]);
    total -= count_of(before);
  }
  return total;
}

NetworkEditor::Net& NetworkEditor::edit(Signal signal) {
  Net& net = nets_[signal];
  if (!net.is_changed) changes_.push_back({signal, net});
  net.is_changed = true;
  return net;
}

Signal NetworkEditor::add_lut(const LutFunction& function) {
  network_.luts.emplace_back();
  nets_.emplace_back();
  set_function(network_.num_signals() - 1, function);
  return network_.num_signals() - 1;
}

void NetworkEditor::set_function(Signal signal, const LutFunction& function) {
  const Support old_inputs = nets_[signal].is_live ? lut(signal).inputs : Support{};
  for (const Signal input : function.inputs) {
    assert(input != signal && (!network_.is_lut(input) || nets_[input].is_live));
    if (network_.is_lut(input) && !old_inputs.contains(input)) ++edit(input).refs;
  }
  LutFunction& own = at(signal);
  old_functions_.emplace_back(signal, std::exchange(own, function));
  Net& net = edit(signal);
  describe(signal, net);
  if (net.partner != 0) {
    net.shared = edit(net.partner).shared =
        static_cast<std::uint8_t>(function.inputs.count_shared(lut(net.partner).inputs));
  }
  for (const Signal input : old_inputs) {
    if (!function.inputs.contains(input)) dying_.push_back(input);
  }
  while (!dying_.empty()) {
    const Signal input = dying_.back();
    dying_.pop_back();
    if (!network_.is_lut(input) || --edit(input).refs > 0) continue;
    unpair(input);
    nets_[input].is_live = nets_[input].takes_lut = false;
    for (const Signal next : lut(input).inputs) dying_.push_back(next);
  }
}

void NetworkEditor::pair(Signal first_output, Signal second_output) {
  assert(first_output != second_output);
  unpair(first_output);
  unpair(second_output);
  Net& first = edit(first_output);
  Net& second = edit(second_output);
  first.partner = second_output;
  second.partner = first_output;
  second.is_second = true;
  first.shared = second.shared =
      static_cast<std::uint8_t>(lut(first_output).inputs.count_shared(lut(second_output).inputs));
}

void NetworkEditor::unpair(Signal signal) {
  if (nets_[signal].partner == 0) return;
  for (const Signal each : {nets_[signal].partner, signal}) {
    Net& net = edit(each);
    net.partner = net.shared = 0;
    net.is_second = false;
  }
}

void NetworkEditor::keep() {
  kept_count_ = count();
  for (const Change& change : changes_) {
    nets_[change.lut].is_changed = false;
    if (!nets_[change.lut].is_live) at(change.lut) = {};
  }
  changes_.clear();
  old_functions_.clear();
}

void NetworkEditor::undo() {
  for (const auto& [signal, before] : changes_) nets_[signal] = before;
  changes_.clear();
  for (; !old_functions_.empty(); old_functions_.pop_back())
    static_cast<LutFunction&>(at(old_functions_.back().first)) = old_functions_.back().second;
}

LutNetwork NetworkEditor::release() && {
  keep();
  check_invariants();
  const Signal first = network_.first_lut_signal();
  for (Signal signal = first; signal < nets_.size(); ++signal) {
    const Net& net = nets_[signal];
    at(signal).partner = net.partner == 0 ? no_partner : net.partner - first;
    at(signal).site_output = net.is_second ? 1 : 0;
  }
  return std::move(network_);
}

void NetworkEditor::check_invariants() const {
#ifndef NDEBUG
  assert(changes_.empty());
  const std::vector<std::uint32_t> readers = network_.count_readers();
  SiteCount total;
  for (Signal signal = network_.first_lut_signal(); signal < nets_.size(); ++signal) {
    const Net& net = nets_[signal];
    assert(net.refs == readers[signal] && net.is_live == (net.refs > 0));
    assert(net.partner == 0 || (net.is_live && nets_[net.partner].partner == signal &&
                                net.is_second != nets_[net.partner].is_second));
    total += count_of(net);
  }
  assert(total == kept_count_);
#endif
}

}  // namespace dualmap

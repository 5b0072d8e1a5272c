#include "network/sort_network.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/adjacency_list.hpp"
#include "network/make_function.hpp"

namespace dualmap {
namespace {

class Sorter {
 public:
  explicit Sorter(const LutNetwork& old)
      : old_(old),
        arcs_into_(old.first_lut_signal(),
                   [&](auto add) {
                     for (std::uint32_t arc = 0; arc < old.arcs.size(); ++arc) {
                       add(first_source_signal + old.arcs[arc].source, arc);
                     }
                   }),
        images_(old.num_signals(), unplaced),
        arcs_read_(old.first_lut_signal()),
        is_dropped_(old.arcs.size()),
        is_on_path_(old.num_signals()) {
    sorted_.num_sources = old.num_sources;
    sorted_.luts.reserve(old.luts.size());
  }

  void place(Signal root) {
    for (enter(root); !path_.empty();) {
      const Signal signal = path_.back();
      const Signal input = find_unplaced_input(signal);
      if (input == unplaced) {
        if (images_[signal] == unplaced) append(signal);
        leave();
      } else if (is_on_path_[input]) {
        drop_last_arc();
      } else {
        enter(input);
      }
    }
  }

  LutNetwork finish() && {
    for (const BoxArc& arc : old_.arcs) place(first_source_signal + arc.source);
    for (const Signal sink : old_.sinks) {
      place(sink);
      sorted_.sinks.push_back(images_[sink]);
    }
    const Signal first = old_.first_lut_signal();
    for (Lut& lut : sorted_.luts) {
      if (lut.partner != no_partner) lut.partner = images_[first + lut.partner] - first;
    }
    return std::move(sorted_);
  }

 private:
  static constexpr Signal unplaced = ~Signal{0};

  void enter(Signal signal) {
    path_.push_back(signal);
    is_on_path_[signal] = true;
  }
  void leave() {
    is_on_path_[path_.back()] = false;
    path_.pop_back();
  }

  void drop_last_arc() {
    while (old_.is_lut(path_.back())) {
      leave();
      assert(!path_.empty() && "an edit closed a loop");
    }
    is_dropped_[arcs_into_[path_.back()][arcs_read_[path_.back()]++]] = true;
  }

  Signal find_unplaced_input(Signal signal) {
    if (old_.is_lut(signal)) {
      for (const Signal input : old_.lut(signal).inputs) {
        if (images_[input] == unplaced) return input;
      }
      return unplaced;
    }
    const std::span<const std::uint32_t> arcs = arcs_into_[signal];
    for (std::uint32_t& read = arcs_read_[signal]; read < arcs.size(); ++read) {
      const Signal driver = old_.sinks[old_.arcs[arcs[read]].sink];
      if (images_[driver] == unplaced) return driver;
    }
    return unplaced;
  }

  void append(Signal signal) {
    if (!old_.is_lut(signal)) {
      for (const std::uint32_t arc : arcs_into_[signal]) {
        if (!is_dropped_[arc]) sorted_.arcs.push_back(old_.arcs[arc]);
      }
      images_[signal] = signal;
      return;
    }
    images_[signal] = sorted_.num_signals();
    Lut& lut = sorted_.luts.emplace_back(old_.lut(signal));
    const unsigned size = lut.inputs.size();
    for (unsigned pin = 0; pin < size; ++pin) lut.inputs.ids[pin] = images_[lut.inputs.ids[pin]];
    if (std::is_sorted(lut.inputs.begin(), lut.inputs.end())) return;
    static_cast<LutFunction&>(lut) = make_function(lut.truth, lut.inputs);
  }

  const LutNetwork& old_;
  AdjacencyList arcs_into_;
  std::vector<Signal> images_;
  std::vector<std::uint32_t> arcs_read_;  // By source.
  std::vector<bool> is_dropped_;
  std::vector<bool> is_on_path_;
  std::vector<Signal> path_;
  LutNetwork sorted_;
};

}  // namespace

LutNetwork sort_network(const LutNetwork& network, std::span<const Signal> first) {
  Sorter sorter(network);
  for (const Signal signal : first) sorter.place(signal);
  return std::move(sorter).finish();
}

}  // namespace dualmap

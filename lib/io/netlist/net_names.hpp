// The name of each net of a mapped netlist, the same in every output format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// A source keeps its name. A LUT takes that of the first primary output it drives, else that of
/// the inner net it computes. Other LUTs and the two constants get generated names, and a
/// route-through that is not written has the name of its input.
class NetNames {
 public:
  /// A primary output that needs a buffer or a constant, as its driver has another name.
  struct Alias {
    Signal driver = 0;
    NameId name = no_name;
  };

  NetNames(const Circuit& circuit, const LutNetwork& netlist);

  std::string_view operator[](Signal signal) const { return by_signal_[signal]; }
  /// A name that no net of the circuit has, and no other signal.
  [[nodiscard]] std::string generated(Signal signal) const;
  /// In port order, each name once.
  [[nodiscard]] const std::vector<Alias>& aliases() const { return aliases_; }
  /// Whether a pin is on the open net, and no output already defines that.
  [[nodiscard]] bool needs_open_net() const { return needs_open_net_; }

 private:
  void find_aliases(const Circuit& circuit, const LutNetwork& netlist);

  std::string prefix_;
  NameTable by_signal_;
  std::vector<Alias> aliases_;
  bool needs_open_net_;
};

}  // namespace dualmap

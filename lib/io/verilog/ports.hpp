#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "network/circuit.hpp"

namespace dualmap {

/// A box model's ports as Verilog sees them. BLIF lists the bits `D[0]`, `D[1]`, ... of a bus one
/// by one, and an instance must connect them together.
class VerilogPorts {
 public:
  struct Port {
    std::string name;
    std::size_t width = 1;
  };
  struct Place {
    std::size_t port = 0;
    std::size_t bit = 0;  ///< 0 for the lowest index.
  };

  /// Bits form a bus if their indices have no gap and no other port has the bus's name.
  explicit VerilogPorts(const BoxModel& model);

  [[nodiscard]] const std::vector<Port>& ports() const { return ports_; }
  [[nodiscard]] Place place(const BoxPin& pin) const {
    return (pin.is_output ? output_places_ : input_places_)[pin.port];
  }

 private:
  std::vector<Port> ports_;
  std::vector<Place> input_places_;
  std::vector<Place> output_places_;
};

}  // namespace dualmap

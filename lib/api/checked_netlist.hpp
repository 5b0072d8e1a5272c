// A result that has passed its check, whichever width the code that made it has.
#pragma once

#include <iosfwd>
#include <memory>
#include <vector>

#include "dualmap/dualmap.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// The circuit must outlive it.
class CheckedNetlist {
 public:
  CheckedNetlist() = default;
  CheckedNetlist(const CheckedNetlist&) = delete;
  CheckedNetlist& operator=(const CheckedNetlist&) = delete;
  virtual ~CheckedNetlist() = default;

  [[nodiscard]] virtual MapStats& stats() = 0;
  [[nodiscard]] virtual std::vector<PathStep> critical_path() const = 0;
  [[nodiscard]] virtual Simulation verify() const = 0;
  /// Needs a format that fits the architecture.
  virtual void write(std::ostream& out, Format format) const = 0;
};

using CheckedMapper = std::unique_ptr<CheckedNetlist>(const Circuit&, const Architecture&,
                                                      const MapParams&, const Observer&);

inline namespace narrow {
CheckedMapper map_and_check;
}
inline namespace wide {
CheckedMapper map_and_check;
}

}  // namespace dualmap

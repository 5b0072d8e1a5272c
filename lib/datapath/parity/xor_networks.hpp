// Finds networks of XORs, such as CRCs and error-correcting codes, and builds them anew from the
// matrix that they compute. How the source has chained them then no longer matters.
#pragma once

#include <vector>

#include "datapath/parity/shared_sums.hpp"
#include "datapath/words/word_network.hpp"

namespace dualmap {

class XorNetworks {
 public:
  XorNetworks(const Aig& aig, unsigned lut_size);

  [[nodiscard]] bool empty() const { return networks_.empty(); }

  struct Rebuilt {
    Replacements replacements;
    double saved_sites = 0;  ///< A forecast.
  };
  /// Adds the gates to a copy of the same graph. Networks that promise no gain stay as they are.
  [[nodiscard]] Rebuilt rebuild(Aig& aig, unsigned slack) const;

 private:
  /// Wide XORs that have inputs in common.
  struct Network {
    ParityMatrix matrix;
    std::vector<Node> inputs;      ///< By column.
    std::vector<Literal> results;  ///< By row.
    double sites = 0;              ///< As the source has it.
  };

  unsigned lut_size_;
  std::vector<Network> networks_;
};

}  // namespace dualmap

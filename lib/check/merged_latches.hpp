// A netlist with merged latches equals its design only in the states that the design can reach.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "check/compare.hpp"
#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"
#include "network/invariants.hpp"

namespace dualmap {

/// The lines `# merged-latch` of decoded text that are about a latch of the design.
[[nodiscard]] std::vector<MergedLatch> find_merged_latches(std::string_view text,
                                                           const Circuit& design,
                                                           const Diagnostics& diagnostics);

class MergedDesign {
 public:
  /// Proves the invariants, and fails at the first of the claims that does not follow from them.
  MergedDesign(const Circuit& design, const Invariants& invariants,
               std::span<const MergedLatch> claims, const Diagnostics& diagnostics);

  /// It has the latches that a result must have, but all of the design's sources and sinks.
  [[nodiscard]] const Circuit& circuit() const { return circuit_; }

  /// `map` is from circuit() to the result.
  [[nodiscard]] Comparison compare_with(const Circuit& result, const TerminalMap& map,
                                        bool with_proof) &&;

 private:
  void replace_equals(const Aig& design, const Invariants& invariants);
  void drop_latches(std::span<const MergedLatch> claims, const Diagnostics& diagnostics);

  Circuit circuit_;
  std::vector<Literal> images_;  // By node of the design.
  Literal all_hold_ = literal_true;
  std::vector<bool> is_dropped_source_;
  std::vector<bool> is_dropped_sink_;
};

/// Proves that the circuit behaves as the design does from its start, or else throws Error.
void prove_latch_merge(const Circuit& design, const Invariants& invariants, const Circuit& merged);

}  // namespace dualmap

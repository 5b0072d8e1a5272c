// Holds the best form of a design so far.
//
// What a form costs depends on the logic around it, so nothing but the mapper can tell. Each form
// is therefore mapped on trial, for the user's target and goal, and stays only if it is cheaper and
// keeps the period. The flow's own keeper cannot judge this, since its candidates all belong to one
// circuit, and forms differ in their boxes.
#pragma once

#include "flow/flow.hpp"

namespace dualmap {

class FormKeeper {
 public:
  /// The first form sets the period. Trials map by `params`, but at no more than the standard
  /// effort, and without a search.
  FormKeeper(Circuit first, const Architecture& arch, const MapParams& params);

  /// Says whether it is the best now. For that it must save more than this share.
  bool offer(const Circuit& form, double least_saving = 0);

  [[nodiscard]] const Circuit& circuit() const { return circuit_; }
  [[nodiscard]] const LutNetwork& network() const { return mapped_.netlist; }

 private:
  [[nodiscard]] double score(const MapStats& stats) const;

  const Architecture& arch_;
  MapParams trial_params_;
  Circuit circuit_;
  MappedCircuit mapped_;
  double period_ = 0;       // That a form may have.
  double delay_price_ = 0;  // As a share of the cost, for each unit below that period.
};

}  // namespace dualmap

#pragma once

#include <cstdint>
#include <vector>

#include "io/blif/flat_view.hpp"
#include "io/blif/names.hpp"
#include "network/sop_builder.hpp"

namespace dualmap {

/// Turns the gates of a flat design into the circuit's graph, on demand. It also keeps them as the
/// circuit's given gates, so that a netlist that is mapped already can compete.
class BlifLogic {
 public:
  BlifLogic(const BlifFlatView& view, const BlifNames& names, const BlifSpacedWords& spaced_words,
            Circuit& circuit, const Diagnostics& diagnostics);

  [[nodiscard]] bool is_driven(FlatNet net) const {
    return literals_[net] != no_literal || view_.driver(net).gate != nullptr;
  }
  void set_source(FlatNet net, std::uint32_t source) {
    literals_[net] = Aig::input(source);
    signals_[net] = first_source_signal + source;
  }
  /// Builds what the net depends on. `line` is that of its reader. Refuses a loop.
  Literal literal(FlatNet net, std::uint32_t line);
  /// Among the given gates, of a net that is built.
  [[nodiscard]] Signal signal(FlatNet net) const { return signals_[net]; }
  void finish() const { undriven_.finish("nets have no driver and are taken as 0"); }

 private:
  void build(FlatNet net, const BlifScope& scope, const BlifGate& gate);
  Signal keep_gate(GivenGates& given, const BlifScope& scope, const BlifGate& gate) const;
  Literal undriven_value(FlatNet net, std::uint32_t line);

  const BlifFlatView& view_;
  const BlifNames& names_;
  const BlifSpacedWords& spaced_words_;
  Circuit& circuit_;
  const Diagnostics& diagnostics_;
  WarningSeries undriven_;
  SopBuilder sops_;
  DepthFirstWalk walk_;
  std::vector<Literal> literals_;  // By net.
  std::vector<Signal> signals_;
  std::vector<Literal> columns_;
};

}  // namespace dualmap

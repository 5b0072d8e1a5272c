#pragma once

#include <cstdint>
#include <vector>

#include "io/blif/flat_view.hpp"
#include "io/blif/given_gates.hpp"
#include "io/blif/names.hpp"
#include "network/sop_builder.hpp"

namespace dualmap {

/// Turns the gates of a flat design into AIG logic, on demand.
class BlifLogic {
 public:
  BlifLogic(const BlifFlatView& view, const BlifNames& names, const BlifSpacedWords& spaced_words,
            Aig& aig, GateRecorder& given_gates, const Diagnostics& diagnostics);

  [[nodiscard]] bool is_driven(FlatNet net) const {
    return literals_[net] != no_literal || drivers_[net].gate != no_gate;
  }
  void set_source(FlatNet net, std::uint32_t source) { set_leaf(net, Aig::input(source)); }
  /// Builds what the net depends on. `line` is that of its reader. Refuses a loop.
  Literal literal(FlatNet net, std::uint32_t line);
  void finish() const { undriven_.finish("nets have no driver and are taken as 0"); }

 private:
  static constexpr std::uint32_t no_gate = ~std::uint32_t{0};

  struct Driver {
    std::uint32_t scope = 0;
    std::uint32_t gate = no_gate;
  };
  struct Visit {
    FlatNet net = 0;
    std::uint32_t next_fanin = 0;
  };

  void set_leaf(FlatNet net, Literal literal);
  void enter(FlatNet net, std::uint32_t line);
  void advance();
  Literal undriven_value(FlatNet net, std::uint32_t line);

  const BlifFlatView& view_;
  const BlifNames& names_;
  const BlifSpacedWords& spaced_words_;
  const Aig& aig_;
  GateRecorder& given_gates_;
  const Diagnostics& diagnostics_;
  WarningSeries undriven_;
  SopBuilder covers_;
  std::vector<Driver> drivers_;
  std::vector<Literal> literals_;
  std::vector<bool> entered_;
  std::vector<Visit> path_;
  std::vector<Literal> columns_;
};

}  // namespace dualmap

// Builds a chain of full adders, from carry cells or from gates.
//
// A position of a carry cell passes its carry on where S is 1, and else takes DI. So DI may be
// either operand, and bits whose sums nothing reads can share a position.
//
// A placer that fills the sites of a chain itself spends one on each position of a cell, used or
// not, and one more on a carry that leaves the chain. The sum of an unused position shows that
// carry for nothing, in either polarity.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "datapath/adders.hpp"
#include "dualmap/architecture.hpp"
#include "network/sink_use.hpp"

namespace dualmap {

struct ChainForm {
  bool in_gates = false;  ///< Overrules the others.
  bool inverted = false;  ///< On inverted operands, which gives inverted sums.
  /// Logic that reads a carry works it out from the sum of that position.
  bool carry_from_sum = false;
};

/// Sets one field of a chain's form.
struct ChainChange {
  std::size_t chain = 0;
  bool ChainForm::*field = nullptr;
};

class ChainBuilder {
 public:
  /// Throws what take_adders throws.
  ChainBuilder(const Circuit& circuit, const Architecture& arch, unsigned lut_size);

  /// One for each chain: the form that is best as a rule. Without a slice, that is gates.
  [[nodiscard]] std::vector<ChainForm> usual_forms() const;
  /// The changes that are worth a trial, with like ones side by side.
  [[nodiscard]] std::vector<ChainChange> changes_of_kind(std::span<const ChainForm> forms) const;
  /// Those that may save what the placer spends on a carry that leaves its chain.
  [[nodiscard]] std::vector<ChainChange> changes_for_leaving_carries(
      std::span<const ChainForm> forms) const;

  [[nodiscard]] Circuit build(std::span<const ChainForm> forms) const;

 private:
  using Bits = std::span<const AdderBit>;
  /// A chain, divided up.
  struct Layout {
    Bits folded;                  ///< Its first bits, which have two constant inputs.
    Literal carry_in = 0;         ///< Into the others.
    std::vector<Bits> positions;  ///< The others, as they would share positions.
    std::size_t in_cells = 0;     ///< How many of those positions are worth a cell.
  };

  [[nodiscard]] bool is_read(Literal net) const { return adders_.readers[node_of(net)] > 0; }
  [[nodiscard]] bool is_read_inverted(Literal net) const {
    return adders_.is_on_pin[invert(net)] && !adders_.is_on_pin[net];
  }
  [[nodiscard]] bool fit_one_position(Bits bits) const;
  [[nodiscard]] Layout lay_out(Bits chain) const;
  [[nodiscard]] unsigned data_cost(Literal net) const;
  [[nodiscard]] Literal cheaper_operand(const AdderBit& bit, bool inverted) const;
  Literal add_carry_cell(Draft& draft, std::span<const Bits> positions, Draft::Pin carry_in,
                         ChainForm form) const;

  Adders adders_;
  bool has_slice_;
  SinkUse seat_;
  unsigned position_inputs_;
  std::vector<Layout> layouts_;
};

}  // namespace dualmap

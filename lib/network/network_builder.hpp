// Makes a LutNetwork of functions that may be wires, repeat each other or go unused.
//
// It first drafts LUTs that are 0 where all inputs are, so that a function and its inverse meet in
// one hash table; a draft's literal is twice its signal. At the end it emits the drafts that are
// still needed, in the polarity that their sinks and names ask for.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "network/lut_network.hpp"

namespace dualmap {

class NetworkBuilder {
 public:
  NetworkBuilder(std::uint32_t num_sources, std::size_t most_luts);

  [[nodiscard]] static Literal source(std::uint32_t index) {
    return literal_of(first_source_signal + index);
  }
  /// Of the two constants and the sources, by signal.
  [[nodiscard]] static std::vector<Literal> own_literals(std::uint32_t num_sources);
  Literal add(const LutTruth& table, const std::array<Literal, max_lut_size>& inputs,
              unsigned size);
  /// `images` has the literal of each of the function's inputs.
  Literal add(const LutFunction& function, const std::vector<Literal>& images);
  /// A LUT that sinks need in both polarities is copied, which keeps the depth. But an inverter
  /// pairs more easily, so a sink may ask for that.
  void add_sink(Literal literal, bool takes_inverter = false) {
    sinks_.push_back({literal, takes_inverter});
  }
  /// All three are wishes, which lapse where a LUT is gone or taken. Merging can change what two
  /// LUTs share, so the pairs of the result are still to be checked.
  void name(Literal literal, NameId name);
  void set_origin(Literal literal, Node origin);
  void pair(Literal first_output, Literal second_output);

  [[nodiscard]] LutNetwork finish() &&;

 private:
  struct Use {
    bool live = false;
    bool polarity_fixed = false;
    bool inverted = false;
    Signal signal = 0;
    Signal opposite = 0;  ///< A second LUT, for sinks that need the other polarity.
  };

  struct Sink {
    Literal literal = 0;
    bool takes_inverter = false;
  };

  Signal add_lut(const Support& inputs, const LutTruth& truth);
  void find_uses();
  bool request_polarity(Literal literal);
  void take_names();
  void emit_luts();
  void carry_pairs();
  void connect_sinks();
  Signal add_opposite(Signal signal, bool as_inverter);

  LutNetwork netlist_;
  Signal first_lut_;
  std::vector<Signal> table_;
  std::vector<Sink> sinks_;
  std::vector<InnerNet> names_;
  std::vector<InnerNet> opposite_names_;
  std::vector<std::array<Literal, 2>> pairs_;
  std::vector<Use> uses_;  // By draft signal.
};

/// Takes LUTs in any order, which may be wires, constants, repeats or dead. Names, origins and
/// pairs carry over as wishes, the later ones first; roles and arcs do not.
[[nodiscard]] LutNetwork simplify_network(const LutNetwork& network);

/// The circuit's given gates as LUTs. Nothing if it has none.
[[nodiscard]] std::optional<LutNetwork> build_own_luts(const Circuit& circuit);

}  // namespace dualmap

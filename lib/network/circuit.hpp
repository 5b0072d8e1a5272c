// A flat design: combinational logic as an AIG, and the ports, latches and boxes around it.
//
// The AIG's inputs are the "sources": primary inputs first, then the nets that latches and boxes
// drive. Its outputs are the "sinks": primary outputs first, then the pins that latches and boxes
// read. Every name is a valid BLIF word, and different signals never share one. A primary output
// may have the name of a source or of another output only if it is that very signal.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "logic/truth.hpp"
#include "network/aig.hpp"
#include "network/name_table.hpp"

namespace dualmap {

/// The net by which VPR marks an open pin. It is 0. Where a circuit has such a pin, no source has
/// this name, and an output only if it is 0.
inline constexpr std::string_view open_net_name = "unconn";

enum class LatchType : std::uint8_t {
  unspecified,
  falling_edge,
  rising_edge,
  active_high,
  active_low,
  asynchronous,
};

struct Latch {
  std::uint32_t source = 0;
  std::uint32_t data_sink = 0;
  std::optional<std::uint32_t> control_sink;  ///< Unset for NIL, or where no type is given.
  LatchType type = LatchType::unspecified;
  std::uint8_t initial = 3;      ///< As in BLIF: 0, 1, 2 for don't care, 3 for unknown.
  bool is_data_open = false;     ///< On the open net; its sink is 0.
  bool is_control_open = false;  ///< Likewise.
  /// AIGER's latch without a reset. BLIF writes it as "don't care", but every start must work.
  bool is_uninitialized = false;

  /// What merging may take it to start at: 0 if the design does not care.
  [[nodiscard]] std::optional<bool> start() const {
    return initial == 3 || is_uninitialized ? std::nullopt : std::optional(initial == 1);
  }
  /// Makes that its initial value.
  void fix_start() {
    if (start() == false) initial = 0;
  }
};

/// What became of a latch that the netlist lacks.
struct MergedLatch {
  enum class Fate : std::uint8_t { equals, inverts, is };
  static constexpr std::string_view keyword = "merged-latch";
  static constexpr std::array<std::string_view, 3> verbs = {"equals", "inverts", "is"};

  std::string name;
  Fate fate = Fate::is;
  std::string other;       ///< A latch or, after `is`, "0", "1" or "unused".
  std::uint32_t line = 0;  ///< Of its comment, if it was read.

  [[nodiscard]] std::string_view verb() const { return verbs[static_cast<std::size_t>(fate)]; }
  [[nodiscard]] std::string comment() const {
    return std::string(keyword) + ' ' + name + ' ' + std::string(verb()) + ' ' + other;
  }
};

/// A path from an input of a model to an output.
struct ModelArc {
  std::uint32_t input = 0;
  std::uint32_t output = 0;
  double delay = 0;  ///< In the architecture's unit.
};

struct BoxModel {
  std::string name;
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
  /// All its paths, if the file gives delays. They stand in for those of the architecture.
  std::optional<std::vector<ModelArc>> arcs = {};
};

struct BoxPin {
  bool is_output = false;
  std::uint32_t port = 0;      ///< Index into the model's outputs, or its inputs.
  std::uint32_t terminal = 0;  ///< The source that it drives, or the sink that it reads.
};

/// A `.cname` (value only), `.attr` or `.param` line. The value is as written, quotes included.
struct BoxAnnotation {
  enum class Kind : std::uint8_t { cname, attr, param };
  Kind kind = Kind::attr;
  std::string key;
  std::string value;
};

struct Box {
  std::uint32_t model = 0;
  std::vector<BoxPin> pins;  ///< The connected ones.
  std::vector<BoxAnnotation> annotations;
  std::vector<std::uint32_t> open_inputs =
      {};  ///< Of the model, on the open net. They have no sinks.
};

/// Structural choices that came with the file: claims, not yet checked, that two literals are
/// equal or opposite.
struct GivenChoices {
  std::vector<std::array<Literal, 2>> pairs;
  std::vector<std::array<std::uint32_t, 2>> file_variables;  ///< Of each pair, for messages.
  std::string file;
  std::string fault;  ///< Why they cannot be used, if so. It matters only to a run that uses them.
};

/// 0 and 1 are the constants, the sources follow, then the gates or LUTs.
using Signal = std::uint32_t;
inline constexpr Signal first_source_signal = 2;

/// The gates of a file as it has them, each after its inputs.
struct GivenGates {
  std::vector<std::uint8_t> sizes;
  std::vector<Signal> inputs;
  std::vector<Truth> tables;  ///< For each gate a Truth or, past its size, a LutTruth.
  std::vector<Signal> sinks;
  std::vector<std::pair<Signal, NameId>> names;
  unsigned widest = 0;
};

/// A net that is neither a source nor a primary output. A LUT that computes it takes its name.
struct InnerNet {
  Literal literal = 0;
  NameId name = no_name;
};

struct Circuit {
  std::string name;
  Aig aig;
  NameTable names;
  std::uint32_t num_primary_inputs = 0;
  std::vector<NameId> source_names;    ///< One for each AIG input.
  std::vector<NameId> output_names;    ///< One for each primary output.
  std::vector<double> input_arrivals;  ///< Empty, or one for each primary input. Others come at 0.
  std::vector<std::optional<double>> output_required;  ///< Empty, or one for each primary output.
  std::vector<InnerNet> inner_nets;
  GivenChoices choices;
  /// The same logic again, if the file has gates and none is wider than any LUT.
  std::optional<GivenGates> given_gates;
  std::vector<Latch> latches;
  std::vector<MergedLatch> merged_latches;  ///< For the netlist's comments.
  std::vector<BoxModel> box_models;         ///< Those that a box uses.
  std::vector<Box> boxes;
};

}  // namespace dualmap

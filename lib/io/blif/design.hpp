// A BLIF file as it was written: models that still refer to each other.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/blif/spaced_words.hpp"
#include "io/text/name_index.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// A net of one model, numbered by BlifModel::nets.
using LocalNet = NameId;
inline constexpr LocalNet no_net = no_name;

/// A .names, or a .conn as a buffer.
struct BlifGate {
  LocalNet output = no_net;
  std::uint32_t line = 0;
  std::uint32_t first_fanin = 0;
  std::uint32_t num_fanins = 0;
  std::uint32_t first_cell = 0;
  std::uint32_t num_rows = 0;
  bool is_off_set = false;
};

inline constexpr std::array<std::pair<std::string_view, LatchType>, 5> blif_latch_types{{
    {"fe", LatchType::falling_edge},
    {"re", LatchType::rising_edge},
    {"ah", LatchType::active_high},
    {"al", LatchType::active_low},
    {"as", LatchType::asynchronous},
}};

struct BlifLatch {
  LocalNet input = no_net;
  LocalNet output = no_net;
  LocalNet control = no_net;
  std::uint32_t line = 0;
  LatchType type = LatchType::unspecified;
  std::uint8_t initial = 3;
};

/// The places of a name in a model's two port lists. An inout has both.
struct BlifPort {
  static constexpr std::uint32_t absent = ~std::uint32_t{0};

  std::uint32_t input = absent;
  std::uint32_t output = absent;

  [[nodiscard]] bool is_input() const { return input != absent; }
  [[nodiscard]] bool is_output() const { return output != absent; }
};

struct BlifPin {
  NameId formal_name = no_name;  ///< In BlifDesign::pin_names.
  LocalNet actual = no_net;
  LocalNet formal = no_net;  ///< In the instantiated model. Set by linking.
  BlifPort port;             ///< Set by linking.
};

struct BlifInstance {
  NameId model_name = no_name;
  std::uint32_t model = 0;  ///< Set by linking.
  bool is_box = false;      ///< Of a black box. Set by linking.
  std::uint32_t line = 0;
  std::vector<BlifPin> pins;
  std::vector<BoxAnnotation> annotations;
};

struct BlifPortDeclaration {
  LocalNet net = no_net;
  std::uint32_t line = 0;
};

/// The arrival times of a model's inputs, or the required times of its outputs.
struct BlifPortTimes {
  struct Entry {
    std::string net;
    std::optional<double> time;
    std::uint32_t line = 0;
  };

  std::vector<Entry> by_net;
  std::optional<double> fallback;
};

struct BlifModel {
  std::string name;
  std::uint32_t line = 0;
  bool is_black_box = false;
  NameIndex nets;
  LocalNet open_net = no_net;  ///< `unconn`, if it marks open pins. Set by linking.
  std::vector<BlifPortDeclaration> inputs;
  std::vector<BlifPortDeclaration> outputs;
  std::vector<BlifPortDeclaration> clocks;
  std::vector<BlifGate> gates;
  std::vector<LocalNet> fanins;
  std::string cells;  ///< The input columns of every sum of products, row after row.
  std::vector<BlifLatch> latches;
  std::vector<BlifInstance> instances;
  BlifPortTimes arrivals;
  BlifPortTimes required;

  [[nodiscard]] std::span<const LocalNet> fanins_of(const BlifGate& gate) const {
    return std::span(fanins).subspan(gate.first_fanin, gate.num_fanins);
  }
  [[nodiscard]] std::string_view cells_of(const BlifGate& gate) const {
    return std::string_view(cells).substr(gate.first_cell,
                                          std::size_t{gate.num_fanins} * gate.num_rows);
  }
};

struct BlifDesign {
  std::vector<BlifModel> models;
  NameIndex model_names;  ///< Those that instances ask for.
  NameIndex pin_names;
  BlifSpacedWords spaced_words;
};

}  // namespace dualmap

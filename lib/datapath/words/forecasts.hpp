// When the operands of a word will come, and which of them a counter's LUT can compute itself.
//
// The words are built before anything is mapped, so the timer has no LUTs to go by. Here each tree
// of gates fills LUTs greedily from its leaves, which is enough to tell early bits from late ones.
#pragma once

#include <vector>

#include "datapath/words/site_model.hpp"
#include "datapath/words/survey.hpp"

namespace dualmap {

/// Must be told of each gate and block after its inputs.
class Forecasts {
 public:
  Forecasts(const WordNetwork& network, const Survey& survey, const Architecture& arch,
            const SiteModel& model);

  /// Does nothing for a source.
  void add_gate(Node node);
  void add_full_adder(const Block& adder);
  void set_time(Literal source, double time) { nets_[node_of(source)].ready = time; }

  /// When it comes out of a LUT of its own.
  [[nodiscard]] double time(Literal net) const;
  /// When the outputs of one position of a chain come.
  [[nodiscard]] double time_of_position(const Bus& operands, double carry) const;
  /// Of the AND of two nets. The caller fills in the net.
  [[nodiscard]] Forecast of_product(Literal a, Literal b) const;
  [[nodiscard]] bool is_registered(Literal net) const {
    return is_registered_[node_of(net)] && survey_.readers[node_of(net)] == 1;
  }

 private:
  /// As a function if only one reader needs it, and if `may_open`.
  [[nodiscard]] Forecast as_input(Literal net, bool may_open) const;

  const Aig& aig_;
  const Survey& survey_;
  const SiteModel& model_;
  std::vector<Forecast> nets_;  // By node.
  std::vector<bool> is_registered_;
};

}  // namespace dualmap

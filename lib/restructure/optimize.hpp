// Runs a script of restructuring passes. Every pass keeps each node's function, so the versions
// that a script offers can be laid over each other as choices.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "logic/lut_function.hpp"
#include "restructure/choices.hpp"

namespace dualmap {

inline void translate_all(const std::vector<Literal>& images, std::vector<Literal>& literals) {
  for (Literal& literal : literals) literal = translate(images, literal);
}

/// The subject graph of the balanced AIG, with the images of the given one's nodes.
[[nodiscard]] Version balanced_graph(const Aig& aig);

/// The same for a graph without choices.
[[nodiscard]] Version rebalance(const SubjectGraph& graph);

enum class Step : std::uint8_t {
  merge,
  merge_thoroughly,
  rewrite_for_size,
  rewrite_for_variety,
  rewrite_for_depth,
  rebalance,
  flatten,
  speculate,
  shorten_chains,
  pack_trees,
  split_wide_cuts,
  offer,              ///< Adds the graph as it stands to the choices.
  offer_as_smallest,  ///< The same, for the version that tells how many readers to expect.
};

struct ScriptParams {
  unsigned lut_size = truth_variables;
  bool vector_instructions = true;
  Derivation* derivation = nullptr;  ///< If given, it gets every version.
};

class Restructurer {
 public:
  /// The builder has `graph` at `places`.
  Restructurer(ChoiceBuilder& choices, SubjectGraph graph, ChoiceBuilder::Places places,
               const ScriptParams& params)
      : choices_(choices), graph_(std::move(graph)), places_(std::move(places)), params_(params) {}

  /// Goes on from where the last script ended.
  void run(std::span<const Step> script);
  [[nodiscard]] const SubjectGraph& graph() const { return graph_; }
  /// What has become of a literal of the first graph, or no_literal.
  [[nodiscard]] Literal image(Literal literal) const {
    return images_.empty() ? literal : translate(images_, literal);
  }

 private:
  [[nodiscard]] Version transform(Step step) const;

  ChoiceBuilder& choices_;
  SubjectGraph graph_;
  ChoiceBuilder::Places places_;
  ScriptParams params_;
  std::vector<Literal> images_;  // Empty before the first pass.
};

}  // namespace dualmap

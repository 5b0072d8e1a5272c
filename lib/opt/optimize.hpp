#pragma once

#include <utility>
#include <vector>

#include "dualmap/params.hpp"
#include "opt/choices.hpp"

namespace dualmap {

inline void translate_all(const std::vector<Literal>& images, std::vector<Literal>& literals) {
  for (Literal& literal : literals) literal = translate(images, literal);
}

/// The subject graph of the balanced AIG, with the images of the given one's nodes.
[[nodiscard]] Restructured balanced_graph(const Aig& aig);

/// The same for a graph without choices.
[[nodiscard]] Restructured rebalance(const SubjectGraph& graph);

/// Transforms a graph step by step, and adds the versions worth choosing from to a builder.
class Restructurer {
 public:
  /// The builder has `graph` at `places`.
  Restructurer(ChoiceBuilder& choices, SubjectGraph graph, ChoiceBuilder::Places places)
      : choices_(choices), graph_(std::move(graph)), places_(std::move(places)) {}

  void add_smaller_version(Effort effort);
  void add_shallower_versions(unsigned lut_size);

 private:
  void apply(Restructured pass);
  void add_version(bool is_smallest);

  ChoiceBuilder& choices_;
  SubjectGraph graph_;
  ChoiceBuilder::Places places_;
};

}  // namespace dualmap

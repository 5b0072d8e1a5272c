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
  Restructurer(ChoiceBuilder& choices, SubjectGraph graph, ChoiceBuilder::Places places,
               const MapParams& params)
      : choices_(choices), graph_(std::move(graph)), places_(std::move(places)), params_(params) {}

  void add_smaller_version();
  void add_shallower_versions();

 private:
  void apply(Restructured pass);
  void add_version(bool is_smallest);

  ChoiceBuilder& choices_;
  SubjectGraph graph_;
  ChoiceBuilder::Places places_;
  const MapParams& params_;
};

}  // namespace dualmap

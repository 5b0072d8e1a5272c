#include "map/subject.hpp"

#include <fmt/core.h>

#include <utility>

#include "opt/balance.hpp"
#include "opt/given_choices.hpp"
#include "opt/optimize.hpp"

namespace dualmap {
namespace {

Restructured with_choices(const Circuit& circuit, Restructured plain, Effort effort,
                          const Observer& observer) {
  ChoiceBuilder choices(plain.graph.first_gate);
  ChoiceBuilder::Places known;
  if (!circuit.choices.pairs.empty() || !circuit.choices.fault.empty()) {
    std::size_t undecided = 0;
    known = choices.follow(add_given_choices(choices, circuit, undecided), plain);
    if (undecided > 0 && observer.warning) {
      observer.warning(fmt::format("{}: {} choices could not be proved, and are left out",
                                   circuit.choices.file, undecided));
    }
  }
  const ChoiceBuilder::Places places = choices.add(plain.graph, std::move(known), true);
  std::vector<Literal> outputs = plain.graph.outputs;
  translate_all(places, outputs);
  add_versions(choices, std::move(plain.graph), places, effort);
  Restructured result = choices.finish(outputs);
  translate_all(places, plain.images);
  translate_all(result.images, plain.images);
  return {std::move(result.graph), std::move(plain.images)};
}

}  // namespace

Subject prepare_subject(const Circuit& circuit, const MapParams& params, const Observer& observer) {
  Restructured result;
  if (params.balance) {
    result = balanced_graph(circuit.aig);
  } else {
    result.graph = build_subject_graph(circuit.aig, result.images);
  }
  if (params.optimize) result = with_choices(circuit, std::move(result), params.effort, observer);
  Subject subject{std::move(result.graph), circuit.inner_nets};
  for (InnerNet& net : subject.inner_nets) net.literal = translate(result.images, net.literal);
  return subject;
}

}  // namespace dualmap

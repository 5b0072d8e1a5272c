#include "flow/subject.hpp"

#include <fmt/format.h>

#include <utility>

#include "opt/balance.hpp"
#include "opt/given_choices.hpp"
#include "opt/optimize.hpp"

namespace dualmap {
namespace {

Restructured plain_graph(const Circuit& circuit, const MapParams& params) {
  if (params.balance) return balanced_graph(circuit.aig);
  Restructured result;
  result.graph = build_subject_graph(circuit.aig, result.images);
  return result;
}

Subject make_subject(Restructured result, std::vector<InnerNet> inner_nets) {
  for (InnerNet& net : inner_nets) net.literal = translate(result.images, net.literal);
  return {std::move(result.graph), std::move(inner_nets)};
}

/// Returns the places of the plain graph's nodes that the file's own version has too.
ChoiceBuilder::Places add_file_choices(ChoiceBuilder& choices, const Circuit& circuit,
                                       const Restructured& plain, const Observer& observer) {
  if (circuit.choices.pairs.empty() && circuit.choices.fault.empty()) return {};
  std::size_t undecided = 0;
  const ChoiceBuilder::Places given = add_given_choices(choices, circuit, undecided);
  if (undecided > 0 && observer.warning) {
    observer.warning(fmt::format("{}: {} choices could not be proved, and are left out",
                                 circuit.choices.file, undecided));
  }
  return choices.follow(given, plain);
}

}  // namespace

Subject prepare_subject(const Circuit& circuit, const MapParams& params) {
  return make_subject(plain_graph(circuit, params), circuit.inner_nets);
}

std::vector<Subject> optimized_subjects(const Circuit& circuit, const MapParams& params,
                                        const Observer& observer) {
  Restructured plain = plain_graph(circuit, params);
  ChoiceBuilder choices(plain.graph.first_gate);
  ChoiceBuilder::Places places =
      choices.add(plain.graph, add_file_choices(choices, circuit, plain, observer), true);
  Subject original = make_subject(std::move(plain), circuit.inner_nets);
  for (InnerNet& net : original.inner_nets) net.literal = translate(places, net.literal);
  std::vector<Literal> outputs = original.graph.outputs;
  translate_all(places, outputs);

  Restructurer restructurer(choices, std::move(original.graph), std::move(places), params);
  std::vector<Subject> subjects;
  restructurer.add_smaller_version();
  subjects.push_back(make_subject(choices.finish(outputs), original.inner_nets));
  if (params.effort == Effort::high) {
    restructurer.add_shallower_versions();
    subjects.push_back(make_subject(choices.finish(outputs), original.inner_nets));
  }
  return subjects;
}

}  // namespace dualmap

#include "flow/subject.hpp"

#include <fmt/format.h>

#include <utility>

#include "restructure/balance.hpp"
#include "restructure/given_choices.hpp"
#include "restructure/optimize.hpp"
#include "target/seats.hpp"

namespace dualmap {
namespace {

Version plain_graph(const Circuit& circuit, bool balances) {
  if (balances) return balanced_graph(circuit.aig);
  Version result;
  result.graph = build_subject_graph(circuit.aig, result.images);
  return result;
}

Derivation start_derivation(const Version& plain, const Plan& plan) {
  if (!plan.params.prove) return {};
  return {{std::make_shared<const Version>(plain)}};
}

Subject make_subject(Version result, std::vector<InnerNet> inner_nets, const Plan& plan,
                     Derivation derivation) {
  seat_gates(result.graph, plan.uses, plan.target.rule);
  for (InnerNet& net : inner_nets) net.literal = translate(result.images, net.literal);
  return {std::move(result.graph), std::move(inner_nets), std::move(derivation)};
}

/// Returns the places of the plain graph's nodes that the file's own version has too.
ChoiceBuilder::Places add_file_choices(ChoiceBuilder& choices, const Circuit& circuit,
                                       const Version& plain, const Observer& observer) {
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

Version plain_version(const Plan& plan) { return plain_graph(plan.circuit, plan.params.balance); }

Subject plain_subject(Version plain, const Plan& plan) {
  Derivation derivation = start_derivation(plain, plan);
  return make_subject(std::move(plain), plan.circuit.inner_nets, plan, std::move(derivation));
}

Subject unbalanced_subject(const Plan& plan) {
  return plain_subject(plain_graph(plan.circuit, false), plan);
}

std::vector<Subject> subjects_with_choices(const Version& plain, const Plan& plan,
                                           const Observer& observer, const ScriptRunner& run) {
  ChoiceBuilder choices(plain.graph.first_gate);
  ChoiceBuilder::Places places =
      choices.add(plain.graph, add_file_choices(choices, plan.circuit, plain, observer), true);

  const OptimizePreset& preset = plan.preset.optimize;
  Derivation derivation = start_derivation(plain, plan);
  Restructurer restructurer(choices, plain.graph, places,
                            {.lut_size = plan.lut_size(),
                             .vector_instructions = plan.params.vector_instructions,
                             .derivation = plan.params.prove ? &derivation : nullptr});
  std::vector<Subject> subjects;
  // `place` takes a literal of the plain graph to the builder.
  const auto add_subject = [&](ChoiceBuilder& builder, auto place) {
    std::vector<Literal> outputs = plain.graph.outputs;
    for (Literal& output : outputs) output = place(output);
    std::vector<InnerNet> nets = plan.circuit.inner_nets;
    for (InnerNet& net : nets) net.literal = place(translate(plain.images, net.literal));
    Version all = builder.finish(outputs);
    if (plan.params.prove) derivation.choices = std::make_shared<const SubjectGraph>(all.graph);
    subjects.push_back(make_subject(std::move(all), std::move(nets), plan, derivation));
  };
  for (const std::span<const Step> script : {preset.script, preset.depth_script}) {
    if (script.empty()) continue;
    run(restructurer, script);
    add_subject(choices, [&](Literal literal) { return translate(places, literal); });
  }
  if (preset.offers_last_alone) {
    ChoiceBuilder alone(plain.graph.first_gate);
    places = alone.add(restructurer.graph(), {}, true);
    add_subject(alone,
                [&](Literal literal) { return translate(places, restructurer.image(literal)); });
  }
  return subjects;
}

}  // namespace dualmap

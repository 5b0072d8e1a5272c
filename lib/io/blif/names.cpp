#include "io/blif/names.hpp"

#include <utility>

#include "io/text/scanning.hpp"

namespace dualmap {

BlifNames::BlifNames(const BlifFlatView& view, NameIndex top_nets)
    : view_(view), nets_(std::move(top_nets)), num_top_nets_(nets_.size()) {}

NameId BlifNames::net(FlatNet flat) {
  if (flat < num_top_nets_ && !nets_[flat].ends_with('\\')) return flat;
  made_names_.resize(view_.num_nets(), no_name);
  NameId& name = made_names_[flat];
  if (name == no_name) {
    name = nets_.add_unique(prefix(view_.owner(flat)) + to_blif_word(local_name(flat)));
  }
  return name;
}

std::string_view BlifNames::local_name(FlatNet flat) const {
  if (flat < num_top_nets_) return nets_[flat];
  const BlifScope& scope = view_.owner(flat);
  return scope.model->nets[flat - scope.first_net];
}

std::string BlifNames::describe(FlatNet flat) const {
  const std::string text = "net " + quote(local_name(flat));
  return flat < num_top_nets_ ? text : text + " of model " + quote(view_.owner(flat).model->name);
}

std::string BlifNames::box(const BlifScope& scope, std::string_view name) {
  if (scope.instance == nullptr) {
    boxes_.intern(name);
    return std::string(name);
  }
  return std::string(boxes_[boxes_.add_unique(prefix(scope) + to_blif_word(unquoted(name)))]);
}

NameTable BlifNames::take_names() && { return std::move(nets_).take_names(); }

std::string BlifNames::prefix(const BlifScope& scope) const {
  if (scope.instance == nullptr) return {};
  // No path and no long label: every net of the scope repeats it.
  constexpr std::size_t max_label = 64;
  const auto& notes = scope.instance->annotations;
  if (!notes.empty() && notes[0].kind == BoxAnnotation::Kind::cname) {
    const std::string_view label = unquoted(notes[0].value);
    if (label.size() <= max_label) return to_blif_word(label) + '.';
  }
  const std::string& model = scope.model->name;
  const std::string number = std::to_string(&scope - view_.scopes().data());
  return (model.size() <= max_label ? model : "model") + '_' + number + '.';
}

}  // namespace dualmap

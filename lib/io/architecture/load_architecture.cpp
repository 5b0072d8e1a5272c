// Tells the three ways to give an architecture apart: a built-in name, a file and a tuple.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "base/parse_number.hpp"
#include "dualmap/architecture.hpp"
#include "dualmap/error.hpp"
#include "io/architecture/architecture_file.hpp"
#include "io/architecture/vtr_architecture.hpp"
#include "io/text/input_file.hpp"
#include "io/text/letter_case.hpp"
#include "io/text/text_spaces.hpp"
#include "target/validate.hpp"

namespace dualmap {
namespace {

/// A file of arch/. Its stem is its name, so that finding one does not parse the others.
struct Builtin {
  std::string_view name;
  std::string_view text;

  [[nodiscard]] Architecture parse() const {
    return parse_architecture_file(text, fmt::format("{}.toml", name));
  }
};

constexpr auto builtins = std::to_array<Builtin>({
#include "builtin_architectures.inc"
});

std::string_view trim(std::string_view text, std::string_view padding) {
  const std::size_t first = text.find_first_not_of(padding);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(padding) - first + 1);
}

Architecture parse_tuple(const std::string& specification) {
  const auto error = [&](const std::string& cause) {
    return Error(fmt::format("architecture '{}': {}{}", specification, cause,
                             invisible_space_hint(specification)));
  };
  std::string_view rest = trim(specification, "() ");
  if (static_cast<std::size_t>(std::count(rest.begin(), rest.end(), ',')) + 1 !=
      tuple_fields.size()) {
    throw error("a tuple has five numbers: k_single,k_out,k_union,s_min,s_max");
  }
  Architecture arch;
  arch.name.clear();
  for (const TupleField& field : tuple_fields) {
    const std::size_t length = std::min(rest.find(','), rest.size());
    const std::string_view word = trim(rest.substr(0, length), " ");
    rest.remove_prefix(std::min(length + 1, rest.size()));
    const auto value = parse_number<unsigned>(word);
    if (!value) {
      throw error(fmt::format("{} is '{}', but must be a small whole number", field.name, word));
    }
    arch.*field.value = *value;
    arch.name += fmt::format("{}{}", arch.name.empty() ? "" : ",", arch.*field.value);
  }
  validate_architecture(arch);
  return arch;
}

bool is_file(const std::string& specification) {
  std::error_code ignored;
  return to_lower(specification).ends_with(".toml") ||
         specification.find('/') != std::string::npos ||
         std::filesystem::exists(specification, ignored);
}

}  // namespace

Architecture load_architecture(const std::string& specification) {
  const std::string name = to_lower(specification);
  for (const Builtin& builtin : builtins) {
    if (to_lower(builtin.name) == name) return builtin.parse();
  }
  if (name.ends_with(".xml"))
    return parse_vtr_architecture(read_file(specification), specification);
  if (is_file(specification)) {
    return parse_architecture_file(read_file(specification), specification);
  }
  if (specification.find(',') != std::string::npos) return parse_tuple(specification);

  std::string names;
  for (const Builtin& builtin : builtins) names += fmt::format("{}, ", builtin.name);
  throw Error(fmt::format(
      "unknown architecture '{}'; give {}a TOML file, a VTR XML file or a tuple such as {}{}",
      specification, names, "6,5,5,0,5", invisible_space_hint(specification)));
}

std::vector<Architecture> builtin_architectures() {
  std::vector<Architecture> all;
  all.reserve(builtins.size());
  for (const Builtin& builtin : builtins) all.push_back(builtin.parse());
  return all;
}

}  // namespace dualmap

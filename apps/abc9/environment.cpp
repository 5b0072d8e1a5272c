#include "abc9/environment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "command_line/parse.hpp"
#include "command_line/settle.hpp"

namespace dualmap::cli {
namespace {

/// The options that make no sense here, and why.
constexpr std::array<std::pair<std::string_view, std::string_view>, 10> refusals = {{
    {"-o,--output", "Yosys names the files"},
    {"--format", "Yosys writes the netlist"},
    {"--lut6-2", "only single LUTs can go back to Yosys"},
    {"--wide-muxes", "Yosys's library says whether there are wide LUTs"},
    {"--stats", "each module is a run of its own"},
    {"--csv", "each module is a run of its own"},
    {"--critical-path", "Yosys passes no names of nets"},
    {"--merge-latches", "the registers stay with Yosys"},
    {"--list-archs", "it maps nothing"},
    {"--version", "it maps nothing"},
}};

/// As a shell does, but without its expansions.
std::vector<std::string> split_as_shell(std::string_view text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  char open_quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (open_quote == 0 && std::string_view(" \t\r\n").find(letter) != std::string_view::npos) {
      is_in_word = false;
      continue;
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    if (open_quote == 0 ? letter == '"' || letter == '\'' : letter == open_quote) {
      open_quote = open_quote == 0 ? letter : '\0';
    } else {
      at += std::size_t{letter == '\\' && open_quote != '\'' && at + 1 < text.size()};
      words.back() += text[at];
    }
  }
  if (open_quote != 0) throw UsageError("a quotation mark is not closed");
  return words;
}

Command declare_environment(Arguments& arguments) {
  Command command = declare_map_command(arguments);
  std::erase_if(command.options, [](const Option& option) { return option.is_positional(); });
  for (Option& option : command.options) {
    for (const auto& refusal : refusals) {
      if (option.names != refusal.first) continue;
      option.store = [&refusal](const std::string&) {
        throw UsageError(
            fmt::format("{} makes no sense under abc9: {}", refusal.first, refusal.second));
      };
    }
  }
  Group(command, "").flag("--no-optimize", "", [&] { arguments.options.params.optimize = false; });
  Group(command, "").flag("--no-padding", "", [] {});
  return command;
}

Abc9Options parse_options(const std::vector<std::string>& words, const Architecture& chosen) {
  const auto has = [&](std::string_view word) { return std::ranges::count(words, word) > 0; };
  if (has("-h") || has("--help"))
    throw UsageError("--help makes no sense under abc9: it maps nothing");
  Arguments arguments;
  arguments.architecture.clear();
  arguments.options.params.optimize = true;
  std::vector<const char*> argv = {options_variable};
  for (const std::string& word : words) argv.push_back(word.c_str());
  static_cast<void>(
      parse_words(declare_environment(arguments), static_cast<int>(argv.size()), argv.data()));
  if (has("--no-optimize") && (has("--optimize") || arguments.options.params.effort == Effort::max))
    throw UsageError("--no-optimize excludes --optimize and --effort max");
  return {settle(std::move(arguments), &chosen), !has("--no-padding")};
}

}  // namespace

Abc9Options read_environment(const Architecture& chosen) {
  const char* text = std::getenv(options_variable);
  try {
    return parse_options(split_as_shell(text == nullptr ? "" : text), chosen);
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}: {}", options_variable, error.what()));
  }
}

}  // namespace dualmap::cli

#include "io/abc9/script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/parse_number.hpp"
#include "io/text/scanning.hpp"

namespace dualmap {
namespace {

using Words = std::span<const std::string_view>;

/// Yosys quotes some paths and not others, so a path is all that follows the flags.
std::string path_in(Words words) {
  while (!words.empty() && words.front().size() == 2 && words.front()[0] == '-')
    words = words.subspan(1);
  if (words.empty()) return {};
  return std::string(unquoted({words.front().data(), words.back().data() + words.back().size()}));
}

std::optional<double> delay_after(std::string_view flag, Words words, std::size_t line,
                                  const Diagnostics& diagnostics) {
  const auto found = std::ranges::find(words, flag);
  if (found == words.end()) return std::nullopt;
  const std::string_view text = found + 1 == words.end() ? "" : found[1];
  const std::optional<double> delay = parse_real(text);
  if (!delay || *delay < 0)
    diagnostics.fail(line, fmt::format("{} is {}, but must be a delay", flag, quote(text)));
  return delay;
}

void take_command(Words words, std::size_t line, Abc9Script& script,
                  const Diagnostics& diagnostics) {
  const std::string_view name = words.front();
  words = words.subspan(1);
  if (name == "read_lut") script.lut_library = path_in(words);
  if (name == "read_box") script.box_library = path_in(words);
  // The user's own commands stand between Yosys's first read and its last write.
  if (name == "&read" && script.input.empty()) script.input = path_in(words);
  if (name == "&write") script.output = path_in(words);
  if (name != "&if") return;
  script.wire_delay = delay_after("-W", words, line, diagnostics).value_or(script.wire_delay);
  if (const auto target = delay_after("-D", words, line, diagnostics)) script.target_delay = target;
}

/// A command ends with its line, or at a semicolon outside quotes.
std::size_t command_length(std::string_view text) {
  bool is_quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\n' || (text[at] == ';' && !is_quoted)) return at;
    is_quoted = is_quoted != (text[at] == '"');
  }
  return text.size();
}

}  // namespace

Abc9Script read_abc9_script(std::string_view text, const Diagnostics& diagnostics) {
  Abc9Script script;
  for (std::size_t line = 1; !text.empty();) {
    const std::size_t length = command_length(text);
    const std::vector<std::string_view> words = split_at_blanks(text.substr(0, length));
    if (!words.empty()) take_command(words, line, script, diagnostics);
    line += std::size_t{text.substr(length).starts_with('\n')};
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  const auto require = [&](const std::string& path, const char* command) {
    if (!path.empty()) return;
    diagnostics.fail(0, fmt::format("no command '{} FILE': this is not a script with which "
                                    "Yosys's abc9 maps to LUTs",
                                    command));
  };
  require(script.lut_library, "read_lut");
  require(script.input, "&read");
  require(script.output, "&write");
  return script;
}

}  // namespace dualmap

#include "command_line/help.hpp"

namespace dualmap::cli {
namespace {

constexpr std::size_t help_column = 28;

/// An option's names and placeholder, then its help in a column.
std::string format_entry(const Option& option) {
  std::string names = option.names;
  if (!option.placeholder.empty()) names += ' ' + option.placeholder;
  if (option.kind == Option::Kind::positional_list) names += " ...";
  const std::string next_line = '\n' + std::string(help_column, ' ');
  std::string text = fmt::format("  {:<{}}", names, help_column - 2);
  if (names.size() + 4 > help_column) text = "  " + names + next_line;
  for (const char c : option.help) text += c == '\n' ? next_line : std::string(1, c);
  return text + '\n';
}

}  // namespace

std::string format_help(const Command& command) {
  std::string usage = command.name + " [OPTIONS]";
  std::string positionals;
  std::string others;
  std::string heading;
  for (const Option& option : command.options) {
    if (option.is_positional()) {
      usage += ' ' + option.names + (option.kind == Option::Kind::positional_list ? "..." : "");
      positionals += format_entry(option);
      continue;
    }
    if (option.heading != heading) others += fmt::format("\n{}:\n", option.heading);
    heading = option.heading;
    others += format_entry(option);
  }
  return fmt::format("{}\nUsage: {}\n\nPositionals:\n{}{}\n{}", command.description, usage,
                     positionals, others, command.footer());
}

}  // namespace dualmap::cli

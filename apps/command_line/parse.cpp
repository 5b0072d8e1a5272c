// The only file that sees CLI11, which splits the words and nothing more.
#include "command_line/parse.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <iostream>

#include "command_line/help.hpp"
#include "command_line/settle.hpp"

namespace dualmap::cli {
namespace {

void add_option(CLI::App& app, const Option& option) {
  const Option::Store& store = option.store;
  CLI::Option* added = nullptr;
  if (option.kind == Option::Kind::flag) {
    added = app.add_flag_callback(option.names, [&store] { store({}); });
  } else if (option.kind == Option::Kind::positional_list) {
    added = app.add_option_function<std::vector<std::string>>(
        option.names, [&store](const std::vector<std::string>& words) {
          for (const std::string& word : words) store(word);
        });
  } else {
    added = app.add_option_function<std::string>(option.names, store);
  }
  added->type_name(option.placeholder)->required(option.is_positional());
}

}  // namespace

bool parse_words(const Command& command, int argc, const char* const* argv) {
  CLI::App app("", command.name);
  for (const Option& option : command.options) {
    if (option.store) add_option(app, option);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success&) {
    std::cout << format_help(command) << '\n';
    return false;
  } catch (const PrintAndExit& request) {
    std::cout << request.text << '\n';
    return false;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  return true;
}

std::optional<Options> parse_command_line(int argc, const char* const* argv) {
  Arguments arguments;
  const bool is_check = argc > 1 && std::string_view(argv[1]) == "check";
  const Command command = (is_check ? declare_check_command : declare_map_command)(arguments);
  if (!parse_words(command, argc - int{is_check}, argv + int{is_check})) return std::nullopt;
  return settle(std::move(arguments));
}

}  // namespace dualmap::cli

// A command's options as plain data, from which both the parser and the help are made.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

#include "base/parse_number.hpp"
#include "flow/presets.hpp"
#include "io/option_names.hpp"
#include "options.hpp"

namespace dualmap::cli {

struct Option {
  /// Positional ones are required.
  enum class Kind : std::uint8_t { flag, value, positional, positional_list };
  /// Called with each value; for a flag, with an empty one. Throws UsageError.
  using Store = std::function<void(const std::string&)>;

  Kind kind = Kind::flag;
  std::string names;
  std::string placeholder;
  std::string help;
  Store store;
  std::string heading;

  [[nodiscard]] bool is_positional() const { return kind >= Kind::positional; }
};

struct Command {
  std::string name;
  std::string description;
  std::function<std::string()> footer;
  std::vector<Option> options;
};

/// Adds options under one heading of the help.
class Group {
 public:
  Group(Command& command, std::string heading) : command_(command), heading_(std::move(heading)) {}

  /// Only for the help: the parser knows this flag itself.
  void list(const std::string& names, const std::string& help) {
    add(Option::Kind::flag, names, "", help, nullptr);
  }

  void flag(const std::string& names, const std::string& help, const std::function<void()>& store) {
    add(Option::Kind::flag, names, "", help, [store](const std::string&) { store(); });
  }

  void value(const std::string& names, const std::string& placeholder, const std::string& help,
             const Option::Store& store) {
    add(Option::Kind::value, names, placeholder, help, store);
  }

  void file(Option::Kind kind, const std::string& names, const std::string& help,
            const Option::Store& store) {
    add(kind, names, kind == Option::Kind::value ? "FILE" : "", help, [=](const std::string& text) {
      if (text.empty()) throw UsageError(names + ": the file name is empty");
      store(text);
    });
  }

  template <class Field, class Value, std::size_t count>
  void choice(const std::string& names, const std::string& placeholder, Field& field,
              const Names<Value, count>& choices, const std::string& help) {
    value(names, placeholder, help, [=, &field](const std::string& text) {
      std::string known;
      for (const auto& [chosen, name] : choices) {
        if (name == text) return void(field = chosen);
        known += fmt::format("{}{}", known.empty() ? "" : ", ", name);
      }
      throw UsageError(fmt::format("{} is '{}', but must be one of {}", names, text, known));
    });
  }

  /// Stricter than CLI11, which reads 010 as eight and lets NaN through any range.
  template <class Field, class Number>
  void number(const std::string& names, const std::string& placeholder, Field& field,
              Range<Number> range, const std::string& help) {
    value(names, placeholder, help, [=, &field](const std::string& text) {
      const std::optional<Number> parsed = parse_number<Number>(text);
      if (!parsed || !(*parsed >= range.least && *parsed <= range.most)) {
        throw UsageError(fmt::format("{} is '{}', but must be a {}number from {} to {}", names,
                                     text, std::is_integral_v<Number> ? "whole " : "", range.least,
                                     range.most));
      }
      field = *parsed;
    });
  }

 private:
  void add(Option::Kind kind, const std::string& names, const std::string& placeholder,
           const std::string& help, const Option::Store& store) {
    command_.options.push_back({kind, names, placeholder, help, store, heading_});
  }

  Command& command_;
  std::string heading_;
};

}  // namespace dualmap::cli

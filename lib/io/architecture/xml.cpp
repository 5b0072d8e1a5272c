#include "io/architecture/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/text/letter_case.hpp"

namespace dualmap {
namespace {

constexpr std::size_t deepest_nesting = 64;
constexpr std::string_view xml_spaces = " \t\r\n";

class XmlParser {
 public:
  XmlParser(std::string_view text, const Diagnostics& diagnostics)
      : rest_(text), diagnostics_(diagnostics) {}

  XmlElement parse() && {
    for (advance(rest_.find('<')); !rest_.empty(); advance(rest_.find('<'))) {
      if (take("<!--")) {
        pass("-->");
      } else if (take("<![CDATA[")) {
        pass("]]>");
      } else if (take("<?") || take("<!")) {
        pass(">");
      } else if (take("</")) {
        close_element(take_name());
        pass(">");
      } else {
        advance(1);
        open_element();
      }
    }
    if (open_.size() > 1) {
      diagnostics_.fail(open_.back().line, fmt::format("<{}> is never closed", open_.back().tag));
    }
    if (open_[0].children.empty()) diagnostics_.fail(0, "the file is empty, or is not XML");
    if (open_[0].children.size() != 1) diagnostics_.fail(0, "XML must have one outermost element");
    return std::move(open_[0].children[0]);
  }

 private:
  std::string_view advance(std::size_t length) {
    const std::string_view passed = rest_.substr(0, length);
    line_ += static_cast<std::size_t>(std::ranges::count(passed, '\n'));
    rest_.remove_prefix(passed.size());
    return passed;
  }

  bool take(std::string_view word) {
    return rest_.starts_with(word) && !advance(word.size()).empty();
  }
  void skip_spaces() { advance(rest_.find_first_not_of(xml_spaces)); }

  /// Returns what comes before `end`.
  std::string_view pass(std::string_view end) {
    const std::size_t length = rest_.find(end);
    if (length == std::string_view::npos)
      diagnostics_.fail(line_, fmt::format("{} is missing", end));
    return advance(length + end.size()).substr(0, length);
  }

  std::string take_name() {
    const std::string_view name = advance(rest_.find_first_of(" \t\r\n<>/=\"'"));
    if (name.empty()) diagnostics_.fail(line_, "the name of an element or attribute is missing");
    skip_spaces();
    return to_lower(name);
  }

  void open_element() {
    if (open_.size() > deepest_nesting) {
      diagnostics_.fail(line_, fmt::format("elements nest deeper than {}", deepest_nesting));
    }
    const std::size_t line = line_;
    XmlElement& element = open_.emplace_back(XmlElement{take_name(), line});
    while (!take(">")) {
      if (take("/>")) return close_element(std::string(element.tag));
      const std::string name = take_name();
      const bool has_value = take("=");
      skip_spaces();
      if (!has_value || !(rest_.starts_with('"') || rest_.starts_with('\''))) {
        diagnostics_.fail(line_, fmt::format("the attribute {} needs a value in quotes", name));
      }
      element.attributes[name] = pass(advance(1));
      skip_spaces();
    }
  }

  void close_element(const std::string& tag) {
    if (open_.size() == 1 || open_.back().tag != tag) {
      diagnostics_.fail(line_, fmt::format("</{}> does not close the element that is open", tag));
    }
    open_[open_.size() - 2].children.push_back(std::move(open_.back()));
    open_.pop_back();
  }

  std::string_view rest_;
  const Diagnostics& diagnostics_;
  std::size_t line_ = 1;
  std::vector<XmlElement> open_{1};  // The first holds the root.
};

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  const auto found = attributes.find(attribute);
  return found == attributes.end() ? std::string_view() : found->second;
}

std::vector<const XmlElement*> XmlElement::all(std::string_view child_tag) const {
  std::vector<const XmlElement*> found;
  for (const XmlElement& child : children) {
    if (child.tag == child_tag) found.push_back(&child);
  }
  return found;
}

XmlElement parse_xml(std::string_view text, const Diagnostics& diagnostics) {
  return XmlParser(text, diagnostics).parse();
}

}  // namespace dualmap

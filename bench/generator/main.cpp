// Writes a seeded circuit of a given size, for measurements of speed and for tests of threads.
#include <fmt/format.h>

#include <charconv>
#include <exception>
#include <iostream>
#include <span>
#include <string>

#include "design.hpp"
#include "io/output_file.hpp"

namespace dualmap::generator {
namespace {

constexpr const char* usage = "usage: dualmap_generate ANDS [--seed N] [--stages N] -o FILE.aig";
constexpr std::uint64_t most_ands = 500'000'000;

std::uint64_t parse_number(const std::string& text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t number = 0;
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  if (parsed.ec != std::errc{} || parsed.ptr != end || number < least || number > most) {
    throw Error(fmt::format("expected a number from {} to {}, but found {}", least, most, text));
  }
  return number;
}

void run(std::span<char*> words) {
  DesignParams params;
  std::string path;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string word = words[i];
    const bool has_value = i + 1 < words.size();
    if (word == "-o" && has_value) {
      path = words[++i];
    } else if (word == "--seed" && has_value) {
      params.seed = parse_number(words[++i], 0, UINT64_MAX);
    } else if (word == "--stages" && has_value) {
      params.stages = parse_number(words[++i], 1, 1000);
    } else if (!word.starts_with('-') && params.ands == 0) {
      params.ands = parse_number(word, 1, most_ands);
    } else {
      throw Error(usage);
    }
  }
  if (params.ands == 0 || path.empty()) throw Error(usage);
  OutputFile file(path);
  generate_design(params).write(file.stream());
  file.commit();
}

}  // namespace
}  // namespace dualmap::generator

int main(int argc, char** argv) {
  try {
    dualmap::generator::run({argv, static_cast<std::size_t>(argc)});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}

// Each option is declared once, with its range and help. The only file that sees CLI11.
#include "options.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <limits>

#include "base/parse_number.hpp"
#include "file_conflicts.hpp"
#include "flow/param_limits.hpp"
#include "io/format_rules.hpp"
#include "io/option_names.hpp"
#include "jobs.hpp"

namespace dualmap::cli {
namespace {

constexpr const char* pairing_group = "Pairing";
constexpr std::size_t help_column = 28;
constexpr unsigned max_depth = 1000000000;
constexpr double max_delay = 1e15;
constexpr double max_weight = 1e6;

constexpr Names<Format, 3> format_names = {
    {{Format::blif, "blif"}, {Format::xilinx_blif, "xilinx-blif"}, {Format::verilog, "verilog"}}};

constexpr const char* examples = R"(Examples:
  dualmap -a versal in.aig -o out.blif
  zcat in.blif.gz | dualmap -a ultrascale+ - | next-tool
  dualmap -a 6,5,8,0,5 --method paper in.aig -o out.blif --stats - | jq .sites
  dualmap designs/*.aig -o mapped/ --csv results.csv
  dualmap check in.aig out.blif -a versal    (see dualmap check --help)

Exit status: 0 done, 1 bad input or failed run, 2 bad command line.)";

constexpr const char* check_footer =
    R"(A line '# pair NET NET' in RESULT puts two LUTs in one site. Without --prove, functions are
compared by simulation alone. To map a file that is called check, write ./check.

Exit status: 0 no fault found, 1 a fault or bad input, 2 bad command line.)";

/// Adds options under one heading of the help.
class Group {
 public:
  Group(CLI::App& app, std::string heading) : app_(app), heading_(std::move(heading)) {}

  CLI::Option* value(const std::string& names, const std::string& placeholder,
                     const std::string& help,
                     const std::function<void(const std::string&)>& store) {
    return app_.add_option_function<std::string>(names, store, help)
        ->type_name(placeholder)
        ->group(heading_);
  }

  template <class Target>
  CLI::Option* file(const std::string& names, Target& target, const std::string& help) {
    return value(names, "FILE", help, [&target, names](const std::string& text) {
      if (text.empty()) throw UsageError(names + ": the file name is empty");
      target = text;
    });
  }

  void inputs(Options& options, const std::string& help) {
    const auto store = [&options](const std::vector<std::string>& names) {
      for (const std::string& name : names) {
        if (name.empty()) throw UsageError("INPUT: the file name is empty");
      }
      options.inputs = names;
      options.input = names.front();
    };
    app_.add_option_function<std::vector<std::string>>("INPUT", store, help)
        ->type_name("")
        ->group(heading_)
        ->required();
  }

  CLI::Option* flag(const std::string& names, const std::string& help,
                    const std::function<void()>& store) {
    return app_.add_flag_callback(names, store, help)->group(heading_);
  }

  template <class Target, class Number>
  CLI::Option* number(const std::string& name, const std::string& placeholder, Target& target,
                      Number least, Number most, const std::string& help) {
    return value(name, placeholder, help, [=, &target](const std::string& text) {
      target = parse(name, text, least, most);
    });
  }

  void count(const std::string& name, std::optional<unsigned>& target, unsigned least,
             unsigned most, const std::string& help, unsigned paper) {
    number(name, "N", target, least, most,
           fmt::format("{} [{} to {}; paper: {}]", help, least, most, paper))
        ->default_str(std::to_string(paper));
  }

  void weight(const std::string& name, double& target, const std::string& help) {
    number(name, "X", target, 0.0, max_weight,
           fmt::format("{} [0 to {}; default: {}]", help, max_weight, target))
        ->default_str(fmt::format("{}", target));
  }

 private:
  /// Stricter than CLI11, which reads 010 as eight and lets NaN through any range.
  template <class Number>
  static Number parse(const std::string& name, const std::string& text, Number least, Number most) {
    const std::optional<Number> number = parse_number<Number>(text);
    if (number && *number >= least && *number <= most) return *number;
    throw UsageError(fmt::format("{} is '{}', but must be a {}number from {} to {}", name, text,
                                 std::is_integral_v<Number> ? "whole " : "", least, most));
  }

  CLI::App& app_;
  std::string heading_;
};

template <class Value, std::size_t count>
Value parse_name(std::string_view option, const Names<Value, count>& names,
                 const std::string& text) {
  std::string known;
  for (const auto& [value, name] : names) {
    if (name == text) return value;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", name);
  }
  throw UsageError(fmt::format("{} is '{}', but must be one of {}", option, text, known));
}

void add_prove_option(Group group, MapParams& params) {
  group.flag("--prove", "Prove the netlist equivalent to the input, or fail",
             [&] { params.prove = true; });
}

void add_file_options(Group group, Options& options) {
  group.inputs(options,
               "AIGER (binary or ASCII) or BLIF; - is standard input.\n"
               "With several, -o and --stats name folders");
  group.file("-o,--output", options.output, "The netlist [default: standard output]");
  group.value("--format", "FORMAT",
              "blif: .names, with pairs as comments [default]\n"
              "xilinx-blif: LUTn cells paired by LUTNM, for Yosys\n"
              "verilog: the same cells [default for -o *.v]",
              [&](const std::string& text) {
                options.write.format = parse_name("--format", format_names, text);
              });
  group.flag("--lut6-2", "Map for LUT6_2 cells; needs xilinx-blif or verilog",
             [&] { options.params.lut6_2 = true; });
  group.file("--stats", options.stats, "Statistics as JSON; - is standard output, given -o FILE");
  group.file("--csv", options.csv, "A table with a row for each input; - is standard output");
  group.flag("--verify", "Simulate the netlist against the input first; not a proof",
             [&] { options.verify = true; });
  add_prove_option(group, options.params);
  group.flag("--critical-path", "Print the path with the least slack; add it to --stats",
             [&] { options.critical_path = true; });
}

/// A line for each built-in architecture, without the last line end.
std::string architecture_table(std::string_view indent) {
  std::string text;
  for (const Architecture& arch : builtin_architectures()) {
    if (!text.empty()) text += '\n';
    text += fmt::format("{}{:<15} {},{},{},{},{}  {}", indent, arch.name, arch.k_single, arch.k_out,
                        arch.k_union, arch.s_min, arch.s_max, arch.description);
  }
  return text;
}

void add_architecture_option(Group group, std::string& architecture) {
  group.value("-a,--arch", "ARCH",
              fmt::format("A built-in name (see below), a TOML file, or a tuple\n"
                          "k_single,k_out,k_union,s_min,s_max [default: {}]",
                          architecture),
              [&](const std::string& text) { architecture = text; });
}

void add_target_options(Group group, std::string& architecture, MapParams& params) {
  add_architecture_option(group, architecture);
  group.flag("--list-archs", "Print the built-in architectures",
             [] { throw CLI::CallForVersion(architecture_table(""), 0); });
  group.value(
      "--method", "METHOD",
      "full: choose cuts and pairs together [default]\n"
      "paper: the method as published\n"
      "post-pack: map, then pair once\n"
      "single: no pairs",
      [&](const std::string& text) { params.method = parse_name("--method", method_names, text); });
  group.flag("--optimize", "Restructure the logic too: fewer sites and levels, in more time",
             [&] { params.optimize = true; });
  group.value(
      "--effort", "EFFORT", "fast, default or high: more time for fewer sites",
      [&](const std::string& text) { params.effort = parse_name("--effort", effort_names, text); });
}

void add_depth_options(Group group, MapParams& params) {
  group.value(
      "--goal", "GOAL",
      "depth: the least depth, then the fewest sites [default]\n"
      "area: the fewest sites, at any depth",
      [&](const std::string& text) { params.goal = parse_name("--goal", goal_names, text); });
  group.number("--depth", "N", params.depth, 0U, max_depth, "Allow up to N levels of LUTs");
  group.number("--delay", "X", params.delay, -max_delay, max_delay,
               "Allow arrivals up to X, in the architecture's unit");
  group.number("--relax", "PERCENT", params.relax, 0.0, max_relax,
               "Allow this much more than the least depth or delay");
}

void add_mapping_options(Group group, MapParams& params) {
  group.count("--lut-size", params.lut_size, 2, 6, "Largest LUT, at most k_single", 6);
  group.count("--cuts", params.cuts, 1, 128, "Priority cuts kept for each node", 24);
  group.count("--flow-rounds", params.flow_rounds, 0, max_rounds, "Area-flow rounds", 1);
  group.count("--exact-rounds", params.exact_rounds, 0, max_rounds, "Exact-area rounds", 5);
  group.count("--sweeps", params.sweeps, 0, max_sweeps, "The refinement's budget of work", 0);
  group.number("--seed", "N", params.seed, std::uint64_t{0},
               std::numeric_limits<std::uint64_t>::max(), "Seed of the refinement [default: 0]");
  group.number("-j,--threads", "N", params.threads, 1U, max_threads,
               "Threads; the netlist is the same for any N [default: the cores]");
  group.flag("--no-balance", "Do not rebuild wide AND and XOR trees",
             [&] { params.balance = false; });
  group.flag("--no-simd", "Use no vector instructions; the netlist is the same",
             [&] { params.vector_instructions = false; });
}

void add_pairing_options(Group group, MapParams& params) {
  group.count("--bucket-limit", params.bucket_limit, 1, max_pairing_limit,
              "Entries scanned in each shared-input bucket", 16);
  group.count("--candidate-limit", params.candidate_limit, 1, max_pairing_limit,
              "Partners evaluated for each LUT", 24);
  group.count("--pair-limit", params.pair_limit, 1, max_pairing_limit,
              "Legal pairs kept for each LUT", 16);
  group.weight("--weight-area", params.weights.area, "Has no effect: all pairs save the same");
  group.weight("--weight-shared", params.weights.shared, "Paper method: reward per shared input");
  group.weight("--weight-delay", params.weights.delay, "Paper method: penalty per added delay");
  group.weight("--weight-inputs", params.weights.inputs,
               "Paper method: penalty per distinct input");
  group.weight("--weight-nodes", params.weights.nodes, "Paper method: penalty per covered gate");
}

void add_message_options(Group group, Verbosity& verbosity) {
  const auto choose = [&verbosity](Verbosity chosen) {
    if (verbosity != Verbosity::normal) throw UsageError("-q and -v exclude each other");
    verbosity = chosen;
  };
  group.flag("-v,--verbose", "Also print a line for each round",
             [=] { choose(Verbosity::verbose); });
  group.flag("-q,--quiet", "Print errors only", [=] { choose(Verbosity::quiet); });
}

std::string help_footer(const char* ending) {
  return fmt::format("Built-in architectures:\n{}\n\n{}", architecture_table("  "), ending);
}

/// An option's names and placeholder, then its help in a column.
std::string help_entry(const CLI::Option& option) {
  std::string names =
      option.get_positional() ? option.get_name(true) : option.get_name(false, true);
  if (option.get_items_expected_max() > 0 && !option.get_type_name().empty()) {
    names += ' ' + option.get_type_name();
  }
  if (option.get_expected_max() > 1) names += " ...";
  const std::string next_line = '\n' + std::string(help_column, ' ');
  std::string text = fmt::format("  {:<{}}", names, help_column - 2);
  if (names.size() + 4 > help_column) text = "  " + names + next_line;
  for (const char c : option.get_description()) text += c == '\n' ? next_line : std::string(1, c);
  return text + '\n';
}

/// CLI11's own layout differs between its versions, and reflows tables. cmake/ManPage.cmake and
/// the completion read this one.
std::string help_text(const CLI::App& app) {
  std::string usage = app.get_name() + " [OPTIONS]";
  std::string positionals;
  for (const CLI::Option* option : app.get_options()) {
    if (!option->get_positional()) continue;
    usage += ' ' + option->get_name(true) + (option->get_expected_max() > 1 ? "..." : "");
    positionals += help_entry(*option);
  }
  std::string text =
      fmt::format("{}\nUsage: {}\n\nPositionals:\n{}", app.get_description(), usage, positionals);
  for (const std::string& group : app.get_groups()) {
    std::string entries;
    for (const CLI::Option* option : app.get_options()) {
      if (option->nonpositional() && option->get_group() == group) entries += help_entry(*option);
    }
    if (!group.empty() && !entries.empty()) text += fmt::format("\n{}:\n{}", group, entries);
  }
  return text + '\n' + app.get_footer();
}

/// A bad name or tuple is a fault of the command line; a bad file is bad input.
Architecture load_architecture_option(const std::string& specification) {
  try {
    return load_architecture(specification);
  } catch (const Error& error) {
    if (error.file().empty()) throw UsageError(error.what());
    throw;
  }
}

void refuse_parameter_conflicts(const CLI::App& app, const Options& options) {
  const Architecture& arch = options.architecture;
  if (options.params.lut_size > arch.k_single) {
    throw UsageError(fmt::format("--lut-size must be at most {}, the k_single of architecture '{}'",
                                 arch.k_single, arch.name));
  }
  if (app.count("--depth") + app.count("--delay") + unsigned{options.params.relax > 0} +
          unsigned{options.params.goal == Goal::area} >
      1) {
    throw UsageError("--depth, --delay, --relax and --goal area exclude one another");
  }
  if (options.params.method == Method::paper && options.params.effort != Effort::standard) {
    throw UsageError("--method paper has only the default effort");
  }
  if (options.params.method != Method::single) return;
  for (const CLI::Option* option : app.get_options()) {
    if (option->get_group() != pairing_group || option->count() == 0) continue;
    // The statistics list these, and what they list may be passed back.
    if (parse_number<double>(option->results().back()) ==
        parse_number<double>(option->get_default_str()))
      continue;
    throw UsageError(option->get_name() + " has no effect with --method single");
  }
}

void settle_format(const CLI::App& app, Options& options) {
  if (app.count("--format") == 0 && !writes_to_folder(options) &&
      (options.output.ends_with(".v") || options.output.ends_with(".V"))) {
    options.write.format = Format::verilog;
  }
  if (options.params.lut6_2 && options.write.format == Format::blif) {
    throw UsageError("--lut6-2 needs --format xilinx-blif or --format verilog");
  }
  try {
    require_format_fits(options.write.format, options.architecture, options.params);
  } catch (const Error& error) {
    throw UsageError(error.what());
  }
}

void declare_map_command(CLI::App& app, Options& options, std::string& architecture) {
  app.name("dualmap")->description("Maps logic to LUTs, two to a site where the FPGA allows it.");
  add_file_options({app, "Files"}, options);
  add_target_options({app, "Target and method"}, architecture, options.params);
  add_depth_options({app, "Depth against area"}, options.params);
  add_mapping_options({app, "Mapping"}, options.params);
  add_pairing_options({app, pairing_group}, options.params);
  add_message_options({app, "Messages"}, options.verbosity);
  app.footer([] { return help_footer(examples); });
}

void declare_check_command(CLI::App& app, Options& options, std::string& architecture) {
  app.name("dualmap check")->description("Checks a LUT netlist from any tool against its source.");
  Group files(app, "Files");
  files.file("SOURCE", options.input, "The design, AIGER or BLIF; - is standard input")
      ->type_name("")
      ->required();
  files.file("RESULT", options.result, "The netlist, BLIF; - is standard input")
      ->type_name("")
      ->required();
  files.file("--stats", options.stats, "The counts as JSON; - is standard output");
  add_prove_option(files, options.params);
  add_architecture_option({app, "Target"}, architecture);
  Group(app, "Messages").flag("-q,--quiet", "Print errors only", [&] {
    options.verbosity = Verbosity::quiet;
  });
  app.footer([] { return help_footer(check_footer); });
}

}  // namespace

std::optional<Options> parse_command_line(int argc, const char* const* argv) {
  Options options;
  std::string architecture = options.architecture.name;

  CLI::App app;
  app.set_help_flag();  // Removed here, to be listed last.
  const bool is_check = argc > 1 && std::string_view(argv[1]) == "check";
  (is_check ? declare_check_command : declare_map_command)(app, options, architecture);
  app.set_help_flag("-h,--help", "Print this help")->group("Messages");
  app.set_version_flag("--version", fmt::format("dualmap {}", version()), "Print the version")
      ->group("Messages");
  app.formatter_fn([](const CLI::App* command, const std::string& /*name*/, CLI::AppFormatMode) {
    return help_text(*command);
  });

  try {
    app.parse(argc - int{is_check}, argv + int{is_check});
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  options.architecture = load_architecture_option(architecture);
  if (!is_check) settle_format(app, options);
  refuse_file_conflicts(options, architecture);
  if (!is_check) refuse_parameter_conflicts(app, options);
  return options;
}

}  // namespace dualmap::cli

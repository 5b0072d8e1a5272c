#include "command_line/declarations.hpp"

#include <limits>

namespace dualmap::cli {
namespace {

using Kind = Option::Kind;

constexpr Names<Format, 3> format_names = {
    {{Format::blif, "blif"}, {Format::xilinx_blif, "xilinx-blif"}, {Format::verilog, "verilog"}}};

constexpr Names<Placer, 2> placers = {{{Placer::vivado, "vivado"}, {Placer::nextpnr, "nextpnr"}}};

constexpr Names<PortMatch, 2> port_matches = {
    {{PortMatch::name, "name"}, {PortMatch::position, "position"}}};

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

template <class Field>
Option::Store into(Field& field) {
  return [&field](const std::string& text) { field = text; };
}

void add_count(Group& group, const std::string& name, std::optional<unsigned>& field,
               Range<unsigned> range, const std::string& help, unsigned paper) {
  group.number(name, "N", field, range,
               fmt::format("{} [{} to {}; paper: {}]", help, range.least, range.most, paper));
}

void add_weight(Group& group, const std::string& name, double& field, const std::string& help) {
  group.number(name, "X", field, ranges::weight,
               fmt::format("{} [0 to {}; default: {}]", help, ranges::weight.most, field));
}

const Preset& paper_preset() { return preset_for(Method::paper, Effort::standard); }

void add_prove_option(Group group, MapParams& params) {
  group.flag("--prove", "Prove the netlist equivalent to the input, or fail",
             [&] { params.prove = true; });
}

void add_file_options(Group group, Options& options, std::optional<Format>& format) {
  group.file(Kind::positional_list, "INPUT",
             "AIGER (binary or ASCII) or BLIF; - is standard input.\n"
             "With several, -o and --stats name folders",
             [&](const std::string& name) {
               options.inputs.push_back(name);
               options.input = options.inputs.front();
             });
  group.file(Kind::value, "-o,--output", "The netlist [default: standard output]",
             into(options.output));
  group.choice("--format", "FORMAT", format, format_names,
               "blif: .names, with pairs as comments [default]\n"
               "xilinx-blif: LUTn cells paired by LUTNM, for Yosys\n"
               "verilog: the same cells [default for -o *.v]");
  group.flag("--lut6-2", "Map for LUT6_2 cells; needs xilinx-blif or verilog",
             [&] { options.params.lut6_2 = true; });
  group.file(Kind::value, "--stats", "Statistics as JSON; - is standard output, given -o FILE",
             into(options.stats));
  group.file(Kind::value, "--csv", "A table with a row for each input; - is standard output",
             into(options.csv));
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

void add_architecture_options(Group group, Arguments& arguments) {
  group.value("-a,--arch", "ARCH",
              fmt::format("A built-in name (see below), a TOML or VTR XML file, or a\n"
                          "tuple k_single,k_out,k_union,s_min,s_max [default: {}]",
                          arguments.architecture),
              into(arguments.architecture));
  group.choice("--placer", "PLACER", arguments.placer, placers,
               "vivado or nextpnr: whose rules hold beside Xilinx carry\n"
               "chains and wide multiplexers [default: the architecture's]");
}

void add_target_options(Group group, Arguments& arguments) {
  MapParams& params = arguments.options.params;
  add_architecture_options(group, arguments);
  group.flag("--wide-muxes", "In a slice, use MUXF7 and MUXF8 cells where they save sites",
             [&] { params.wide_muxes = true; });
  group.flag("--list-archs", "Print the built-in architectures",
             [] { throw PrintAndExit{architecture_table("")}; });
  group.choice("--method", "METHOD", params.method, method_names,
               "full: choose cuts and pairs together [default]\n"
               "paper: the method as published\n"
               "post-pack: map, then pair once\n"
               "single: no pairs");
  group.flag("--optimize", "Restructure the logic too: fewer sites and levels, in more time",
             [&] { params.optimize = true; });
  group.flag("--merge-latches", "Merge latches that are always equal, opposite or constant",
             [&] { params.merge_latches = true; });
  group.choice("--effort", "EFFORT", params.effort, effort_names,
               "fast, default or high: more time for fewer sites\n"
               "max: --optimize, and search until a limit below ends it");
  group.number("--budget", "N", params.budget, ranges::budget,
               "Work for the search of --optimize, in about milliseconds;\n"
               "counted, so the netlist is always the same");
  group.number("--time-limit", "SECONDS", params.time_limit, ranges::time_limit,
               "End that search with the best netlist so far");
}

void add_depth_options(Group group, MapParams& params) {
  group.choice("--goal", "GOAL", params.goal, goal_names,
               "depth: the least depth, then the fewest sites [default]\n"
               "area: the fewest sites, at any depth");
  group.number("--depth", "N", params.depth, ranges::depth, "Allow up to N levels of LUTs");
  group.number("--delay", "X", params.delay, ranges::delay,
               "Allow arrivals up to X, in the architecture's unit");
  group.number("--relax", "PERCENT", params.relax, ranges::relax,
               "Allow this much more than the least depth or delay");
}

void add_mapping_options(Group group, MapParams& params) {
  add_count(group, "--lut-size", params.lut_size, ranges::lut_size, "Largest LUT, at most k_single",
            ranges::lut_size.most);
  add_count(group, "--cuts", params.cuts, ranges::cuts, "Priority cuts kept for each node",
            paper_preset().cover.area_cuts.ranked_cuts);
  add_count(group, "--flow-rounds", params.flow_rounds, ranges::rounds, "Area-flow rounds",
            paper_preset().cover.flow_rounds);
  add_count(group, "--exact-rounds", params.exact_rounds, ranges::rounds, "Exact-area rounds",
            paper_preset().cover.exact_rounds);
  add_count(group, "--sweeps", params.sweeps, ranges::sweeps, "Annealing's visits to each LUT",
            paper_preset().cover.sweeps);
  group.number("--seed", "N", params.seed,
               Range<std::uint64_t>{0, std::numeric_limits<std::uint64_t>::max()},
               "Seed of annealing and the search [default: 0]");
  group.number("-j,--threads", "N", params.threads, ranges::threads,
               "Threads; the netlist is the same for any N [default: the cores]");
  group.flag("--no-balance", "Do not rebuild wide AND and XOR trees",
             [&] { params.balance = false; });
  group.flag("--no-simd", "Use no vector instructions; the netlist is the same",
             [&] { params.vector_instructions = false; });
}

void add_pairing_options(Group group, MapParams& params) {
  add_count(group, "--bucket-limit", params.bucket_limit, ranges::pairing_limit,
            "Entries scanned in each shared-input bucket", paper_preset().pairing.bucket_limit);
  add_count(group, "--candidate-limit", params.candidate_limit, ranges::pairing_limit,
            "Partners evaluated for each LUT", paper_preset().pairing.candidate_limit);
  add_count(group, "--pair-limit", params.pair_limit, ranges::pairing_limit,
            "Legal pairs kept for each LUT", paper_preset().pairing.pair_limit);
  add_weight(group, "--weight-area", params.weights.area, "Has no effect: all pairs save the same");
  add_weight(group, "--weight-shared", params.weights.shared,
             "Paper method: reward per shared input");
  add_weight(group, "--weight-delay", params.weights.delay,
             "Paper method: penalty per added delay");
  add_weight(group, "--weight-inputs", params.weights.inputs,
             "Paper method: penalty per distinct input");
  add_weight(group, "--weight-nodes", params.weights.nodes,
             "Paper method: penalty per covered gate");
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

void add_information_options(Group group) {
  group.list("-h,--help", "Print this help");
  group.flag("--version", "Print the version",
             [] { throw PrintAndExit{fmt::format("dualmap {}", version())}; });
}

}  // namespace

Command declare_map_command(Arguments& arguments) {
  Command command{.name = "dualmap",
                  .description = "Maps logic to LUTs, two to a site where the FPGA allows it.",
                  .footer = [] { return help_footer(examples); },
                  .options = {}};
  MapParams& params = arguments.options.params;
  add_file_options({command, "Files"}, arguments.options, arguments.format);
  add_target_options({command, "Target and method"}, arguments);
  add_depth_options({command, "Depth against area"}, params);
  add_mapping_options({command, "Mapping"}, params);
  add_pairing_options({command, "Pairing"}, params);
  add_message_options({command, "Messages"}, arguments.options.verbosity);
  add_information_options({command, "Messages"});
  return command;
}

Command declare_check_command(Arguments& arguments) {
  Command command{.name = "dualmap check",
                  .description = "Checks a LUT netlist from any tool against its source.",
                  .footer = [] { return help_footer(check_footer); },
                  .options = {}};
  Options& options = arguments.options;
  Group files(command, "Files");
  files.file(Kind::positional, "SOURCE", "The design, AIGER or BLIF; - is standard input",
             into(options.input));
  files.file(Kind::positional, "RESULT", "The netlist, BLIF; - is standard input",
             into(options.result));
  files.file(Kind::value, "--stats", "The counts as JSON; - is standard output",
             into(options.stats));
  add_prove_option(files, options.params);
  files.choice("--ports", "MATCH", options.ports, port_matches,
               "name or position: how inputs and outputs are matched\n"
               "[default: by name, or by position if SOURCE names none]");
  add_architecture_options({command, "Target"}, arguments);
  Group messages(command, "Messages");
  messages.flag("-q,--quiet", "Print errors only", [&] { options.verbosity = Verbosity::quiet; });
  add_information_options(messages);
  return command;
}

}  // namespace dualmap::cli

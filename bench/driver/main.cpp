// Maps by an altered plan, for bench/experiments.py. It takes the arguments that benchlib gives
// dualmap, and writes the same netlist and statistics.
#include <charconv>
#include <exception>
#include <iostream>
#include <map>
#include <span>
#include <string>

#include "check/check_netlist.hpp"
#include "dualmap/dualmap.hpp"
#include "flow/flow.hpp"
#include "io/blif/write_blif.hpp"
#include "io/output_file.hpp"
#include "io/read_circuit.hpp"
#include "io/stats_json.hpp"
#include "io/text/input_file.hpp"
#include "recall.hpp"
#include "switches.hpp"

namespace dualmap {
namespace {

constexpr const char* usage =
    "usage: dualmap_experiment [-q] -a ARCH [--set NAME=NUMBER]... [--recall FILE] CIRCUIT "
    "-o FILE --stats FILE";

struct Arguments {
  std::string circuit, arch, netlist, stats, recall;
  Settings settings;
};

void add_setting(Settings& settings, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals != std::string::npos) {
    const char* end = text.data() + text.size();
    const auto parsed =
        std::from_chars(text.data() + equals + 1, end, settings[text.substr(0, equals)]);
    if (parsed.ec == std::errc{} && parsed.ptr == end) return;
  }
  throw Error("expected NAME=NUMBER, but found " + text);
}

Arguments parse_arguments(std::span<char*> words) {
  Arguments args;
  const std::map<std::string, std::string*> options = {{"-a", &args.arch},
                                                       {"-o", &args.netlist},
                                                       {"--stats", &args.stats},
                                                       {"--recall", &args.recall}};
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string word = words[i];
    const bool has_value = i + 1 < words.size();
    if (word == "--set" && has_value) {
      add_setting(args.settings, words[++i]);
    } else if (options.contains(word) && has_value) {
      *options.at(word) = words[++i];
    } else if (!word.starts_with('-') && args.circuit.empty()) {
      args.circuit = word;
    } else if (word != "-q") {
      throw Error(usage);
    }
  }
  if (args.circuit.empty() || args.arch.empty() || args.netlist.empty() || args.stats.empty()) {
    throw Error(usage);
  }
  return args;
}

void write_line(const std::string& path, const std::string& text) {
  OutputFile file(path);
  file.stream() << text << '\n';
  file.commit();
}

void run(const Arguments& args) {
  const Architecture arch = load_architecture(args.arch);
  const Circuit circuit = read_circuit(read_file(args.circuit), args.circuit);
  const Plan plan = make_altered_plan(circuit, arch, args.settings);
  const MappedCircuit mapped = map_by_plan(plan);
  check_netlist(circuit, mapped.netlist, arch, mapped.stats);

  OutputFile netlist(args.netlist);
  write_blif(circuit, mapped.netlist, netlist.stream());
  netlist.commit();
  write_line(args.stats, format_stats_json(mapped.stats, circuit.name, version()));
  if (!args.recall.empty()) write_line(args.recall, measure_recall(mapped.netlist, plan));
}

}  // namespace
}  // namespace dualmap

int main(int argc, char** argv) {
  try {
    dualmap::run(dualmap::parse_arguments({argv, static_cast<std::size_t>(argc)}));
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}

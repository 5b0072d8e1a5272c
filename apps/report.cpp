#include "report.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <new>

#include "io/option_names.hpp"

namespace dualmap::cli {
namespace {

/// Of a mapping's statistics, or of a check's report.
std::string list_counts(const auto& counts) {
  std::string text = fmt::format("sites {}, LUTs {}, pairs {}, depth {}", counts.sites, counts.luts,
                                 counts.pairs, counts.depth);
  if (counts.route_throughs > 0) text += fmt::format(", route-throughs {}", counts.route_throughs);
  return text;
}

}  // namespace

std::string describe(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return error.what();
  return "out of memory: the design needs more than this process may use";
}

Reporter Reporter::about(const std::string& file) const {
  Reporter reporter;
  reporter.verbosity_ = verbosity_;
  reporter.file_ = file;
  return reporter;
}

std::string Reporter::located(std::string_view message) const {
  if (file_.empty() || message.starts_with(file_ + ':')) return std::string(message);
  return fmt::format("{}: {}", file_, message);
}

const std::string& Reporter::file_or(const std::string& design) const {
  return file_.empty() ? design : file_;
}

void Reporter::say(Verbosity least, const std::string& message) const {
  if (verbosity_ < least) return;
  bar_->erase();
  // One call holds the stream's lock for the whole line.
  const std::string line = message + '\n';
  static_cast<void>(std::fwrite(line.data(), 1, line.size(), stderr));
}

void Reporter::tell(const std::string& subject, std::string_view news) const {
  say(Verbosity::normal, fmt::format("{}: {}", file_or(subject), news));
}

Observer Reporter::observer() const {
  Observer observer;
  observer.warning = [this](const std::string& message) {
    say(Verbosity::normal, "dualmap: warning: " + located(message));
  };
  if (file_.empty() && verbosity_ != Verbosity::quiet && ProgressBar::is_supported()) {
    observer.progress = [this](double fraction) { bar_->update(fraction); };
    observer.best = [this](const RoundStats& best) {
      bar_->set_note(fmt::format(" best: {} sites, depth {}", best.sites, best.depth));
    };
  }
  if (verbosity_ != Verbosity::verbose) return observer;
  observer.round = [this](const RoundStats& round) {
    say(Verbosity::verbose,
        fmt::format("{}{:<12} depth {:>4}  LUTs {:>7}  pairs {:>7}  sites {:>7}  {:>7.3f} s",
                    located(""), round.name, round.depth, round.luts, round.pairs, round.sites,
                    round.seconds));
  };
  return observer;
}

void Reporter::summary(const std::string& design, const MapStats& stats, double seconds) const {
  std::string counts = list_counts(stats);
  if (stats.params.merge_latches)
    counts += fmt::format(", merged latches {}", stats.merged_latches);
  if (stats.delay != static_cast<double>(stats.depth))
    counts += fmt::format(", delay {:.12g}", stats.delay);
  if (stats.cost != static_cast<double>(stats.sites))
    counts += fmt::format(", cost {:.12g}", stats.cost);
  tell(design, fmt::format("{} ({}, {}, {:.3f} s)", counts, stats.architecture.name,
                           name_of(method_names, stats.params.method), seconds));
}

void Reporter::summary(const std::string& netlist, const CheckReport& report,
                       const Architecture& arch) const {
  tell(netlist, fmt::format("{} (legal on {})", list_counts(report), arch.name));
}

void Reporter::search_end(const std::string& design, const MapStats& stats) const {
  const bool was_interrupted = stats.search_end == SearchEnd::stopped;
  if (!was_interrupted && stats.search_end != SearchEnd::time_limit) return;
  const std::uint64_t budget = stats.params.budget.value_or(0);
  // A limit that comes before the search may have cut a mapping short.
  const bool repeats = budget > 0 || was_interrupted;
  say(was_interrupted ? Verbosity::quiet : Verbosity::normal,
      fmt::format("{}: {}: wrote the best netlist so far{}", file_or(design),
                  was_interrupted ? "interrupted" : "time limit reached",
                  repeats ? fmt::format("; --budget {} repeats it", budget) : ""));
}

void Reporter::critical_path(const std::string& design, const std::vector<PathStep>& steps) const {
  if (steps.empty()) return tell(design, "no critical path, as all logic is constant");
  // One message, so that the paths of designs that are mapped side by side do not mix.
  std::string lines = "critical path (arrival, net):";
  for (const PathStep& step : steps)
    lines += fmt::format("\n{:>12.12g}  {}", step.arrival, step.net);
  tell(design, lines);
}

void Reporter::simulation(const std::string& subject, const Simulation& outcome) const {
  tell(subject,
       outcome.exhaustive
           ? fmt::format("simulation of all {} patterns found no difference", outcome.patterns)
           : fmt::format("simulation of {} random patterns found no difference (not a proof)",
                         outcome.patterns));
}

void Reporter::proof(const std::string& subject) const { tell(subject, "proved equivalent"); }

void Reporter::error(std::string_view message) const {
  say(Verbosity::quiet, "dualmap: error: " + located(message));
}

}  // namespace dualmap::cli

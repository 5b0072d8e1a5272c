// The only file that sees spdlog. The logger stays out of its registry, which is slow to start.
#include "report.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <new>
#include <utility>

#include "io/option_names.hpp"

namespace dualmap::cli {
namespace {

std::string route_throughs(std::size_t count) {
  return count == 0 ? "" : fmt::format(", route-throughs {}", count);
}

}  // namespace

std::string describe(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return error.what();
  return "out of memory: the design needs more than this process may use";
}

Reporter::Reporter()
    : log_(std::make_shared<spdlog::logger>("dualmap",
                                            std::make_shared<spdlog::sinks::stderr_sink_mt>())) {
  log_->set_pattern("%v");
}

Reporter::Reporter(std::shared_ptr<spdlog::logger> logger, std::string file)
    : log_(std::move(logger)), file_(std::move(file)) {}

Reporter Reporter::about(const std::string& file) const { return {log_, file}; }

std::string Reporter::located(std::string_view message) const {
  if (file_.empty() || message.starts_with(file_ + ':')) return std::string(message);
  return fmt::format("{}: {}", file_, message);
}

const std::string& Reporter::file_or(const std::string& design) const {
  return file_.empty() ? design : file_;
}

void Reporter::set_verbosity(Verbosity verbosity) {
  switch (verbosity) {
    case Verbosity::quiet:
      log_->set_level(spdlog::level::err);
      break;
    case Verbosity::normal:
      log_->set_level(spdlog::level::info);
      break;
    case Verbosity::verbose:
      log_->set_level(spdlog::level::debug);
      break;
  }
}

spdlog::logger& Reporter::log() const {
  bar_->erase();
  return *log_;
}

Observer Reporter::observer() const {
  Observer observer;
  observer.warning = [this](const std::string& message) {
    log().warn("dualmap: warning: {}", located(message));
  };
  if (file_.empty() && log_->should_log(spdlog::level::info) && ProgressBar::is_supported()) {
    observer.progress = [this](double fraction) { bar_->update(fraction); };
    observer.best = [this](const RoundStats& best) {
      bar_->set_note(fmt::format(" best: {} sites, depth {}", best.sites, best.depth));
    };
  }
  if (!log_->should_log(spdlog::level::debug)) return observer;
  observer.round = [this](const RoundStats& round) {
    log().debug("{}{:<12} depth {:>4}  LUTs {:>7}  pairs {:>7}  sites {:>7}  {:>7.3f} s",
                located(""), round.name, round.depth, round.luts, round.pairs, round.sites,
                round.seconds);
  };
  return observer;
}

void Reporter::summary(const std::string& design, const MapStats& stats, double seconds) const {
  std::string extras = route_throughs(stats.route_throughs);
  if (stats.delay != static_cast<double>(stats.depth))
    extras += fmt::format(", delay {:.12g}", stats.delay);
  if (stats.cost != static_cast<double>(stats.sites))
    extras += fmt::format(", cost {:.12g}", stats.cost);
  log().info("{}: sites {}, LUTs {}, pairs {}, depth {}{} ({}, {}, {:.3f} s)", file_or(design),
             stats.sites, stats.luts, stats.pairs, stats.depth, extras, stats.architecture.name,
             name_of(method_names, stats.params.method), seconds);
}

void Reporter::summary(const std::string& netlist, const CheckReport& report,
                       const Architecture& arch) const {
  log().info("{}: sites {}, LUTs {}, pairs {}, depth {}{} (legal on {})", netlist, report.sites,
             report.luts, report.pairs, report.depth, route_throughs(report.route_throughs),
             arch.name);
}

void Reporter::search_end(const std::string& design, const MapStats& stats) const {
  const bool was_interrupted = stats.search_end == SearchEnd::stopped;
  if (!was_interrupted && stats.search_end != SearchEnd::time_limit) return;
  log().log(was_interrupted ? spdlog::level::err : spdlog::level::info,
            "{}: {}: wrote the best netlist so far; --budget {} repeats it", file_or(design),
            was_interrupted ? "interrupted" : "time limit reached",
            stats.params.budget.value_or(0));
}

void Reporter::critical_path(const std::string& design, const std::vector<PathStep>& steps) const {
  if (steps.empty())
    return log().info("{}: no critical path, as all logic is constant", file_or(design));
  // One message, so that the paths of designs that are mapped side by side do not mix.
  std::string lines;
  for (const PathStep& step : steps)
    lines += fmt::format("\n{:>12.12g}  {}", step.arrival, step.net);
  log().info("{}: critical path (arrival, net):{}", file_or(design), lines);
}

void Reporter::simulation(const std::string& subject, const Simulation& outcome) const {
  if (outcome.exhaustive) {
    log().info("{}: simulation of all {} patterns found no difference", file_or(subject),
               outcome.patterns);
  } else {
    log().info("{}: simulation of {} random patterns found no difference (not a proof)",
               file_or(subject), outcome.patterns);
  }
}

void Reporter::proof(const std::string& subject) const {
  log().info("{}: proved equivalent", file_or(subject));
}

void Reporter::error(std::string_view message) const {
  log().error("dualmap: error: {}", located(message));
}

}  // namespace dualmap::cli

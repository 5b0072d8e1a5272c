// Several circuits side by side. Each job fails alone, and its netlist is that of a call of its
// own.
#include "batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <numeric>

#include "base/parallel.hpp"
#include "csv.hpp"
#include "flow/presets.hpp"
#include "io/output_file.hpp"
#include "jobs.hpp"
#include "outputs.hpp"
#include "run.hpp"

namespace dualmap::cli {
namespace {

namespace fs = std::filesystem;

void create_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw Error(path, 0, "cannot create the folder: " + error.message());
}

/// A large circuit that started last would keep one thread busy long after the others.
std::vector<std::size_t> largest_first(const std::vector<Job>& jobs) {
  std::vector<std::uintmax_t> sizes;
  sizes.reserve(jobs.size());
  std::error_code error;
  for (const Job& job : jobs) sizes.push_back(fs::file_size(job.input, error));
  std::vector<std::size_t> order(jobs.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t job) { return sizes[job]; });
  return order;
}

Outcome attempt(const Job& job, Options options, const Reporter& reporter) {
  options.input = job.input;
  options.output = job.output;
  options.stats = job.stats;
  Outcome failure;
  failure.input = job.input;
  try {
    return run_circuit(options, reporter);
  } catch (const ClosedPipe&) {
    throw;
  } catch (const std::exception& error) {
    failure.error = describe(error);
  }
  reporter.error(failure.error);
  return failure;
}

std::vector<Outcome> map_all(const std::vector<Job>& jobs, Options shared,
                             const Reporter& reporter) {
  if (jobs.size() == 1) return {attempt(jobs.front(), shared, reporter)};
  const unsigned threads =
      shared.params.threads.value_or(std::min(available_cores(), ranges::threads.most));
  const auto workers = static_cast<unsigned>(std::min<std::size_t>(threads, jobs.size()));
  shared.params.threads = threads / workers;
  shared.inputs.clear();  // Each job copies the options.

  const std::vector<std::size_t> order = largest_first(jobs);
  std::vector<Outcome> outcomes(jobs.size());
  for_each_task(workers, jobs.size(), [&](std::size_t task, unsigned /*thread*/) {
    const Job& job = jobs[order[task]];
    outcomes[order[task]] = attempt(job, shared, reporter.about(job.input));
  });
  return outcomes;
}

}  // namespace

bool run_batch(const Options& options, const Reporter& reporter) {
  const std::vector<Job> jobs = plan_jobs(options);
  if (writes_to_folder(options)) {
    create_folder(options.output);
    if (options.stats) create_folder(*options.stats);
  }
  if (options.csv) check_output(*options.csv);

  const std::vector<Outcome> outcomes = map_all(jobs, options, reporter);
  if (options.csv) write_uncommitted(*options.csv, format_csv(outcomes))->commit();
  const auto failed = std::ranges::count_if(outcomes, [](const Outcome& o) { return !o.stats; });
  if (failed > 0 && jobs.size() > 1) {
    reporter.error(fmt::format("{} of {} circuits failed", failed, jobs.size()));
  }
  return failed == 0;
}

}  // namespace dualmap::cli

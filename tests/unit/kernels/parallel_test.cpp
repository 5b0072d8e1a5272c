#include "base/parallel.hpp"

#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "catch.hpp"
#include "map/recorder.hpp"

namespace dualmap {
namespace {

TEST_CASE("work beside other work runs once, and the caller keeps its own") {
  for (const unsigned threads : {1U, 2U, 5U}) {
    std::vector<std::thread::id> own_threads;
    unsigned other_runs = 0;
    run_beside(
        threads, [&] { own_threads.push_back(std::this_thread::get_id()); }, [&] { ++other_runs; });
    CHECK(own_threads == std::vector{std::this_thread::get_id()});
    CHECK(other_runs == 1);
  }
}

TEST_CASE("a failure on either side reaches the caller") {
  const auto fail = [] { throw std::runtime_error("failed"); };
  for (const unsigned threads : {1U, 2U}) {
    CHECK_THROWS_AS(run_beside(threads, fail, [] {}), std::runtime_error);
    CHECK_THROWS_AS(run_beside(
                        threads, [] {}, fail),
                    std::runtime_error);
  }
}

TEST_CASE("tasks side by side tell their rounds in order, on the caller's thread") {
  for (const unsigned threads : {1U, 3U}) {
    std::vector<std::string> told;
    Observer observer;
    observer.round = [&, caller = std::this_thread::get_id()](const RoundStats& round) {
      told.push_back(std::this_thread::get_id() == caller ? round.name : "on another thread");
    };
    MapStats stats;
    Recorder recorder(stats, observer);
    recorder.side_by_side(threads, 4, [](std::size_t task, Recorder& own) {
      own.end_phase("work");
      own.end_round(std::to_string(task), {}, task);
    });
    CHECK(told == std::vector<std::string>{"0", "1", "2", "3"});
    REQUIRE(stats.phases.size() == 1);
    CHECK(stats.phases[0].name == "work");
  }
}

}  // namespace
}  // namespace dualmap

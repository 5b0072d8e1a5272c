#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace dualmap {

unsigned available_cores() {
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof(cores), &cores) == 0) {
    return static_cast<unsigned>(std::max(CPU_COUNT(&cores), 1));
  }
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

void run_on_threads(unsigned threads, const std::function<void(unsigned)>& work) {
  std::vector<std::exception_ptr> failures(std::max(threads, 1U));
  const auto run = [&](unsigned thread) {
    try {
      work(thread);
    } catch (...) {
      failures[thread] = std::current_exception();
    }
  };
  std::vector<std::thread> others;
  others.reserve(failures.size() - 1);
  try {
    for (unsigned thread = 1; thread < threads; ++thread) others.emplace_back(run, thread);
  } catch (const std::exception&) {
    // The system has no thread or no memory to spare. Those that did start take all the work.
  }
  run(0);
  for (std::thread& other : others) other.join();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

void run_beside(unsigned threads, const std::function<void()>& own,
                const std::function<void()>& other) {
  std::atomic<bool> is_taken = false;
  run_on_threads(std::min(threads, 2U), [&](unsigned thread) {
    if (thread == 0) own();
    if (!is_taken.exchange(true)) other();
  });
}

void for_each_task(unsigned threads, std::size_t count,
                   const std::function<void(std::size_t, unsigned)>& work) {
  std::atomic<std::size_t> next = 0;
  run_on_threads(static_cast<unsigned>(std::min<std::size_t>(threads, count)),
                 [&](unsigned thread) {
                   try {
                     for (std::size_t task = next++; task < count; task = next++)
                       work(task, thread);
                   } catch (...) {
                     next = count;
                     throw;
                   }
                 });
}

}  // namespace dualmap

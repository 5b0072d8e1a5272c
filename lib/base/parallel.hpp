// Threads for one phase at a time. Callers split their work so that the result does not depend on
// how many threads there are, or on which takes what.
#pragma once

#include <cstddef>
#include <functional>

namespace dualmap {

/// The cores that this process may use; at least 1.
[[nodiscard]] unsigned available_cores();

/// Calls `work` with 0 on this thread and with 1 to threads - 1 on others, as far as the system
/// grants them. Rethrows an exception once all have ended.
void run_on_threads(unsigned threads, const std::function<void(unsigned thread)>& work);

/// Calls `own` on this thread, and `other` beside it if there is a second thread, or else after it.
void run_beside(unsigned threads, const std::function<void()>& own,
                const std::function<void()>& other);

/// Hands out tasks 0 to count - 1, in order, to whichever thread is free.
void for_each_task(unsigned threads, std::size_t count,
                   const std::function<void(std::size_t task, unsigned thread)>& work);

}  // namespace dualmap

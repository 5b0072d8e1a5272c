#pragma once

namespace dualmap::cli {

/// Sets up the C library's allocator for few page faults. Call it before any thread starts.
void tune_allocator();

}  // namespace dualmap::cli

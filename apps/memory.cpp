// The program's use of the heap. Mapping a large design fills hundreds of megabytes of short-lived
// arrays, and faulting each in afresh, 4 KB at a time, can take a quarter of the run. So all blocks
// come from one heap that never shrinks, and that gets huge pages once a design proves large.
//
// This is not in the library, which must leave its host's allocator alone.
#include "memory.hpp"

#include <cstdlib>

#if defined(__GLIBC__) && !defined(DUALMAP_SANITIZE)

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cstdint>
#include <new>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;
/// Only blocks of this size are worth a look at the heap's end.
constexpr std::size_t large_block = std::size_t{64} << 10U;
/// malloc touches new heap before it can be advised, so each step loses a huge page.
constexpr int large_heap_step = 32 << 20;

/// The heap below this address has its advice, or stays with small pages.
std::atomic<char*> advised_end = nullptr;

char* heap_end() { return static_cast<char*>(sbrk(0)); }

char* round_down(char* address) {
  return address - reinterpret_cast<std::uintptr_t>(address) % huge_page;
}

void advise_new_heap() {
  char* const begin = advised_end.load(std::memory_order_relaxed);
  char* const end = heap_end();
  if (begin == nullptr || end <= begin) return;
  advised_end.store(end, std::memory_order_relaxed);
  mallopt(M_TOP_PAD, large_heap_step);
  // Only advice: without huge pages the heap works all the same.
  madvise(begin, static_cast<std::size_t>(end - begin), MADV_HUGEPAGE);
}

}  // namespace

void* operator new(std::size_t size) {
  void* const block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= large_block) advise_new_heap();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

void dualmap::cli::tune_allocator() {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  // An arena for each thread would miss the advice, and take 64 MB of any `ulimit -v`.
  mallopt(M_ARENA_MAX, 1);
  // Small designs never get this far.
  advised_end = round_down(heap_end() + 2 * huge_page);
}

#else

void dualmap::cli::tune_allocator() {}

#endif

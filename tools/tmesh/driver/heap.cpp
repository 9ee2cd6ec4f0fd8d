// Tunes the C library's heap for this program. First touching fresh pages would otherwise take a third of the
// time on a large mesh. A program that links the library keeps its own allocator.
#include <cstdlib>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

constexpr std::size_t heap_step = 16 * huge_page;

/// For a block and the untouched heap after it. Only advice, so it may cover neighbours and may fail.
void ask_for_huge_pages(void* block, std::size_t size) {
    const std::size_t before = reinterpret_cast<std::uintptr_t>(block) % huge_page;
    madvise(static_cast<char*>(block) - before, before + size + heap_step, MADV_HUGEPAGE);
}

/// Freed blocks are kept for the next front, and the heap grows by whole huge pages.
[[gnu::constructor]] void tune_heap() {
    mallopt(M_MMAP_THRESHOLD, heap_step);
    mallopt(M_TRIM_THRESHOLD, 4 * heap_step);
    mallopt(M_TOP_PAD, heap_step);
    // The heap starts within a stretch that already has small pages. This block, never touched, skips it.
    static void* const volatile skipped = std::malloc(huge_page);
    if (skipped != nullptr) {
        ask_for_huge_pages(skipped, huge_page);
    }
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    void* const block = std::malloc(size == 0 ? 1 : size);
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    if (size >= huge_page / 16) {
        ask_for_huge_pages(block, size);
    }
    return block;
}

// Inlined, these would look to GCC like free() of what came from new.
[[gnu::noinline]] void operator delete(void* block) noexcept {
    std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}
#endif

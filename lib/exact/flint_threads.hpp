// What FLINT keeps for each thread.
#pragma once

namespace tmesh {

/// Arranges that FLINT's caches are freed when this thread ends.
void release_flint_at_thread_exit();

/// The same, and quick enough to call wherever a FLINT object is made.
inline void note_flint_use() {
    if (static thread_local bool noted = false; !noted) {
        noted = true;
        release_flint_at_thread_exit();
    }
}

/// A forked child inherits FLINT's thread pool without its threads, and would wait for them for ever.
void keep_flint_on_this_thread();

}  // namespace tmesh

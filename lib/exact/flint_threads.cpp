#include "exact/flint_threads.hpp"

#include <gmp.h>

#include <flint/flint.h>

namespace tmesh {

void release_flint_at_thread_exit() {
    struct Cleanup {
        ~Cleanup() { flint_cleanup(); }
    };
    static thread_local const Cleanup cleanup;
}

void keep_flint_on_this_thread() {
    flint_set_num_workers(0);
}

}  // namespace tmesh

#include "tmesh/control.hpp"

#include "tmesh/error.hpp"

namespace tmesh {

bool Control::expired() const {
    return deadline && Clock::now() >= *deadline;
}

void Control::checkpoint() const {
    if (cancelled && cancelled()) {
        throw Cancelled();
    }
    if (expired()) {
        throw OutOfBudget("out of time");
    }
}

void Control::checkpoint(const Progress& progress) const {
    if (on_progress) {
        on_progress(progress);
    }
    checkpoint();
}

}  // namespace tmesh

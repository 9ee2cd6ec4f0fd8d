#include "watch.hpp"

#include <algorithm>
#include <future>
#include <utility>

namespace tmesh::python {

Control Watch::control(nb::handle settings) {
    // The clock counts nanoseconds in 64 bits, and thirty years are as good as no limit.
    constexpr double longest = 1e9;
    steerable_ = true;
    Control control{.threads = from_python<unsigned>(settings[1]),
                    .cancelled = [this] { return cancelled_.load(); }};
    const auto seconds = settings[0].is_none() ? 0.0 : PyFloat_AsDouble(settings[0].ptr());
    if (PyErr_Occurred() != nullptr) {
        throw nb::python_error();
    }
    if (!(seconds >= 0)) {
        throw InputError("the timeout is negative");
    }
    if (seconds > 0 && seconds < longest) {
        control.deadline = Control::Clock::now() + std::chrono::ceil<Control::Clock::duration>(
                                                       std::chrono::duration<double>(seconds));
    }
    if (!settings[2].is_none()) {
        progress_ = settings[2];
        control.on_progress = [this](const Progress& progress) {
            const std::scoped_lock lock(mutex_);
            std::erase_if(reports_, [&](const Report& report) { return report.stage == progress.stage; });
            reports_.push_back({std::string(progress.stage), progress.done, progress.total});
        };
    }
    return control;
}

std::function<void(const std::string&)> Watch::note_taker() {
    return [this](const std::string& note) { notes_.push_back(note); };
}

void Watch::attend() {
    if (PyErr_CheckSignals() != 0) {
        throw nb::python_error();
    }
    std::unique_lock lock(mutex_);
    const std::vector<Report> reports = std::exchange(reports_, {});
    lock.unlock();
    for (const Report& report : reports) {
        progress_(from_package("Progress")(to_python(report.stage), report.done, report.total));
    }
}

void Watch::run_beside(const std::function<void()>& work) {
    constexpr std::chrono::milliseconds interval{50};
    std::future<void> result = std::async(std::launch::async, work);
    try {
        for (bool done = false; !done; attend()) {
            const nb::gil_scoped_release unlocked;
            done = result.wait_for(interval) == std::future_status::ready;
        }
    } catch (...) {
        cancelled_ = true;
        const nb::gil_scoped_release unlocked;
        result.wait();
        throw;
    }
    result.get();
}

void Watch::run(const std::function<void()>& work) {
    if (steerable_) {
        run_beside(work);
        return;
    }
    std::exception_ptr failure;
    {
        const nb::gil_scoped_release unlocked;
        try {
            work();
        } catch (const std::exception&) {
            failure = std::current_exception();
        }
    }
    for (const std::string& note : notes_) {
        from_package("_errors").attr("warn")(to_python(note));
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
}

}  // namespace tmesh::python

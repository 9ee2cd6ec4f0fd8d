// Runs the library without the GIL, while Python still gets its signals, progress and warnings.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "convert.hpp"
#include "tmesh/control.hpp"

namespace tmesh::python {

/// For one call.
class Watch {
public:
    /// From (timeout, threads, progress). Its hooks point to this object.
    Control control(nb::handle settings);
    /// For ReadOptions::on_note. Each note becomes a warning when the work ends.
    std::function<void(const std::string&)> note_taker();

    /// With a Control, the work gets a thread of its own: only the calling thread may run Python's signal
    /// handlers.
    void run(const std::function<void()>& work);

private:
    struct Report {
        std::string stage;
        std::size_t done;
        std::size_t total;
    };

    void run_beside(const std::function<void()>& work);
    void attend();

    bool steerable_ = false;
    nb::object progress_;
    std::atomic<bool> cancelled_{false};
    std::mutex mutex_;
    /// The last of each stage, since Python was last told.
    std::vector<Report> reports_;
    std::vector<std::string> notes_;
};

}  // namespace tmesh::python

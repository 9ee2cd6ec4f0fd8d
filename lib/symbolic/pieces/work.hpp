// A budget that every machine spends alike.
#pragma once

#include <cstddef>

#include "tmesh/control.hpp"

namespace tmesh {

/// A unit is about one multiplication with its memory access. The control must outlive it.
class Work {
public:
    Work(std::size_t budget, const Control& control) : budget_(budget), control_(control) {}

    [[nodiscard]] const Control& control() const { return control_; }
    [[nodiscard]] std::size_t spent() const { return spent_; }
    [[nodiscard]] bool exhausted() const { return spent_ > budget_; }

    /// Throws as Control::checkpoint() does.
    void spend(std::size_t units) {
        constexpr std::size_t between_checkpoints = std::size_t{1} << 20;
        const bool due = spent_ / between_checkpoints != (spent_ + units) / between_checkpoints;
        spent_ += units;
        if (due) {
            control_.checkpoint({"peeling by pieces", 0, 0});
        }
    }

private:
    std::size_t budget_;
    std::size_t spent_ = 0;
    const Control& control_;
};

}  // namespace tmesh

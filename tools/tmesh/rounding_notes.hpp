// What dim, analyze and audit say when rounding or snapping has changed the dimension.
#pragma once

#include "command.hpp"
#include "tmesh/rounding.hpp"

namespace tmesh::cli {

inline Answer with_rounding(Answer answer, const Patch& patch, const SplineSpace& space,
                            const Dimension& dimension, const Job& job) {
    const Rounding rounding = check_rounding(patch, space, dimension, job.control);
    std::ranges::move(warnings_of(rounding, dimension.value), std::back_inserter(answer.notes));
    if (job.json) {
        answer.text = with_rounding_keys(std::move(answer.text), rounding);
    }
    return answer;
}

}  // namespace tmesh::cli

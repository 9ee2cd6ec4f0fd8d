#include "basis/modular_span.hpp"

#include <functional>
#include <optional>
#include <queue>
#include <utility>

namespace tmesh {

Residue residue_of(const Rational& value, const PrimeField& field) {
    const std::optional<Word> word = field.reduce(value);
    if (!word) {
        throw UnluckyPrime();
    }
    return {&field, *word};
}

bool ModularSpan::insert(const ModularVector& vector) {
    ModularVector row = remainder(vector);
    if (row.empty()) {
        return false;
    }
    const Word scale = field_.invert(row.front().value);
    for (auto& entry : row) {
        entry.value = field_.multiply(entry.value, scale);
    }
    row_of_[row.front().column] = static_cast<Index>(rows_.size());
    rows_.push_back(std::move(row));
    return true;
}

void ModularSpan::clear() {
    for (const ModularVector& row : std::exchange(rows_, {})) {
        row_of_[row.front().column] = no_index;
    }
}

ModularVector ModularSpan::remainder(const ModularVector& vector) {
    if (vector.empty() || row_from(vector.front().column).empty()) {
        return vector;
    }
    std::priority_queue<Index, std::vector<Index>, std::greater<>> queue;
    const auto add = [&](std::span<const ModularVector::value_type> entries, Word factor) {
        for (const auto& [column, value] : entries) {
            work_[column] = field_.reduce(work_[column] + std::uint64_t{value} * factor);
            if (std::exchange(queued_[column], 1) == 0) {
                queue.push(column);
            }
        }
    };
    add(vector, 1);
    ModularVector rest;
    while (!queue.empty()) {
        const Index column = queue.top();
        queue.pop();
        queued_[column] = 0;
        const Word value = std::exchange(work_[column], 0);
        if (value == 0) {
            continue;
        }
        if (rest.empty() && !row_from(column).empty()) {
            add(row_from(column).subspan(1), field_.negate(value));
        } else {
            rest.push_back({column, value});
        }
    }
    return rest;
}

}  // namespace tmesh

// Sparse linear forms in parameters, some of which later equations eliminate.
#pragma once

#include <algorithm>
#include <optional>
#include <queue>
#include <vector>

#include "exact/prime_field.hpp"

namespace tmesh {

inline bool is_nought(const Rational& value) {
    return value.is_zero();
}

inline bool is_nought(Residue value) {
    return value.value == 0;
}

template <class Scalar>
class LinearForms {
public:
    /// Parameters with their coefficients, the latest first.
    using Form = std::vector<std::pair<Index, Scalar>>;

    /// Those that are not eliminated.
    [[nodiscard]] Count parameters() const { return std::ranges::count_if(values_, std::logical_not()); }

    Form new_parameter(const Scalar& one) {
        values_.emplace_back();
        sum_.push_back(one);
        in_sum_.push_back(false);
        return {{to_index(values_.size() - 1), one}};
    }

    /// To the sum that take_sum() gives.
    void add(const Scalar& factor, const Form& form) {
        for (const auto& [parameter, coefficient] : form) {
            if (in_sum_[parameter]) {
                sum_[parameter] = sum_[parameter] + factor * coefficient;
            } else {
                in_sum_[parameter] = true;
                sum_[parameter] = factor * coefficient;
                waiting_.push(parameter);
            }
        }
    }

    /// In parameters that are not eliminated.
    Form take_sum() {
        Form form;
        while (!waiting_.empty()) {
            const Index parameter = waiting_.top();
            waiting_.pop();
            in_sum_[parameter] = false;
            if (is_nought(sum_[parameter])) {
                continue;
            }
            if (values_[parameter]) {
                add(sum_[parameter], *values_[parameter]);
            } else {
                form.emplace_back(parameter, sum_[parameter]);
            }
        }
        return form;
    }

    /// The sum must be empty.
    void refresh(Form& form, const Scalar& one) {
        if (std::ranges::any_of(form, [&](const auto& term) { return values_[term.first].has_value(); })) {
            add(one, form);
            form = take_sum();
        }
    }

    /// Makes the sum an equation, which eliminates its latest parameter.
    void set_sum_to_zero() {
        const Form form = take_sum();
        if (!form.empty()) {
            Form& value = values_[form.front().first].emplace(form.begin() + 1, form.end());
            for (auto& term : value) {
                term.second = -(term.second / form.front().second);
            }
        }
    }

private:
    /// Of an eliminated parameter, in earlier ones.
    std::vector<std::optional<Form>> values_;
    std::vector<Scalar> sum_;
    std::vector<bool> in_sum_;
    std::priority_queue<Index> waiting_;
};

}  // namespace tmesh

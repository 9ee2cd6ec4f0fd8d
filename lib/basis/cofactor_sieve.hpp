// Takes out of a set of cofactors those that no spline of interest needs, without any arithmetic.
#pragma once

#include <cstdint>
#include <vector>

#include "basis/modular_span.hpp"

namespace tmesh {

/// Each call takes time in proportion to its set. For one thread; the table must outlive it.
class CofactorSieve {
public:
    explicit CofactorSieve(const CofactorTable& table);

    /// Those that can be nonzero in a spline made of the given ones. They keep their order.
    std::vector<Index> peeled(std::vector<Index> cofactors);

    /// The same modulo the span: each spline made of the given cofactors differs by one of the span from a
    /// spline made of the result. Where the span has nearly all of them, little or nothing is left.
    std::vector<Index> beyond(const ModularSpan& span, std::span<const Index> cofactors);

private:
    /// The cofactors of the set on one layer form a list.
    struct OnLayer {
        int count = 0;
        Index last = no_index;
    };

    const CofactorTable& table_;
    // Between calls they are as they were at first.
    std::vector<OnLayer> on_layer_;
    std::vector<std::uint8_t> in_set_;
};

}  // namespace tmesh

#include "compare/linbox/rank.hpp"

// The configuration must come before LinBox's other headers.
#include <linbox/linbox-config.h>

#include <givaro/modular.h>
#include <linbox/algorithms/gauss.h>

#include <memory>

namespace tmesh::compare {

std::function<std::size_t()> linbox_rank_call(const std::vector<ResidueRow>& rows, std::size_t columns,
                                              std::uint32_t prime) {
    using Field = Givaro::Modular<std::uint32_t, std::uint64_t>;
    using Elimination = LinBox::GaussDomain<Field>;
    const auto field = std::make_shared<Field>(prime);
    const auto matrix = std::make_shared<Elimination::Matrix>(*field, rows.size(), columns);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        (*matrix)[i].assign(rows[i].begin(), rows[i].end());
    }
    return [field, matrix] {
        std::size_t rank = 0;
        return Elimination(*field).rankInPlace(rank, *matrix, LinBox::PivotStrategy::Linear);
    };
}

}  // namespace tmesh::compare

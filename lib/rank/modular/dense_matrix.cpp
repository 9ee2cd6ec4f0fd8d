#include "rank/modular/dense_matrix.hpp"

#include <algorithm>

#include "support/memory.hpp"

namespace tmesh {

DenseMatrix::DenseMatrix(std::size_t rows, std::size_t width) : rows_(rows), columns_(width) {
    require_memory((rows + padding) * width, sizeof(Word), "the elimination");
    words_.resize((rows + padding) * width);
    for (std::size_t j = 0; j < width; ++j) {
        columns_[j] = &words_[j * (rows + padding)];
    }
}

DenseMatrix::DenseMatrix(const DenseView& source) : DenseMatrix(source.rows, source.width()) {
    for (std::size_t j = 0; j < width(); ++j) {
        std::copy_n(source.column(j), rows_, columns_[j]);
    }
}

}  // namespace tmesh

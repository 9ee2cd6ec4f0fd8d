#include <algorithm>
#include <vector>

#include "io/report/basis_writers.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"

namespace tmesh {

void append_functions(std::string& out, FunctionRange functions, const Control& control,
                      const std::function<std::string(Index)>& write) {
    constexpr Index batch = 64;
    for (Index done = 0; done < functions.count; done += batch) {
        std::vector<std::string> parts(std::min(batch, functions.count - done));
        parallel_for(parts.size(), control, [&](std::size_t i) {
            control.checkpoint({"writing functions", done, functions.count});
            parts[i] = write(functions.first + done + static_cast<Index>(i));
        });
        for (const std::string& part : parts) {
            if (out.size() + part.size() > out.capacity()) {
                require_memory(out.size() + part.size(), 2, "the output");
            }
            out += part;
        }
    }
}

std::string write_basis(const Basis& basis, BasisFormat format, std::optional<Index> function,
                        const Control& control) {
    if (format == BasisFormat::text) {
        return function ? function_as_text(basis, *function) : basis_as_text(basis);
    }
    const FunctionRange functions{function.value_or(0), function ? 1 : basis.size()};
    return format == BasisFormat::json ? basis_as_json(basis, functions, control)
                                       : basis_as_vtk(basis, functions, format, control);
}

}  // namespace tmesh

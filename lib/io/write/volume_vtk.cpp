#include <fmt/format.h>

#include "io/write/doubles.hpp"
#include "tmesh/write_volume.hpp"

namespace tmesh {

// Each cell is a voxel with eight points of its own, so that ParaView can pull the cells apart.
std::string to_vtk(const Volume& volume, VtkFormat format) {
    const std::array knots{knots_as_doubles(volume.knots(0)), knots_as_doubles(volume.knots(1)),
                           knots_as_doubles(volume.knots(2))};
    const std::size_t cells = volume.cells().size();
    std::string points;
    std::string corners;
    std::string offsets;
    std::string types;
    std::string numbers;
    for (std::size_t cell = 0; cell < cells; ++cell) {
        const Box& box = volume.cells()[cell];
        corners += format == VtkFormat::vtk ? "8 " : "";
        for (std::size_t k = 0; k < 8; ++k) {
            const auto at = [&](std::size_t axis) {
                return knots[axis][(k >> axis) % 2 == 0 ? box.low[axis] : box.high[axis]];
            };
            points += fmt::format("{} {} {}\n", at(0), at(1), at(2));
            corners += fmt::format("{}{}", 8 * cell + k, k == 7 ? '\n' : ' ');
        }
        offsets += fmt::format("{}\n", 8 * (cell + 1));
        types += "11\n";
        numbers += fmt::format("{}\n", cell);
    }
    if (format == VtkFormat::vtk) {
        return fmt::format(
            "# vtk DataFile Version 3.0\nA volume from tmesh\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {} "
            "double\n{}CELLS {} {}\n{}CELL_TYPES {}\n{}"
            "CELL_DATA {}\nSCALARS cell int 1\nLOOKUP_TABLE default\n{}",
            8 * cells, points, cells, 9 * cells, corners, cells, types, cells, numbers);
    }
    const auto array = [](const char* attributes, const std::string& values) {
        return fmt::format("<DataArray {} format=\"ascii\">\n{}</DataArray>\n", attributes, values);
    };
    return fmt::format(
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"0.1\">\n<UnstructuredGrid>\n"
        "<Piece NumberOfPoints=\"{}\" "
        "NumberOfCells=\"{}\">\n<Points>\n{}</Points>\n<Cells>\n{}{}{}</Cells>\n<CellData>\n{}</CellData>\n"
        "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n",
        8 * cells, cells, array(R"(type="Float64" NumberOfComponents="3")", points),
        array(R"(type="Int64" Name="connectivity")", corners),
        array(R"(type="Int64" Name="offsets")", offsets), array(R"(type="UInt8" Name="types")", types),
        array(R"(type="Int64" Name="cell")", numbers));
}

}  // namespace tmesh

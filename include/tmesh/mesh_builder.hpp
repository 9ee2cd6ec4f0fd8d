// Describes a mesh by code, with the statements of a .tmesh file.
#pragma once

#include <memory>
#include <string>

#include "tmesh/error.hpp"
#include "tmesh/mesh.hpp"

namespace tmesh {

/// Stands for a value in the builder that issued it, so that a number used often is stored once.
struct Coordinate {
    Index id;
};

/// A mistake that lies at one point.
class MeshError : public InputError {
public:
    MeshError(std::string cause, SourceLine line, Rational x, Rational y)
        : InputError(std::move(cause), line), x_(std::move(x)), y_(std::move(y)) {}

    [[nodiscard]] const Rational& x() const noexcept { return x_; }
    [[nodiscard]] const Rational& y() const noexcept { return y_; }

private:
    Rational x_;
    Rational y_;
};

/// The domain is the union of the boxes, or without any the bounding rectangle. Ends may come in either
/// order. Collinear pieces merge and the largest multiplicity counts; where it changes between two
/// vertices, the smallest value there holds for the whole edge, as it must for polynomial pieces.
/// Every method throws InputError for bad input, with the line last given to at_line().
class MeshBuilder {
public:
    MeshBuilder();
    MeshBuilder(MeshBuilder&&) noexcept;
    MeshBuilder& operator=(MeshBuilder&&) noexcept;
    ~MeshBuilder();

    /// Errors about what is added from now on name this line.
    MeshBuilder& at_line(SourceLine line);

    /// A value for use on either axis.
    Coordinate coordinate(Rational value);
    /// A value that formulas call `name`: a letter, then letters, digits or underscores. Names are unique.
    Coordinate coordinate(Axis axis, std::string name, Rational value);

    MeshBuilder& box(Coordinate x0, Coordinate y0, Coordinate x1, Coordinate y1);
    MeshBuilder& segment(Orientation orientation, Coordinate position, Coordinate from, Coordinate to,
                         int multiplicity = 1);

    MeshBuilder& box(const Rational& x0, const Rational& y0, const Rational& x1, const Rational& y1);
    MeshBuilder& horizontal(const Rational& y, const Rational& x0, const Rational& x1, int multiplicity = 1);
    MeshBuilder& vertical(const Rational& x, const Rational& y0, const Rational& y1, int multiplicity = 1);

    /// Takes O((segments + vertices) log segments). Throws MeshError when a face is not a
    /// rectangle, a segment leaves the domain, or the domain is in several pieces or pinched at a point.
    [[nodiscard]] Mesh build() const;

private:
    struct Statements;
    std::unique_ptr<Statements> statements_;
};

}  // namespace tmesh

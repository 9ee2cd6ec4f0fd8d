// A certificate for a person: the claim, the system, the steps, and the conclusion.
#include "certificate/contents.hpp"
#include "io/explain/step_words.hpp"
#include "io/report/witness_text.hpp"
#include "mesh/outline.hpp"
#include "tmesh/draw.hpp"
#include "tmesh/mesh_builder.hpp"
#include "tmesh/text.hpp"

namespace tmesh {
namespace {

/// The same mesh, with each knot named by its first symbol.
Mesh with_symbol_names(const Symbols& symbols) {
    MeshBuilder builder;
    std::array<std::vector<Coordinate>, 2> knots;
    for (Index symbol = 0; symbol < symbols.size(); ++symbol) {
        std::vector<Coordinate>& own = knots.at(static_cast<std::size_t>(symbols.axis(symbol)));
        if (own.size() == symbols.knot(symbol)) {
            own.push_back(
                builder.coordinate(symbols.axis(symbol), symbols.name(symbol), symbols.value(symbol)));
        }
    }
    const Outline outline = outline_of(symbols.mesh());
    for (const Cell& box : outline.boxes) {
        builder.box(knots[0][box.x0], knots[1][box.y0], knots[0][box.x1], knots[1][box.y1]);
    }
    for (const auto& [orientation, position, from, to, multiplicity] : outline.stretches) {
        const std::vector<Coordinate>& ends = knots.at(static_cast<std::size_t>(along(orientation)));
        builder.segment(orientation, knots.at(static_cast<std::size_t>(across(orientation)))[position],
                        ends[from], ends[to], multiplicity);
    }
    return builder.build();
}

class Explanation {
public:
    Explanation(const Certificate::Data& data, bool latex)
        : data_(data),
          claim_(data.claim),
          system_(data.space),
          symbols_(data.space.mesh(), data.symbol_options()),
          prose_(system_, symbols_, latex),
          h_(prose_.fresh_name('h')),
          space_(prose_.fresh_name('S')) {}

    std::string write() {
        write_claim();
        write_picture();
        write_system();
        std::vector<proof::Number> here;
        for (Index symbol = 0; !claim_.verdict && symbol < symbols_.size(); ++symbol) {
            here.push_back({symbols_.value(symbol)});
        }
        if (!data_.bounds.steps.empty() || !data_.bounds.lower.empty() || !data_.bounds.upper.empty()) {
            prose_.heading(claim_.verdict ? "At all admissible coordinates" : "The solutions");
        }
        write_bounds(data_.bounds, here, true, true);
        for (const PointProof& point : data_.points) {
            write_point(point);
        }
        if (data_.functions) {
            write_functions(*data_.functions);
        }
        return prose_.take();
    }

private:
    [[nodiscard]] std::string range(const std::string& what, std::optional<Count> least,
                                    std::optional<Count> most) const {
        if (least && most) {
            return prose_.math(least == most ? fmt::format("{} = {}", what, *least)
                                             : fmt::format("{} <= {} <= {}", *least, what, *most));
        }
        return prose_.math(
            fmt::format("{} {} {}", what, least ? ">=" : "<=", least.value_or(most.value_or(0))));
    }

    [[nodiscard]] std::string dimension(std::optional<Count> least, std::optional<Count> most) const {
        return range("dim " + space_, least, most);
    }

    [[nodiscard]] std::string coordinates(const std::vector<proof::Number>& point) const {
        constexpr std::size_t most = 100;
        if (point.size() > most) {
            return fmt::format("the {} positions that the certificate lists", point.size());
        }
        std::string text;
        for (Index symbol = 0; symbol < point.size(); ++symbol) {
            text += (symbol == 0 ? "" : ", ") +
                    prose_.equality(symbols_.name(symbol),
                                    polynomial_text(point[symbol], prose_.fresh_name('r')));
        }
        return text;
    }

    void write_claim() {
        const Mesh& mesh = data_.space.mesh();
        const auto [d1, d2] = data_.space.degree();
        const auto [r1, r2] = data_.space.smoothness();
        const bool multiple = std::ranges::any_of(outline_of(mesh).stretches, [&](const Stretch& own) {
            return data_.space.multiplicity(own.orientation, static_cast<Multiplicity>(own.multiplicity)) >
                   data_.space.multiplicity(own.orientation, 1);
        });
        std::string words = fmt::format(
            "Let {} be the space of splines of bidegree {} and smoothness {}{} on this T-mesh of {}. ",
            prose_.math(space_), prose_.math(fmt::format("({}, {})", d1, d2)),
            prose_.math(fmt::format("({}, {})", r1, r2)),
            std::string(multiple ? ", or less across its multiple lines," : "") +
                (data_.space.boundary() == Boundary::zero ? " that extend by zero with this smoothness,"
                                                          : ""),
            counted(std::ssize(mesh.cells()), "cell"));
        if (!claim_.verdict) {
            std::vector<proof::Number> here;
            std::ranges::for_each(symbols_.named(),
                                  [&](const NamedCoordinate& own) { here.push_back({own.value}); });
            words += fmt::format("Its lines lie at {}. Then {}.", coordinates(here),
                                 dimension(claim_.lower, claim_.upper));
        } else {
            words += fmt::format(
                "Call positions of its lines admissible if the vertices of every line keep their order{}. ",
                claim_.aligned ? ", and collinear lines stay collinear" : "");
            words +=
                fmt::format("Then {} at all admissible coordinates", dimension(claim_.lower, claim_.upper));
            if (claim_.generic_dimension && claim_.verdict != Verdict::stable) {
                words += fmt::format(", and {} at almost all of them", dimension(claim_.lower, claim_.lower));
            }
            words += claim_.verdict == Verdict::stable ? ": the dimension is stable."
                     : claim_.verdict == Verdict::unstable
                         ? ". It is not the same at all of them: the dimension is unstable."
                         : ". Whether the dimension is stable is not decided here.";
        }
        if (claim_.functions && claim_.rank) {
            words +=
                fmt::format(" The {} given B-splines lie in {}, and have rank {}. So they are {}, and {} it.",
                            *claim_.functions, prose_.math(space_), *claim_.rank,
                            claim_.rank == claim_.functions ? "independent" : "dependent",
                            claim_.rank == claim_.lower ? "span" : "do not span");
        }
        prose_.heading("Claim");
        prose_.paragraph(words);
    }

    void write_picture() {
        constexpr std::size_t most_cells = 2'000;
        constexpr std::size_t most_labelled_knots = 24;
        const Mesh& mesh = data_.space.mesh();
        if (!prose_.is_latex() || mesh.cells().size() > most_cells) {
            return;
        }
        const std::size_t knots = std::max(mesh.knots(Axis::x).size(), mesh.knots(Axis::y).size());
        const DrawOptions options{
            .format = PictureFormat::tikz,
            .labels = knots <= most_labelled_knots ? PictureLabels::edges : PictureLabels::automatic,
            .even_spacing = true,
            .size = std::clamp(7 * static_cast<int>(knots), 60, 135)};
        prose_.verbatim("\\begin{center}\n" + draw(data_.space.on(with_symbol_names(symbols_)), options) +
                        "\n{\\small The lines are drawn at equal distances.}\n\\end{center}\n");
    }

    void write_system() {
        const auto [d1, d2] = data_.space.degree();
        const std::string degrees =
            d1 == d2 ? std::to_string(d1)
                     : fmt::format("{} if it is horizontal, and {} if it is vertical,", d1, d2);
        const bool is_zero = data_.space.boundary() == Boundary::zero;
        std::string words =
            prose_.has_plain_edges()
                ? fmt::format(
                      "A T l-edge, or edge for short, is a longest line with no end on the "
                      "boundary. Give each edge a polynomial of degree at most {} in the "
                      "coordinate along it. Where two edges meet, their polynomials must be "
                      "equal: that is a crossing. At each other vertex of an edge, "
                      "its polynomial must be zero: that is a root. ",
                      degrees)
                : fmt::format(
                      "A line of multiplicity {0} counts as {0} layers, whose orders run "
                      "from 0. Give each layer {2} a "
                      "polynomial of degree at most {1} in the coordinate along it, and give "
                      "zero to the others. Where two layers meet, each has a Taylor "
                      "coefficient of the order of the other, and these must be equal. That "
                      "is a crossing; or a root, if one of the layers is zero. "
                      "A prime on a coordinate marks a derivative there. ",
                      prose_.math(prose_.fresh_name('m')), degrees,
                      is_zero ? "of the list below" : "that does not reach the outer boundary");
        Count coefficients = 0;
        std::vector<Index> active;
        for (Index layer = 0; layer < system_.layers().size(); ++layer) {
            coefficients += system_.degree(layer) + 1;
            if (!system_.layers()[layer].anchored) {
                active.push_back(layer);
            }
        }
        const bool has_anchors = active.size() < system_.layers().size();
        const Count polynomials =
            Count{d1 + 1} * (d2 + 1) * ((has_anchors ? 1 : 0) - Count{system_.mesh().holes()});
        const std::string source = prose_.is_latex() ? "\\emph{Sharp Dimension Bounds for Spline Spaces over "
                                                       "T-meshes with Highest Order of Smoothness}"
                                                     : "\"Sharp Dimension Bounds for Spline Spaces over "
                                                       "T-meshes with Highest Order of Smoothness\"";
        words += fmt::format("Let {} be the dimension of the solutions. ", prose_.math(h_));
        if (const std::optional<std::string> formula = paper_formula()) {
            words += fmt::format("By the formula of Huang and Chen, {}, {}", source, *formula);
        } else {
            words += fmt::format(
                "Count each line, and the boundary, with its multiplicity. There are {} pairs of them that "
                "meet, and their polynomials would have {} coefficients. "
                "Lemma {} of the manual of tmesh extends the formula of Huang and Chen, {}. With {}, it "
                "gives "
                "{}.",
                system_.base() + coefficients - polynomials, coefficients, is_zero ? 14 : 1, source,
                counted(system_.mesh().holes(), "hole"),
                prose_.math(fmt::format("dim {} = {} - {} + ({} - {}) * {} * {} + {} = {} + {}", space_,
                                        system_.base() + coefficients - polynomials, coefficients,
                                        has_anchors ? 1 : 0, system_.mesh().holes(), d1 + 1, d2 + 1, h_,
                                        system_.base(), h_)));
        }
        prose_.heading("The system");
        prose_.paragraph(words);
        prose_.paragraph(active.empty()
                             ? fmt::format("There is no such {}.", prose_.edge_word())
                             : fmt::format("The {}s are {}.", prose_.edge_word(),
                                           listed(active, [&](Index layer) { return layer_words(layer); })));
    }

    /// None unless the space is of the paper's kind.
    [[nodiscard]] std::optional<std::string> paper_formula() const {
        const Mesh& mesh = system_.mesh();
        const Count size = data_.space.degree().x + 1;
        const auto count = [&](LEdgeKind kind) {
            return std::ranges::count(mesh.l_edges(), kind, &LEdge::kind);
        };
        const Count vertices = std::ranges::count(mesh.vertices(), VertexPlace::interior, &Vertex::place);
        const bool is_simple = std::ssize(system_.layers()) == std::ssize(mesh.l_edges()) + 4 * size &&
                               mesh.lines().size() == mesh.l_edges().size() + 4;
        if (!is_simple || data_.space.boundary() == Boundary::zero || data_.space.degree().y + 1 != size ||
            system_.base() !=
                size * size + (count(LEdgeKind::cross_cut) - count(LEdgeKind::t_edge)) * size + vertices) {
            return std::nullopt;
        }
        return fmt::format(
            "with {}, {} and {} interior {}, {}.", counted(count(LEdgeKind::cross_cut), "cross-cut"),
            counted(count(LEdgeKind::t_edge), "edge"), vertices, vertices == 1 ? "vertex" : "vertices",
            prose_.math(fmt::format("dim {} = {}^2 + ({} - {}) * {} + {} + {} = {} + {}", space_, size,
                                    count(LEdgeKind::cross_cut), count(LEdgeKind::t_edge), size, vertices, h_,
                                    system_.base(), h_)));
    }

    [[nodiscard]] std::string layer_words(Index layer) const {
        const Layer& own = system_.layers()[layer];
        const auto end = [&](Index vertex) {
            return prose_.symbol(
                symbols_.of_line(system_.mesh().vertices()[vertex].line(perpendicular(own.orientation))));
        };
        return fmt::format("{} (at {}, from {} to {})", prose_.layer(layer),
                           prose_.place(symbols_.of_line(own.line), own.order),
                           end(system_.vertices_on(layer).front()), end(system_.vertices_on(layer).back()));
    }

    void write_bounds(const proof::Bounds& bounds, const std::vector<proof::Number>& point, bool lower,
                      bool upper) {
        Replay replay(system_);
        if (&bounds == &data_.bounds) {
            explain_steps(prose_, replay, bounds.steps, StepPurpose::exact, point);
        } else {
            for (const proof::Step& step : bounds.steps) {
                const auto& singles = std::get<proof::Singles>(step);
                std::ranges::for_each(singles.layers,
                                      [&](Index layer) { replay.apply(singles.rule, layer); });
            }
        }
        const bool has_both = lower && upper && !bounds.lower.empty() && !bounds.upper.empty();
        if (Replay copy = replay; lower) {
            if (has_both) {
                prose_.paragraph("For a lower bound:");
            }
            explain_steps(prose_, copy, bounds.lower, StepPurpose::lower, point);
        }
        if (upper) {
            if (has_both) {
                prose_.paragraph("For an upper bound, undo the steps of the lower one:");
            }
            explain_steps(prose_, replay, bounds.upper, StepPurpose::upper, point);
        }
        const auto bound = [](bool wanted, Count value) {
            return wanted ? std::optional(value) : std::nullopt;
        };
        prose_.paragraph(fmt::format("Altogether {}, and {}.",
                                     range(h_, bound(lower, bounds.least - system_.base()),
                                           bound(upper, bounds.most - system_.base())),
                                     dimension(bound(lower, bounds.least), bound(upper, bounds.most))));
    }

    void write_point(const PointProof& point) {
        const bool jumps = data_.points.size() > 1 && &point == &data_.points.back();
        prose_.heading(jumps ? "A point where the dimension jumps" : "A point where the dimension is low");
        std::string words;
        if (!point.polynomial.empty()) {
            const std::string root = prose_.fresh_name('r');
            words = fmt::format(
                "Let {} be a root of {} between {} and {}. ", prose_.formula(root),
                prose_.formula(polynomial_text({point.polynomial.begin(), point.polynomial.end()}, root)),
                prose_.math(terminating_decimal(point.root.low)),
                prose_.math(terminating_decimal(point.root.high)));
        }
        const std::size_t peeled = point.bounds.steps.size();
        prose_.paragraph(fmt::format("{}Put the lines at {}. These coordinates are admissible.{}", words,
                                     coordinates(point.coordinates),
                                     peeled == 0   ? ""
                                     : peeled == 1 ? " Start with step 1."
                                                   : " Start with steps 1 and 2."));
        write_bounds(point.bounds, point.coordinates, jumps, !jumps);
        if (!jumps && claim_.generic_dimension) {
            prose_.go_on(
                "That is the lower bound. A minor that is not zero here is not zero at almost all "
                "coordinates, so this is the generic dimension.");
        }
    }

    void write_functions(const FunctionsProof& own) {
        prose_.heading("The functions");
        prose_.paragraph(fmt::format(
            "Within the domain, each knot line of each function lies on the mesh, with at least its "
            "multiplicity. So the functions lie in {}. "
            "Write each as a sum of truncated powers at the vertices. Gauss's elimination on these "
            "coefficients, modulo the prime {}, finds {}. "
            "So the rank is at least {}.",
            prose_.math(space_), own.prime, counted(std::ssize(own.pivots), "pivot"), own.pivots.size()));
        if (own.dependences.empty()) {
            return;
        }
        constexpr std::size_t most_shown = 5;
        prose_.paragraph(fmt::format(
            "It is no larger, because of {}. Each holds a function that is in no other. {}",
            counted(std::ssize(own.dependences), "dependence"),
            own.dependences.size() > most_shown ? "The shortest are these; the certificate has all."
                                                : "The B-splines have their usual scale."));
        for (const Dependence& dependence :
             std::span(own.dependences).first(std::min(most_shown, own.dependences.size()))) {
            std::string text;
            for (const auto& [function, coefficient] :
                 std::span(dependence).first(std::min(dependence.size(), Prose::most_listed))) {
                const std::string id = printable(own.functions[function].id);
                text += fmt::format("{}{}{}",
                                    text.empty()      ? ""
                                    : coefficient < 0 ? " - "
                                                      : " + ",
                                    abs(coefficient) == 1 ? "" : Integer(abs(coefficient)).str() + ' ',
                                    prose_.is_latex() ? "B_{\\mbox{\\scriptsize " + latex_escaped(id) + "}}"
                                                      : "B[" + id + ']');
            }
            text += dependence.size() > Prose::most_listed ? " + ... = 0" : " = 0";
            prose_.paragraph(prose_.is_latex() ? '$' + text + '$' : text);
        }
    }

    const Certificate::Data& data_;
    const Claim& claim_;
    LayerSystem system_;
    Symbols symbols_;
    Prose prose_;
    std::string h_;
    std::string space_;
};

}  // namespace

std::string to_text(const Certificate& certificate) {
    return Explanation(certificate.data(), false).write();
}

std::string to_latex(const Certificate& certificate) {
    return "\\documentclass[10pt,a4paper]{article}\n\\usepackage[margin=22mm]{geometry}\n\\usepackage{tikz}\n"
           "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{4pt}\n\\sloppy\n\\begin{document}\n" +
           Explanation(certificate.data(), true).write() + "\\end{document}\n";
}

}  // namespace tmesh

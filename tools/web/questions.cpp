#include "web/questions.hpp"

#include <map>

#include "tmesh/certificate.hpp"
#include "tmesh/function_shading.hpp"
#include "tmesh/names.hpp"
#include "tmesh/report.hpp"
#include "tmesh/rounding.hpp"
#include "tmesh/symbols.hpp"
#include "tmesh/write.hpp"

namespace tmesh::web {
namespace {

struct Question {
    const SplineSpace& space;
    /// For each line of the sheet, that of the mesh.
    const std::vector<Index>& lines;
    const Json& request;
    const Control& control;

    /// The places in the sheet of the vertex's vertical and horizontal line, so that it follows a drag.
    [[nodiscard]] std::function<Json(Index vertex)> vertex_places() const {
        std::vector<std::size_t> places(space.mesh().lines().size());
        for (std::size_t i = 0; i < lines.size(); ++i) {
            places[lines[i]] = i;
        }
        return [places, this](Index vertex) {
            const Vertex& own = space.mesh().vertices()[vertex];
            return Json{places[own.vertical], places[own.horizontal]};
        };
    }
};

Json ask_dimension(const Question& question) {
    const Dimension result = dimension(question.space, Method::automatic, question.control);
    const Rounding rounding =
        question.request.value("rounding", false)
            ? check_rounding({question.space.mesh()}, question.space, result, question.control)
            : Rounding{};
    return {{"answer", Json::parse(to_json(result, question.space))},
            {"notes", warnings_of(rounding, result.value)}};
}

/// What does not change while a line is dragged.
Json ask_partition(const Question& question) {
    const Mesh& mesh = question.space.mesh();
    const Partition partition = complete_partition(question.space);
    std::vector<std::string_view> kinds(mesh.lines().size(), "side");
    for (const LEdge& edge : mesh.l_edges()) {
        kinds[edge.line] = name_of(edge.kind);
    }
    for (const TEdge& edge : partition.edges) {
        kinds[edge.line] = edge.in_cndc ? "cndc" : kinds[edge.line];
    }
    Json result{
        {"edges", partition.cndc_edges}, {"multi", partition.multi_vertices}, {"vertices", Json::array()}};
    const std::vector<std::string> symbols = line_symbols(mesh);
    for (const Index line : question.lines) {
        result["kinds"].push_back(kinds[line]);
        result["symbols"].push_back(symbols[line]);
    }
    const auto places = question.vertex_places();
    for (const CndcVertex& vertex : partition.cndc_vertices) {
        result["vertices"].push_back({{"at", places(vertex.vertex)}, {"multi", vertex.is_multi()}});
    }
    return result;
}

Json ask_bounds(const Question& question) {
    const Bounds result = bounds(question.space, {}, question.control);
    return {{"lower", result.best_lower}, {"upper", result.upper}};
}

Json ask_stability(const Question& question) {
    const Stability verdict = stability(question.space, {}, question.control);
    Json result{{"answer", Json::parse(to_json(verdict, question.space))},
                {"witnesses", Json::array()},
                {"bands", Json::array()}};
    for (const Witness& witness : verdict.witnesses) {
        result["witnesses"].push_back(
            {{"dimension", witness.dimension}, {"sheet", sheet_of(question.space, witness.coordinates)}});
    }
    if (verdict.irrational_witness) {
        result["witnesses"].push_back(
            {{"symbol", verdict.irrational_witness->symbol},
             {"sheet", sheet_of(question.space, verdict.irrational_witness->coordinates)}});
    }
    const auto places = question.vertex_places();
    for (const Highlight& highlight : highlights_of(verdict)) {
        for (const auto& [first, last] : highlight.segments) {
            result["bands"].push_back({places(first), places(last)});
        }
    }
    return result;
}

Json ask_condition(const Question& question) {
    return {{"answer", Json::parse(to_json(determinants(question.space, {}, question.control)))}};
}

/// Where the dimension jumps as one line moves.
Json ask_marks(const Question& question) {
    const std::string symbol = line_symbols(
        question.space.mesh())[question.lines.at(question.request.at("line").get<std::size_t>())];
    const std::optional<DimensionProfile> profile =
        determinants(question.space, {.free = {symbol}}, question.control).profile;
    if (!profile) {
        throw OutOfBudget("the jumps of this line were not found in time");
    }
    Json marks = Json::array();
    for (const Jump& jump : profile->jumps) {
        marks.push_back({{"at", to_string((jump.value.low + jump.value.high) / 2)},
                         {"exact", jump.value.is_rational()},
                         {"dimension", jump.dimension}});
    }
    return {{"marks", marks}, {"generic", profile->generic_dimension}};
}

Json ask_stabilize(const Question& question) {
    const SplineSpace& space = question.space;
    const Stabilization result = stabilize(space, {}, question.control);
    return {{"stable", result.is_stable()},
            {"extensions", result.extensions.size()},
            {"fewest", result.is_proved_fewest()},
            {"sheet", sheet_of(space.on(result.mesh))}};
}

Json ask_function(const Question& question) {
    const Mesh& mesh = question.space.mesh();
    const Basis functions = basis(question.space, question.control);
    const auto number = static_cast<Index>(
        std::clamp<double>(question.request.at("number").get<double>(), 0, functions.size()));
    Json cells = Json::array();
    for (const ShadedCell& shaded : function_shading(functions, number, question.control).cells) {
        const Cell& cell = mesh.cells()[shaded.cell];
        std::vector<double> values(shaded.values.size());
        std::ranges::transform(shaded.values, values.begin(),
                               [](const Rational& value) { return value.convert_to<double>(); });
        cells.push_back({{"box",
                          {to_string(mesh.knots(Axis::x)[cell.x0]), to_string(mesh.knots(Axis::y)[cell.y0]),
                           to_string(mesh.knots(Axis::x)[cell.x1]), to_string(mesh.knots(Axis::y)[cell.y1])}},
                         {"tiles", shaded.tiles},
                         {"values", values}});
    }
    return {{"description", describe(functions, number)}, {"cells", cells}};
}

Json ask_save(const Question& question) {
    const SplineSpace& space = question.space;
    const auto& kind = question.request.at("kind").get_ref<const std::string&>();
    const auto saved = [](const auto& result) {
        return Json{{"text", to_json(result.certificate)}, {"shortfall", result.shortfall}};
    };
    if (kind == "dimension") {
        return saved(certified_dimension(space, Method::automatic, question.control));
    }
    if (kind == "verdict") {
        return saved(certified_stability(space, {}, question.control));
    }
    return {{"text", kind == "tmesh" ? to_tmesh(patch_of(space))
                                     : draw(space, {.format = parse_name<PictureFormat>(kind)})}};
}

}  // namespace

std::optional<Json> answer_to(std::string_view question, const Json& request, const Control& control) {
    const std::map<std::string_view, Json (*)(const Question&)> questions{
        {"dimension", ask_dimension}, {"partition", ask_partition}, {"bounds", ask_bounds},
        {"stability", ask_stability}, {"condition", ask_condition}, {"marks", ask_marks},
        {"stabilize", ask_stabilize}, {"function", ask_function},   {"save", ask_save}};
    const auto found = questions.find(question);
    if (found == questions.end()) {
        return std::nullopt;
    }
    const SheetSpace sheet = space_of_sheet(request.at("sheet"));
    return found->second({sheet.space, sheet.lines, request, control});
}

}  // namespace tmesh::web

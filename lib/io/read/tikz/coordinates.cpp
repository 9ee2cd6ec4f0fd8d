#include "io/read/tikz/coordinates.hpp"

#include <fmt/format.h>

#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

class Locator {
public:
    Locator(const Frame& frame, const NamedPoints& names) : frame_(frame), names_(names) {}

    [[nodiscard]] Point locate(std::string_view text, int depth) const {
        // Each level reads its text again, so this is lower than the general limit.
        constexpr int deepest = 8;
        text = trimmed(text);
        require(depth < deepest, text);
        if (const auto options = take_options(text)) {
            return shift_of(*options, depth) + locate(text, depth + 1);
        }
        if (text.size() > 1 && text.starts_with('$') && text.ends_with('$')) {
            return calculate(text.substr(1, text.size() - 2), depth);
        }
        for (const std::string_view mark : {"|-", "-|"}) {
            if (const auto parts = split_outside(text, mark, true); parts.size() == 2) {
                const Point first = locate(unbraced(parts[0]), depth + 1);
                const Point second = locate(unbraced(parts[1]), depth + 1);
                return mark == "|-" ? Point{first.x, second.y} : Point{second.x, first.y};
            }
        }
        const std::vector<std::string_view> parts = split_outside(text, ",", true);
        if (parts.size() > 2) {
            throw InputError(
                fmt::format("the coordinate {} has {} parts: is it three-dimensional, or written with "
                            "a decimal comma?",
                            in_quotes(text), parts.size()));
        }
        if (parts.size() == 2) {
            return {quantity(parts[0]).in_points(frame_.unit.x), quantity(parts[1]).in_points(frame_.unit.y)};
        }
        if (const auto polar = split_outside(text, ":", true); polar.size() == 2) {
            const int turns = quarter_turns(polar[0]);
            const Rational radius =
                quantity(polar[1]).in_points(turns % 2 == 0 ? frame_.unit.x : frame_.unit.y);
            return (turns < 2 ? 1 : -1) * (turns % 2 == 0 ? Point{radius, 0} : Point{0, radius});
        }
        return named(text);
    }

private:
    [[nodiscard]] Quantity quantity(std::string_view text) const { return evaluate(text, frame_.doubts); }

    static void require(bool holds, std::string_view text) {
        if (!holds) {
            throw InputError(fmt::format("the coordinate {} is not understood", in_quotes(text)));
        }
    }

    [[nodiscard]] Point named(std::string_view text) const {
        const std::size_t dot = names_.contains(text) ? std::string_view::npos : text.rfind('.');
        const auto found = names_.find(text.substr(0, dot));
        if (found == names_.end()) {
            throw InputError(fmt::format("the point {} is not defined in this picture", in_quotes(text)));
        }
        const auto& [centre, is_coordinate] = found->second;
        if (!centre || (dot != std::string_view::npos && !is_coordinate && text.substr(dot) != ".center")) {
            throw InputError(
                fmt::format("tmesh cannot tell exactly where the point {} lies", in_quotes(text)));
        }
        return frame_.to_canvas.preimage(*centre);
    }

    [[nodiscard]] Point enclosed(std::string_view& rest, int depth) const {
        require(next_is(rest, '('), rest);
        return locate(take_enclosed(rest), depth + 1);
    }

    [[nodiscard]] Point shift_of(std::string_view options, int depth) const {
        Point shift;
        for (const std::string_view option : split_outside(options, ",", false)) {
            const std::vector<std::string_view> parts = split_outside(option, "=", false);
            require(parts.size() == 2 && is_one_of(parts[0], "shift|xshift|yshift"), option);
            std::string_view value = unbraced(parts[1]);
            if (parts[0] == "shift") {
                shift = shift + enclosed(value, depth);
            } else {
                (parts[0] == "xshift" ? shift.x : shift.y) += quantity(value).value;
            }
            require_modest(shift);
        }
        return shift;
    }

    /// The calc library: a sum of terms `factor*(a)!part!(b)`.
    [[nodiscard]] Point calculate(std::string_view rest, int depth) const {
        const std::string_view text = rest;
        Point sum;
        do {
            Rational factor = !take_prefix(rest, "+") && take_prefix(rest, "-") ? -1 : 1;
            if (!next_is(rest, '(')) {
                const std::size_t size = find_outside(rest, "*(");
                require(size != std::string_view::npos, text);
                factor *= quantity(rest.substr(0, size)).value;
                rest.remove_prefix(size + 1);
            }
            Point term = enclosed(rest, depth);
            while (take_prefix(rest, "!")) {
                const Quantity part = quantity(take_while(rest, [](char c) { return c != '!'; }));
                require(!part.has_unit && take_prefix(rest, "!"), text);
                term = (1 - part.value) * term + part.value * enclosed(rest, depth);
                require_modest(term);
            }
            sum = sum + factor * term;
            require_modest(sum);
        } while (next_is(rest, '+') || next_is(rest, '-'));
        require(rest.empty(), text);
        return sum;
    }

    const Frame& frame_;
    const NamedPoints& names_;
};

}  // namespace

Point locate(std::string_view coordinate, const Frame& frame, const NamedPoints& names) {
    return Locator(frame, names).locate(coordinate, 0);
}

int quarter_turns(std::string_view angle) {
    const Rational turns = evaluate(angle).value / 90;
    if (denominator(turns) != 1) {
        throw InputError(fmt::format("the angle {} is not a multiple of 90", in_quotes(angle)));
    }
    return static_cast<int>(mpz_fdiv_ui(mpq_numref(turns.backend().data()), 4));
}

}  // namespace tmesh::reading::tikz

#include "io/explain/step_words.hpp"

#include "io/explain/rank_words.hpp"

namespace tmesh {
namespace {

/// Takes the factor z - root out of a polynomial, if it has it.
bool divide_by_root(proof::Number& polynomial, const Rational& root) {
    proof::Number quotient(polynomial.size());
    Rational carry = 0;
    for (std::size_t k = polynomial.size(); k-- > 0;) {
        quotient[k] = carry;
        carry = carry * root + polynomial[k];
    }
    if (carry == 0) {
        polynomial = std::move(quotient);
    }
    return carry == 0;
}

class StepWords {
public:
    StepWords(Prose& prose, Replay& replay, StepPurpose purpose, const std::vector<proof::Number>& point)
        : prose_(prose), replay_(replay), purpose_(purpose), point_(point), edge_(prose.edge_word()) {}

    void operator()(const proof::Singles& step) {
        std::vector<std::string> each;
        Count gain = 0;
        for (const Index layer : step.layers) {
            const Count free =
                step.rule == Rule::remove
                    ? replay_.excess(layer)
                    : std::max<Count>(0, prose_.system().degree(layer) + 1 - replay_.roots(layer, step.rule));
            gain += free;
            each.push_back(each.size() >= Prose::most_listed ? "" : single_words(layer, step.rule, free));
            replay_.apply(step.rule, layer);
        }
        const std::string all = listed(each, std::identity());
        if (step.rule == Rule::pin && gain == 0) {
            prose_.step(
                fmt::format("A polynomial with more roots than its degree is zero, and its crossings then "
                            "become roots of the other {}s. "
                            "So these are zero in turn, by the roots in brackets: {}.",
                            edge_, all));
        } else if (step.rule == Rule::pin) {
            prose_.step(
                fmt::format("Take these {}s in turn. If the earlier ones are zero, each has these roots, and "
                            "so many free coefficients: {}. "
                            "So they add at most {} to {}.",
                            edge_, all, gain, h()));
        } else if (purpose_ == StepPurpose::lower) {
            prose_.step(
                fmt::format("Leave out {}, with all their equations. Their unknowns exceed their equations "
                            "by {}, so they add at least that to {}.",
                            prose_.layers(step.layers), gain, h()));
        } else {
            prose_.step(
                fmt::format("A polynomial with no more conditions than coefficients can meet any values. So "
                            "these {}s go in turn, with their "
                            "equations, and each adds its free coefficients to {}: {}. That adds {}.",
                            edge_, h(), all, gain));
        }
    }

    void operator()(const proof::Piece& step) {
        const std::vector<Index> layers = proof::layers_of(step.system);
        const Count coefficients = step.system.excess() + step.system.cofactors();
        prose_.step(piece_words(step, takes_all(step)));
        const Count rank = explain_rank(prose_, step, point_);
        Count excess = 0;
        for (const Index layer : layers) {
            excess += replay_.excess(layer);
            replay_.apply(step.rule, layer);
        }
        if (step.rule == Rule::remove) {
            prose_.go_on(
                fmt::format("So they can meet any values at their other crossings. They go, with their "
                            "equations, and add {} to {}.",
                            excess, h()));
        } else if (rank == coefficients) {
            prose_.go_on(fmt::format("So these {}s are zero.", edge_));
        } else {
            prose_.go_on(fmt::format(
                "So they add at most {} to {}.",
                prose_.math(fmt::format("{} - {} = {}", coefficients, rank, coefficients - rank)), h()));
        }
    }

    void operator()(const proof::Drops& step) {
        const std::string all = listed(step.grids, [&](const proof::Grid& grid) {
            return fmt::format("{} with {} (grid {}; {})", prose_.layer(grid[0].layer),
                               prose_.layer(grid[1].layer), places(grid[0].conditions),
                               places(grid[1].conditions));
        });
        for (const proof::Grid& grid : step.grids) {
            replay_.set_role(grid[0].layer, grid[1].layer, Role::absent);
        }
        prose_.step(
            fmt::format("On a full grid with two lines more than the degree in each direction, the product "
                        "of the two divided differences is a relation "
                        "among the equations. So these crossings follow from the others, and go in turn: {}.",
                        all));
    }

    void operator()(const proof::Implied& step) {
        const auto member = [&](const ClusterMember& own) {
            return own.layer != no_index ? prose_.layer(own.layer)
                                         : "zero at " + prose_.symbol(prose_.symbols().of_line(own.line));
        };
        const std::string clusters =
            listed(step.clusters, [&](const auto& members) { return '(' + listed(members, member) + ')'; });
        const std::string conditions = listed(step.conditions, [&](const std::pair<Index, Condition>& own) {
            return prose_.layer(own.first) + " at " + places({own.second});
        });
        for (const auto& [layer, condition] : step.conditions) {
            replay_.set_role(layer, prose_.system().layer_met(layer, condition.vertex, 0), Role::absent);
        }
        prose_.step(
            fmt::format("{}On each of these lists of lines, a solution is one polynomial of the bidegree: "
                        "{}. The first parallel "
                        "lines define it. Each later line agrees with it in more points than its degree: at "
                        "crossings, at "
                        "roots, or where an earlier list holds both lines. So these further conditions "
                        "follow, and go: {}.",
                        point_.empty() ? "It is enough to take coordinates that all differ. " : "", clusters,
                        conditions));
    }

    void operator()(const proof::Interpolation& step) {
        const auto line = [&](const proof::Place& own) { return prose_.place(own.first, own.second); };
        const std::string seeds = listed(step.seeds, [&](const proof::Conditions& seed) {
            return fmt::format("on {} at {}", prose_.layer(seed.layer), places(seed.conditions));
        });
        const std::string u = prose_.formula(prose_.fresh_name('u'));
        const std::string p = prose_.formula(prose_.fresh_name('P'));
        prose_.step(
            fmt::format("Let {0} be a solution on {1}. Exactly one polynomial {2} of the bidegree equals {0} "
                        "{3}{4}. The difference of the two has all crossings "
                        "of {0}, and roots at these points and where {2} is known to vanish.",
                        u, prose_.layers(step.layers), p, seeds,
                        step.lines.empty() ? "" : ", and vanishes on the lines " + listed(step.lines, line)));
        std::vector<Index> zero;
        std::string words;
        for (const auto& inner : step.steps) {
            if (const auto* const singles = std::get_if<proof::Singles>(&inner)) {
                words += fmt::format(
                    "{} zero on {}. ",
                    zero.empty() ? "By counting roots, the difference is" : "The difference is then",
                    prose_.layers(singles->layers));
                zero.insert(zero.end(), singles->layers.begin(), singles->layers.end());
            } else if (const auto* const found = std::get_if<proof::RootLine>(&inner)) {
                words += fmt::format("With its roots on {}, {} vanishes on the line {}. ",
                                     prose_.layers(found->layers), p, line(found->line));
            } else {
                const auto& piece = std::get<proof::Piece>(inner);
                prose_.go_on(words + piece_words(piece, false));
                explain_rank(prose_, piece, point_);
                words = "So the difference is zero there. ";
                std::ranges::copy(proof::layers_of(piece.system), std::back_inserter(zero));
            }
        }
        for (const proof::Conditions& seed : step.seeds) {
            for (const Condition& condition : seed.conditions) {
                replay_.set_role(seed.layer,
                                 prose_.system().layer_met(seed.layer, condition.vertex, condition.order),
                                 Role::root);
            }
        }
        std::ranges::for_each(zero, [&](Index layer) { replay_.apply(Rule::pin, layer); });
        prose_.go_on(
            words +
            (step.polynomials == 0
                 ? fmt::format("So {} is zero, and {} is zero at those points and on those {}s.", p, u, edge_)
                 : fmt::format("So {} vanishes on each line that gives a root, and is itself a solution. "
                               "These polynomials add {} to {}. "
                               "After subtracting one, {} is zero at those points and on those {}s.",
                               p, step.polynomials, h(), u, edge_)));
    }

    void operator()(const proof::Polynomials& step) {
        std::map<Index, int> orders;
        for (const Index layer : step.layers) {
            for (const Index other : replay_.met(layer, Role::root)) {
                int& order = orders[symbol_of(other)];
                order = std::max(order, prose_.system().layers()[other].order);
            }
        }
        const std::string lines =
            listed(orders, [&](const auto& own) { return prose_.place(own.first, own.second); });
        prose_.step(
            fmt::format("Each polynomial of the bidegree{} gives a solution on {}, and different ones give "
                        "different solutions. They add at least {} to {}.",
                        lines.empty() ? "" : " that vanishes on the lines " + lines,
                        prose_.layers(step.layers), step.count, h()));
    }

    void operator()(const proof::Solutions& step) {
        constexpr std::size_t most_characters = 1'500;
        std::string shown;
        for (std::size_t k = 0; k < step.vectors.size() && shown.size() <= most_characters; ++k) {
            shown += fmt::format(
                " {}: {}.", step.vectors.size() == 1 ? "It is" : fmt::format("Solution {} is", k + 1),
                listed(step.vectors[k], [&](const proof::LayerPolynomial& own) {
                    return prose_.formula(solution_text(own)) + " on " + prose_.layer(own.layer);
                }));
        }
        const Count count = std::ssize(step.vectors);
        prose_.step(fmt::format(
            "The {}s {} have {}, so they add at least {} to {}. {}", edge_, prose_.layers(step.layers),
            count == 1 ? "a solution other than zero" : counted(count, "independent solution"), count, h(),
            shown.size() > most_characters
                ? "The certificate lists the polynomials, which are long."
                : fmt::format("Let {} be the coordinate along each {}.{}",
                              prose_.formula(prose_.fresh_name('z')), edge_, shown)));
    }

    void operator()(const proof::Dependent& step) {
        const Count coefficients = step.system.excess() + step.system.cofactors();
        prose_.step(
            fmt::format("The {}s {} have {} coefficients and {} equations. {} with polynomial identities, "
                        "which the certificate lists, leave only {} equations. "
                        "So they add at least {} to {}.",
                        edge_, prose_.layers(proof::layers_of(step.system)), coefficients,
                        step.system.cofactors(), counted(std::ssize(step.rows.operations), "row operation"),
                        coefficients - step.homology, step.homology, h()));
    }

private:
    [[nodiscard]] std::string h() const { return prose_.formula(prose_.fresh_name('h')); }
    [[nodiscard]] Index symbol_of(Index layer) const {
        return prose_.symbols().of_line(prose_.system().layers()[layer].line);
    }

    [[nodiscard]] std::string places(std::vector<Condition> conditions) const {
        std::ranges::sort(conditions, {},
                          [](const Condition& own) { return std::pair(own.line, own.order); });
        std::string text;
        for (const Condition& condition : conditions) {
            text += (text.empty() ? "" : ", ") +
                    prose_.place(prose_.symbols().of_line(condition.line), condition.order);
        }
        return text;
    }

    [[nodiscard]] std::string single_words(Index layer, Rule rule, Count free) const {
        if (rule == Rule::remove) {
            return fmt::format("{} ({} free)", prose_.layer(layer), free);
        }
        std::vector<Condition> roots;
        for (const Index other : replay_.met(layer, Role::root)) {
            const Layer& own = prose_.system().layers()[other];
            if (std::ssize(roots) <= prose_.system().degree(layer) &&
                (own.order == 0 ||
                 (!roots.empty() && roots.back().line == own.line && roots.back().order + 1 == own.order))) {
                roots.push_back({no_index, own.line, no_index, own.order});
            }
        }
        return fmt::format("{} ({}{})", prose_.layer(layer), roots.empty() ? "no root" : places(roots),
                           free == 0 ? "" : fmt::format("; {} free", free));
    }

    /// Whether it lists just the equations that its rule gives.
    [[nodiscard]] bool takes_all(const proof::Piece& piece) const {
        const std::vector<Index> layers = proof::layers_of(piece.system);
        return std::ranges::all_of(piece.system.blocks, [&](const Block& block) {
            const std::vector<Index> crossed = replay_.met(block.layer, Role::crossing);
            const Count inside = std::ranges::count_if(
                crossed, [&](Index other) { return std::ranges::binary_search(layers, other); });
            const Count outside = piece.rule == Rule::remove ? std::ssize(crossed) - inside : 0;
            return block.size - block.monos == inside &&
                   block.monos == std::ssize(replay_.met(block.layer, Role::root)) + outside;
        });
    }

    [[nodiscard]] std::string piece_words(const proof::Piece& piece, bool takes_all) const {
        const Subsystem& system = piece.system;
        std::vector<std::string> roots;
        for (const Block& block : system.blocks) {
            std::vector<Condition> own;
            std::ranges::copy_if(system.conditions_of(block), std::back_inserter(own), &Condition::is_mono);
            if (!own.empty()) {
                roots.push_back(fmt::format("{} ({})", prose_.layer(block.layer), places(own)));
            }
        }
        const std::string crossings = listed(system.multis, [&](const MultiVertex& multi) {
            return prose_.layer(system.blocks[multi.horizontal].layer) + " with " +
                   prose_.layer(system.blocks[multi.vertical].layer);
        });
        constexpr std::size_t most_named_crossings = 16;
        const std::string all = fmt::format("{} and {} among them",
                                            counted(system.cofactors() - std::ssize(system.multis), "root"),
                                            counted(system.multis.size(), "crossing"));
        const std::string equations =
            takes_all ? "They have " + all
            : system.multis.size() > most_named_crossings
                ? "The certificate chooses " + all
                : fmt::format("Choose the crossings of {}{}", crossings,
                              roots.empty() ? "" : ", and the roots of " + listed(roots, std::identity()));
        return fmt::format(
            "Take the {}s {}{}. {}. These equations form a matrix with {} rows and {} columns.", edge_,
            prose_.layers(proof::layers_of(system)),
            piece.rule == Rule::remove ? ", and count their crossings with all others as roots" : "",
            equations, system.cofactors(), system.excess() + system.cofactors());
    }

    /// With the factors that vanish at a vertex taken out.
    [[nodiscard]] std::string solution_text(const proof::LayerPolynomial& own) const {
        const std::string z = prose_.fresh_name('z');
        proof::Number rest;
        std::string text;
        if (std::ranges::any_of(own.coefficients,
                                [](const proof::Number& number) { return number.size() > 1; })) {
            for (std::size_t k = own.coefficients.size(); k-- > 0;) {
                text += fmt::format("{}({}){}", text.empty() ? "" : " + ",
                                    polynomial_text(own.coefficients[k], prose_.fresh_name('r')),
                                    k == 0   ? ""
                                    : k == 1 ? '*' + z
                                             : fmt::format("*{}^{}", z, k));
            }
            return text;
        }
        std::ranges::for_each(own.coefficients, [&](const proof::Number& number) {
            rest.push_back(number.empty() ? Rational(0) : number[0]);
        });
        for (const Index other : replay_.met(own.layer, Role::root)) {
            const proof::Number& root = point_[symbol_of(other)];
            if (root.size() == 1 && divide_by_root(rest, root[0])) {
                text += root[0] == 0 ? '*' + z : "*(" + polynomial_text({-root[0], 1}, z) + ')';
            }
        }
        const std::string first = polynomial_text(rest, z);
        if (text.empty() || first == "1" || first == "-1") {
            return text.empty() ? first : first.substr(0, first.size() - 1) + text.substr(1);
        }
        return (first.find_first_of(" /") == std::string::npos ? first : '(' + first + ')') + text;
    }

    Prose& prose_;
    Replay& replay_;
    StepPurpose purpose_;
    const std::vector<proof::Number>& point_;
    std::string_view edge_;
};

}  // namespace

std::string polynomial_text(const proof::Number& coefficients, const std::string& variable) {
    std::string text;
    for (std::size_t k = coefficients.size(); k-- > 0;) {
        if (coefficients[k] == 0) {
            continue;
        }
        const std::string size = to_string(abs(coefficients[k]));
        const std::string power = k < 2 ? variable : fmt::format("{}^{}", variable, k);
        text += coefficients[k] < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
        text += k == 0 ? size : size == "1" ? power : fmt::format("{}*{}", size, power);
    }
    return text.empty() ? "0" : text;
}

void explain_steps(Prose& prose, Replay& replay, std::span<const proof::Step> steps, StepPurpose purpose,
                   const std::vector<proof::Number>& point) {
    StepWords words(prose, replay, purpose, point);
    for (const proof::Step& step : steps) {
        if (!prose.has_room()) {
            prose.paragraph("The further steps are in the certificate.");
            return;
        }
        std::visit(words, step);
    }
}

}  // namespace tmesh

#include "symbolic/findings.hpp"

#include <cstring>
#include <stdexcept>
#include <tuple>

namespace tmesh {
namespace {

// The members of each struct, for both directions.
// clang-format off
auto fields(AlgebraicNumber& f) { return std::tie(f.minimal_polynomial, f.low, f.high); }
auto fields(Equation& f) { return std::tie(f.left, f.right); }
auto fields(FollowingCoordinate& f) { return std::tie(f.symbol, f.formula.numerator, f.formula.denominator, f.bounds); }
auto fields(InstabilityCondition& f) { return std::tie(f.polynomial, f.cross_ratios, f.never_zero); }
auto fields(Jump& f) { return std::tie(f.value, f.dimension); }
auto fields(Location& f) { return std::tie(f.point, f.irrational, f.polynomial, f.root, f.following); }
auto fields(RealRoot& f) { return std::tie(f.low, f.high); }
auto fields(finding::AllJumps& f) { return std::tie(f.jumps); }
auto fields(finding::Determinant& f) { return std::tie(f.formula); }
auto fields(finding::Finished& /*f*/) { return std::tie(); }
auto fields(finding::Generator& f) { return std::tie(f.polynomial); }
auto fields(finding::GenericHomology& f) { return std::tie(f.component, f.homology); }
auto fields(finding::Place& f) { return std::tie(f.location, f.condition_holds); }
auto fields(finding::Refusal& f) { return std::tie(f.cause); }
auto fields(finding::Stable& f) { return std::tie(f.component, f.argument); }
auto fields(Difference& f) { return std::tie(f.high, f.low); }
auto fields(Power& f) { return std::tie(f.base, f.exponent); }
auto fields(Term& f) { return std::tie(f.coefficient, f.monomial); }
auto fields(proof::Chart& f) { return std::tie(f.order, f.infinite, f.unit); }
auto fields(proof::DiagonalEntry& f) { return std::tie(f.row, f.column, f.factors); }
auto fields(proof::Reduction& f) { return std::tie(f.nodes, f.chart, f.transposed, f.formulas, f.operations, f.diagonal, f.signs); }
auto fields(proof::RowOperation& f) { return std::tie(f.row, f.times, f.minus, f.common, f.result); }
auto fields(proof::Sign& f) { return std::tie(f.formula, f.times, f.charts); }
template <class Item> auto fields(std::array<Item, 2>& f) { return std::tie(f[0], f[1]); }
// clang-format on

/// Walks through a value and passes each of its plain parts to `bytes`, which either stores or fills it.
class Wire {
public:
    explicit Wire(std::function<void(void*, std::size_t)> bytes) : bytes_(std::move(bytes)) {}

    template <class Value>
    void pass(Value& value) {
        if constexpr (std::is_scalar_v<Value>) {
            bytes_(&value, sizeof value);
        } else if constexpr (boost::multiprecision::is_number<Value>::value) {
            std::string digits = value.str();
            pass(digits);
            value.assign(digits);
        } else {
            std::apply([this](auto&... members) { (pass(members), ...); }, fields(value));
        }
    }

    void pass(std::string& text) {
        text.resize(passed(text.size()));
        bytes_(text.data(), text.size());
    }

    template <class Item>
    void pass(std::vector<Item>& items) {
        items.resize(passed(items.size()));
        for (Item& item : items) {
            pass(item);
        }
    }

    template <class Value>
    void pass(std::optional<Value>& value) {
        if (passed(value ? 1 : 0) != 0) {
            pass(value ? *value : value.emplace());
        }
    }

    void pass(Finding& finding) { pass_alternative<0>(finding, passed(finding.index())); }

private:
    std::size_t passed(std::size_t number) {
        pass(number);
        return number;
    }

    template <std::size_t candidate>
    void pass_alternative(Finding& finding, std::size_t index) {
        if constexpr (candidate == std::variant_size_v<Finding>) {
            throw std::logic_error("a finding is of no known kind");
        } else if (index != candidate) {
            pass_alternative<candidate + 1>(finding, index);
        } else {
            pass(finding.index() == index ? std::get<candidate>(finding) : finding.emplace<candidate>());
        }
    }

    std::function<void(void*, std::size_t)> bytes_;
};

}  // namespace

std::string encode(Finding finding) {
    std::string bytes;
    Wire([&](const void* part, std::size_t size) {
        bytes.append(static_cast<const char*>(part), size);
    }).pass(finding);
    return bytes;
}

Finding decode(std::string_view bytes) {
    Finding finding;
    Wire([&](void* part, std::size_t size) {
        if (size > bytes.size()) {
            throw std::logic_error("a finding is cut short");
        }
        std::memcpy(part, bytes.data(), size);
        bytes.remove_prefix(size);
    }).pass(finding);
    return finding;
}

}  // namespace tmesh

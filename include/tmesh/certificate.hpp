// Answers with a proof that can be checked without tmesh, by tools/check/tmesh_check.py, or read by a person.
// docs/certificate-format.md defines the file.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "tmesh/audit.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/stability.hpp"

namespace tmesh {

/// What a certificate proves.
struct Claim {
    /// Bounds on the dimension: at all admissible coordinates if there is a verdict, and else at the mesh's
    /// own, where they are equal.
    Count lower = 0;
    Count upper = 0;
    std::optional<Verdict> verdict{};
    std::optional<Count> generic_dimension{};
    /// Whether collinear lines move together.
    bool aligned = false;
    /// For an audit.
    std::optional<Count> functions{};
    std::optional<Count> rank{};
};

/// A space, a claim and its proof. It never changes, copies share their data, and any number of threads may
/// use it at once.
class Certificate {
public:
    [[nodiscard]] const SplineSpace& space() const;
    [[nodiscard]] const Claim& claim() const;

    struct Data;
    explicit Certificate(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
    [[nodiscard]] const Data& data() const { return *data_; }

private:
    std::shared_ptr<const Data> data_;
};

template <class Answer>
struct Certified {
    /// As the function without a certificate gives it.
    Answer answer;
    Certificate certificate;
    /// Empty, or a sentence that says in what the claim is weaker than the answer.
    std::string shortfall{};
};

/// These throw as dimension(), stability() and audit() do. If there is a deadline, the certificate gets as
/// much time again as the answer had; where that does not suffice, they throw OutOfBudget.
Certified<Dimension> certified_dimension(const SplineSpace& space, Method method = Method::automatic,
                                         const Control& control = {});
Certified<Stability> certified_stability(const SplineSpace& space, const StabilityOptions& options = {},
                                         const Control& control = {});
Certified<Audit> certified_audit(const SplineSpace& space, std::span<const ListedFunction> functions,
                                 const Control& control = {});

/// The file, with a line for each step.
std::string to_json(const Certificate& certificate);

/// The proof for a person. Long lists and formulas are cut short, and say so.
std::string to_text(const Certificate& certificate);
/// The same with a picture, as a document for pdflatex.
std::string to_latex(const Certificate& certificate);

/// An answer's JSON object, with the keys `uncertified`, null or the shortfall, and `explanation` if one is
/// given.
std::string with_certificate_keys(std::string answer_json, const std::string& shortfall,
                                  const std::optional<std::string>& explanation);

}  // namespace tmesh

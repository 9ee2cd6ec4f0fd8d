// Makes a C++ function callable from the package, with positional arguments.
#pragma once

#include "records.hpp"
#include "watch.hpp"

namespace tmesh::python {

template <class Parameter>
auto argument(nb::handle value, Watch& watch) {
    if constexpr (std::is_same_v<Parameter, Control>) {
        return watch.control(value);
    } else if constexpr (std::is_same_v<Parameter, ReadOptions>) {
        return ReadOptions{.snap = from_python<std::optional<Rational>>(value[0]),
                           .functions = from_python<bool>(value[1]),
                           .on_note = watch.note_taker(),
                           .smoothness = from_python<std::optional<Smoothness>>(value[2]),
                           .smoothness_in_z = from_python<std::optional<int>>(value[3])};
    } else if constexpr (std::is_same_v<Parameter, std::string_view>) {
        return from_python<std::string>(value);
    } else if constexpr (requires { Parameter::extent; }) {
        return from_python<std::vector<typename Parameter::value_type>>(value);
    } else {
        return from_python<Parameter>(value);
    }
}

/// A span that the function returns must point into an argument.
template <class Result, class... Parameters>
void offer(nb::module_& module, const char* name, Result (*function)(Parameters...)) {
    module.def(name, [function](const nb::args& values) {
        if (values.size() != sizeof...(Parameters)) {
            throw nb::type_error("an argument is missing, or there is one too many");
        }
        Watch watch;
        const auto arguments = [&]<std::size_t... I>(std::index_sequence<I...> /*places*/) {
            return std::tuple<decltype(argument<std::remove_cvref_t<Parameters>>({}, watch))...>{
                argument<std::remove_cvref_t<Parameters>>(values[I], watch)...};
        }
        (std::index_sequence_for<Parameters...>());
        std::optional<Result> result;
        watch.run([&] { result.emplace(std::apply(function, arguments)); });
        return to_python(*result);
    });
}

void offer_meshes(nb::module_& module);
void offer_reports(nb::module_& module);
void offer_volumes(nb::module_& module);

}  // namespace tmesh::python

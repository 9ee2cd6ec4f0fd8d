// C++ values to Python and back. Structs become the classes of the same name in the package.
#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "tmesh/names.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh::python {

namespace nb = nanobind;

/// A name of the package, which is looked up late because the package imports this module.
nb::object from_package(const char* name);

/// Throws TypeError.
[[noreturn]] void refuse_type(nb::handle value, const char* expected);

/// `to` makes a Python object; `from` throws TypeError or InputError.
template <class T>
struct Convert;

template <class T>
nb::object to_python(const T& value) {
    return Convert<T>::to(value);
}

template <class T>
T from_python(nb::handle value) {
    return Convert<T>::from(value);
}

template <>
struct Convert<std::string> {
    static nb::object to(const std::string& text);
    static std::string from(nb::handle value);
};

template <>
struct Convert<Rational> {
    static nb::object to(const Rational& value);
    static Rational from(nb::handle value);
};

template <>
struct Convert<Integer> {
    static nb::object to(const Integer& value);
    static Integer from(nb::handle value);
};

/// A dict.
template <>
struct Convert<std::vector<NamedCoordinate>> {
    static nb::object to(const std::vector<NamedCoordinate>& names);
    static std::vector<NamedCoordinate> from(nb::handle value);
};

template <std::integral T>
struct Convert<T> {
    static nb::object to(T value) { return nb::cast(value); }
    static T from(nb::handle value) {
        if constexpr (std::is_same_v<T, bool>) {
            return static_cast<bool>(nb::bool_(value));
        } else {
            const auto number = from_python<Integer>(value);
            if (number < std::numeric_limits<T>::min() || number > std::numeric_limits<T>::max()) {
                throw InputError(number < 0 && std::is_unsigned_v<T> ? "a number is negative that cannot be"
                                                                     : "a number is too large");
            }
            return number.convert_to<T>();
        }
    }
};

template <class T>
struct Convert<std::optional<T>> {
    static nb::object to(const std::optional<T>& value) { return value ? to_python(*value) : nb::none(); }
    static std::optional<T> from(nb::handle value) {
        return value.is_none() ? std::nullopt : std::optional(from_python<T>(value));
    }
};

/// The items of any iterable but text.
nb::list items_of(nb::handle value);

template <class T>
struct Convert<std::span<const T>> {
    static nb::object to(std::span<const T> values) {
        nb::list list;
        for (const T& value : values) {
            list.append(to_python(value));
        }
        return list;
    }
};

template <class T>
struct Convert<std::vector<T>> : Convert<std::span<const T>> {
    static std::vector<T> from(nb::handle value) {
        std::vector<T> values;
        for (const nb::handle item : items_of(value)) {
            values.push_back(from_python<T>(item));
        }
        return values;
    }
};

template <class T, std::size_t N>
struct Convert<std::array<T, N>> {
    static nb::object to(const std::array<T, N>& values) {
        return std::apply([](const auto&... value) { return nb::make_tuple(to_python(value)...); }, values);
    }
    static std::array<T, N> from(nb::handle value) {
        auto values = from_python<std::vector<T>>(value);
        if (values.size() != N) {
            throw InputError("expected " + std::to_string(N) + " items, not " +
                             std::to_string(values.size()));
        }
        std::array<T, N> result{};
        std::ranges::move(values, result.begin());
        return result;
    }
};

template <class... Kinds>
struct Convert<std::variant<Kinds...>> {
    static nb::object to(const std::variant<Kinds...>& value) {
        return std::visit([](const auto& own) { return to_python(own); }, value);
    }
};

/// A tuple, or one integer for both axes.
template <class Pair>
requires std::same_as<Pair, Degree> || std::same_as<Pair, Smoothness>
struct Convert<Pair> {
    static nb::object to(const Pair& pair) { return nb::make_tuple(pair.x, pair.y); }
    static Pair from(nb::handle value) {
        if (!nb::hasattr(value, "__len__")) {
            return {from_python<int>(value)};
        }
        const auto [x, y] = from_python<std::array<int, 2>>(value);
        return {x, y};
    }
};

/// The name in the package of an enum, a struct or a class.
template <class T>
inline constexpr const char* python_name = nullptr;

template <NamedEnum Enum>
struct Convert<Enum> {
    static nb::object to(Enum value) {
        return from_package(python_name<Enum>)(to_python(std::string(name_of(value))));
    }
    static Enum from(nb::handle value) { return parse_name<Enum>(from_python<std::string>(value)); }
};

/// For a class whose Python form wraps the C++ value.
template <class T>
struct ConvertWrapped {
    static nb::object to(const T& value) {
        return from_package(python_name<T>).attr("_wrap")(nb::cast(value, nb::rv_policy::copy));
    }
    static T from(nb::handle value) {
        if (!nb::isinstance(value, from_package(python_name<T>))) {
            refuse_type(value, python_name<T>);
        }
        return nb::cast<T>(value.attr("_value"));
    }
};

/// `members` gives references to the members of a struct, and `names` their names with commas between them.
template <class T>
struct Members;

/// The attributes of an instance of this class, or the items of a tuple.
nb::list members_of(nb::handle value, const char* name, const char* names);
nb::object make_record(const char* name, const char* names, const nb::tuple& members);

template <class T>
requires requires {
    Members<T>::names;
}
struct Convert<T> {
    static nb::object to(const T& record) {
        return make_record(
            python_name<T>, Members<T>::names,
            std::apply([](const auto&... member) { return nb::make_tuple(to_python(member)...); },
                       Members<T>::members(record)));
    }
    static T from(nb::handle value) {
        using Tuple = decltype(Members<T>::members(std::declval<const T&>()));
        const nb::list members = members_of(value, python_name<T>, Members<T>::names);
        return [&]<std::size_t... I>(std::index_sequence<I...> /*places*/) {
            return T{from_python<std::remove_cvref_t<std::tuple_element_t<I, Tuple>>>(members[I])...};
        }
        (std::make_index_sequence<std::tuple_size_v<Tuple>>());
    }
};

}  // namespace tmesh::python

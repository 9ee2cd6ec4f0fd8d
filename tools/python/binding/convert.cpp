#include "convert.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace tmesh::python {
namespace {

nb::object checked(PyObject* result) {
    if (result == nullptr) {
        throw nb::python_error();
    }
    return nb::steal(result);
}

std::vector<std::string> split_names(std::string names) {
    std::replace(names.begin(), names.end(), ',', ' ');
    std::istringstream words(names);
    return {std::istream_iterator<std::string>(words), {}};
}

}  // namespace

nb::object from_package(const char* name) {
    return nb::module_::import_("tmesh").attr(name);
}

void refuse_type(nb::handle value, const char* expected) {
    throw nb::type_error(
        (std::string("expected ") + expected + ", not " + nb::type_name(value.type()).c_str()).c_str());
}

nb::object Convert<std::string>::to(const std::string& text) {
    return checked(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

std::string Convert<std::string>::from(nb::handle value) {
    if (!nb::isinstance<nb::str>(value) && !nb::isinstance<nb::bytes>(value)) {
        refuse_type(value, "str");
    }
    const nb::bytes bytes(nb::isinstance<nb::str>(value) ? value.attr("encode")("utf-8", "surrogateescape")
                                                         : nb::borrow(value));
    return {bytes.c_str(), bytes.size()};
}

// Through hexadecimal, since Python refuses long decimals.
nb::object Convert<Integer>::to(const Integer& value) {
    std::string digits(mpz_sizeinbase(value.backend().data(), 16) + 2, '\0');
    return checked(PyLong_FromString(mpz_get_str(digits.data(), 16, value.backend().data()), nullptr, 16));
}

Integer Convert<Integer>::from(nb::handle value) {
    Integer number;
    mpz_set_str(number.backend().data(), nb::str(checked(PyNumber_ToBase(value.ptr(), 16))).c_str(), 0);
    return number;
}

nb::object Convert<Rational>::to(const Rational& value) {
    return nb::module_::import_("fractions")
        .attr("Fraction")(to_python<Integer>(numerator(value)), to_python<Integer>(denominator(value)));
}

Rational Convert<Rational>::from(nb::handle value) {
    if (nb::isinstance<nb::str>(value)) {
        return parse_rational(from_python<std::string>(value));
    }
    const auto [top, bottom] =
        from_python<std::array<Integer, 2>>(from_package("_numbers").attr("ratio_of")(value));
    return Rational(top) / Rational(bottom);
}

nb::object Convert<std::vector<NamedCoordinate>>::to(const std::vector<NamedCoordinate>& names) {
    nb::dict dict;
    for (const auto& [name, value] : names) {
        dict[to_python(name)] = to_python(value);
    }
    return dict;
}

std::vector<NamedCoordinate> Convert<std::vector<NamedCoordinate>>::from(nb::handle value) {
    if (!nb::hasattr(value, "items")) {
        refuse_type(value, "a dict from names to numbers");
    }
    std::vector<NamedCoordinate> names;
    for (const nb::handle item : items_of(value.attr("items")())) {
        names.push_back({from_python<std::string>(item[0]), from_python<Rational>(item[1])});
    }
    return names;
}

nb::list items_of(nb::handle value) {
    if (nb::isinstance<nb::str>(value) || nb::isinstance<nb::bytes>(value)) {
        refuse_type(value, "a list");
    }
    return nb::list(value);
}

nb::list members_of(nb::handle value, const char* name, const char* names) {
    const std::vector<std::string> each = split_names(names);
    if (nb::isinstance<nb::tuple>(value) && nb::len(value) == each.size()) {
        return nb::list(value);
    }
    if (!nb::isinstance(value, from_package(name))) {
        refuse_type(value, name);
    }
    nb::list members;
    for (const std::string& member : each) {
        members.append(value.attr(member.c_str()));
    }
    return members;
}

nb::object make_record(const char* name, const char* names, const nb::tuple& members) {
    nb::dict arguments;
    for (const std::string& member : split_names(names)) {
        arguments[member.c_str()] = members[arguments.size()];
    }
    return from_package(name)(**arguments);
}

}  // namespace tmesh::python

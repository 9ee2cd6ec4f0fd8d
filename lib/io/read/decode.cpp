#include "io/read/decode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <iterator>

#include "io/read/text.hpp"
#include "tmesh/read.hpp"

namespace tmesh::reading {
namespace {

namespace utf = boost::locale::utf;

struct Encoding {
    std::size_t unit_bytes;
    bool big_endian;
};

/// By the byte-order mark, else by the zero bytes of a first character in ASCII.
Encoding encoding_of(std::string_view bytes) {
    const auto zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
    if (zero(0) && zero(1)) {
        return {4, true};
    }
    if (zero(2) && zero(3)) {
        return {4, false};
    }
    if (zero(0) || bytes.starts_with("\xFE\xFF")) {
        return {2, true};
    }
    return {zero(1) || bytes.starts_with("\xFF\xFE") ? 2U : 1U, false};
}

void refuse_containers(std::string_view bytes) {
    constexpr std::array<std::array<std::string_view, 2>, 6> containers{
        {{"\x1F\x8B", "is compressed with gzip twice: unpack it first"},
         {"\xFD\x37zXZ", "is compressed with xz: unpack it first"},
         {"PK\x03\x04", "is a zip archive or an office document, not plain text"},
         {"\x89HDF", "is in HDF5 format: export the basis as an .lr file"},
         {"%PDF-", "is a PDF: give its TikZ source"},
         {"{\\rtf", "is rich text (RTF): save it as plain text"}}};
    for (const auto& [magic, cause] : containers) {
        if (bytes.starts_with(magic)) {
            throw InputError("the file " + std::string(cause) + ". tmesh reads " + known_formats());
        }
    }
}

bool needs_no_decoding(std::string_view bytes) {
    // No early exit, so that the loop is vectorised.
    unsigned char unusual = 0;
    for (const char c : bytes) {
        unusual |=
            static_cast<unsigned char>((static_cast<signed char>(c) < ' ') & (c != '\n') & (c != '\t'));
    }
    return unusual == 0;
}

/// Takes code points one by one and writes their plain form.
class PlainText {
public:
    PlainText(std::string& text, SourceLine line) : text_(text), line_(line) {}

    void put(utf::code_point c) {
        const bool after_return = previous_ == '\r';
        previous_ = c;
        if (c == '\n' && after_return) {
            return;
        }
        if (c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029) {
            text_ += '\n';
            ++line_;
        } else if (c == 0) {
            refuse("the file is not text: it holds a zero byte");
        } else if (c == 0x2212 || (c >= 0x2010 && c <= 0x2014) || c == 0xFE63 || c == 0xFF0D) {
            text_ += '-';
        } else if (c == 0x2044 || c == 0x2215) {
            text_ += '/';
        } else if (c >= 0xFF01 && c <= 0xFF5E) {  // Full-width forms.
            text_ += static_cast<char>(c - 0xFEE0);
        } else if (is_blank(c)) {
            text_ += ' ';
        } else if (c != 0xFEFF && c != 0x200B && c != 0x200E && c != 0x200F && c != 0x2060) {
            utf::utf_traits<char>::encode(c, std::back_inserter(text_));
        }
    }

    [[noreturn]] void refuse(const char* cause) const {
        throw InputError(fmt::format("{}. tmesh reads {}", cause, known_formats()), line_);
    }

private:
    /// A thin space after a digit may group thousands, so it stays, and the number is refused.
    [[nodiscard]] bool is_blank(utf::code_point c) const {
        if (c == 0x2009 || c == 0x202F) {
            return text_.empty() || !is_digit(text_.back());
        }
        constexpr utf::code_point dos_end_of_file = 0x1A;
        return c == '\f' || c == '\v' || c == dos_end_of_file || c == 0xA0 || c == 0x3000 ||
               (c >= 0x2000 && c <= 0x200A);
    }

    std::string& text_;
    SourceLine line_;
    utf::code_point previous_ = 0;
};

void decode_narrow(std::string_view bytes, PlainText& text) {
    for (auto at = bytes.begin(); at != bytes.end();) {
        auto next = at;
        const utf::code_point c = utf::utf_traits<char>::decode(next, bytes.end());
        if (c == utf::illegal || c == utf::incomplete) {
            const auto byte = static_cast<unsigned char>(*at++);
            const bool dash = byte == 0x96 || byte == 0x97;
            text.put(dash ? '-' : byte);
        } else {
            text.put(c);
            at = next;
        }
    }
}

template <class Unit>
void decode_wide(std::string_view bytes, bool big_endian, PlainText& text) {
    std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
    for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
        const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
        units[i / sizeof(Unit)] |= static_cast<Unit>(Unit{static_cast<unsigned char>(bytes[i])} << 8 * place);
    }
    for (auto at = units.begin(); at != units.end();) {
        const utf::code_point c = utf::utf_traits<Unit>::decode(at, units.end());
        if (c == utf::illegal || c == utf::incomplete) {
            text.refuse("the file is not text, or its UTF-16 or UTF-32 is damaged");
        }
        text.put(c);
    }
    if (bytes.size() % sizeof(Unit) != 0) {
        text.refuse("the file is not text, or it ends in the middle of a character");
    }
}

}  // namespace

std::string_view decode(std::string_view bytes, std::string& storage, SourceLine first_line) {
    refuse_containers(bytes);
    if (needs_no_decoding(bytes)) {
        return bytes;
    }
    const Encoding encoding = encoding_of(bytes);
    storage.reserve(bytes.size() / encoding.unit_bytes);
    PlainText text(storage, first_line);
    if (encoding.unit_bytes == 1) {
        decode_narrow(bytes, text);
    } else if (encoding.unit_bytes == 2) {
        decode_wide<char16_t>(bytes, encoding.big_endian, text);
    } else {
        decode_wide<char32_t>(bytes, encoding.big_endian, text);
    }
    return storage;
}

}  // namespace tmesh::reading

#include <fmt/format.h>

#include <boost/locale/utf.hpp>

#include "tmesh/text.hpp"

namespace tmesh {

std::string printable(std::string_view text) {
    namespace utf = boost::locale::utf;
    std::string result;
    for (const char *next = text.data(), *const end = next + text.size(); next != end;) {
        const char* const start = next;
        const utf::code_point code = utf::utf_traits<char>::decode(next, end);
        if (code < 0x20 || (code >= 0x7f && code < 0xa0) || !utf::is_valid_codepoint(code)) {
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(*start));
            next = start + 1;
        } else {
            result.append(start, next);
        }
    }
    return result;
}

}  // namespace tmesh

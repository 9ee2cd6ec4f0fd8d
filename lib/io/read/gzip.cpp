#include "io/read/gzip.hpp"

#define ZLIB_CONST
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "tmesh/error.hpp"

namespace tmesh::reading {

std::string gunzipped(std::string_view bytes, std::size_t most) {
    constexpr int with_gzip_header = 16 + MAX_WBITS;
    constexpr std::size_t block_size = std::size_t{1} << 16;
    z_stream stream{};
    if (inflateInit2(&stream, with_gzip_header) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_streamp)> guard(&stream, inflateEnd);
    std::string text;
    std::vector<char> block(block_size);
    for (int status = Z_OK; status != Z_STREAM_END || is_gzip(bytes);) {
        if (status == Z_STREAM_END) {
            inflateReset(&stream);
        }
        const auto offered = static_cast<uInt>(std::min(bytes.size(), block_size));
        stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
        stream.avail_in = offered;
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block_size;
        status = inflate(&stream, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR) {
            throw std::bad_alloc();
        }
        if (status != Z_OK && status != Z_STREAM_END) {
            throw InputError(fmt::format("the gzip file is damaged: {}",
                                         stream.msg == nullptr ? "it is cut off" : stream.msg));
        }
        bytes.remove_prefix(offered - stream.avail_in);
        if (text.size() + block_size - stream.avail_out > most) {
            throw InputError(
                fmt::format("the gzip file unpacks to more than {} bytes: unpack it first", most));
        }
        text.append(block.data(), block_size - stream.avail_out);
    }
    // Tapes and some archivers pad with zeros.
    if (bytes.find_first_not_of('\0') != std::string_view::npos) {
        throw InputError("the gzip file is damaged: other data follow its end");
    }
    return text;
}

}  // namespace tmesh::reading

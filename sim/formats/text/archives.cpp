#include "sim/formats/text/text_file.hpp"
#include "sim/model/limits.hpp"

#include <array>
#include <zlib.h>

namespace bidwidth {
namespace {

constexpr std::string_view gzip_mark = "\x1F\x8B";

/// Concatenated gzip members give one text, as they do with gunzip.
std::string gunzipped(std::string& bytes, const Location& file) {
    constexpr int with_a_gzip_header = 16;
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + with_a_gzip_header) != Z_OK) throw std::bad_alloc{};
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer{&stream, inflateEnd};
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string text;
    std::array<char, 1U << 16U> block{};
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            file.reject("cut_short", "this gzip file is damaged or cut short; fetch it again");
        text.append(block.data(), block.size() - stream.avail_out);
        if (text.size() > limits::file_bytes)
            file.reject("limit", "this file unpacks to more than the limit of {} MB",
                        limits::file_bytes >> 20U);
        if (status != Z_STREAM_END) continue;
        // Tapes and some tools pad the end with zeros.
        if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string::npos)
            return text;
        inflateReset(&stream);
    }
}

void refuse_other_archives(std::string_view bytes, const Location& file) {
    using namespace std::string_view_literals;
    constexpr std::size_t tar_magic_offset = 257;
    const std::string_view tar_magic = bytes.substr(std::min(bytes.size(), tar_magic_offset));
    const bool is_a_zip = bytes.starts_with("PK\3\4");
    if (bytes.starts_with("\xD0\xCF\x11\xE0") ||
        (is_a_zip && (bytes.find("xl/work") != std::string_view::npos ||
                      bytes.find("opendocument.spreadsheet") != std::string_view::npos)))
        file.reject("workbook", "this is a workbook; open the sheet, and save it as CSV");
    const bool is_bzip2 = bytes.starts_with("BZh") && bytes.find("1AY&SY") == 4;
    if (is_a_zip || is_bzip2 || bytes.starts_with(gzip_mark) || bytes.starts_with("\xFD\x37zXZ") ||
        bytes.starts_with("\x28\xB5\x2F\xFD") || tar_magic.starts_with("ustar\0"sv) ||
        tar_magic.starts_with("ustar  \0"sv))
        file.reject(
            "archive",
            "this is an archive; unpack it first. Only gzipped text files are read directly");
}

} // namespace

std::string unpacked(std::string bytes, const Location& file) {
    if (bytes.starts_with(gzip_mark)) bytes = gunzipped(bytes, file);
    refuse_other_archives(bytes, file);
    return bytes;
}

} // namespace bidwidth

#include "sim/formats/text/text_file.hpp"

#include "sim/formats/text/words.hpp"
#include "sim/model/limits.hpp"

#include <array>
#include <cerrno>
#include <fstream>
#include <iconv.h>
#include <numeric>
#include <sstream>
#include <zlib.h>

namespace bidwidth {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_bytes = 1U << 16U;

struct Converted {
    std::string text; ///< up to the first byte that is not valid
    bool is_whole = true;
};

Converted to_utf8(std::string bytes, const std::string& encoding, const Location& file) {
    if ((std::reduce(bytes.begin(), bytes.end(), 0, std::bit_or{}) & 0x80) == 0 &&
        encoding == "UTF-8")
        return {std::move(bytes)}; // saves a long log a copy

    // To iconv, no name means the locale's encoding, and //IGNORE drops bad bytes.
    const bool is_a_name = !encoding.empty() && encoding.find('/') == std::string::npos;
    iconv_t opened = is_a_name ? iconv_open("UTF-8", encoding.c_str()) : nullptr;
    if (!is_a_name || reinterpret_cast<std::intptr_t>(opened) == -1)
        file.reject("unknown_encoding", "unknown encoding {}; `iconv -l` lists them",
                    in_quotes(encoding));
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter{opened,
                                                                                      iconv_close};
    Converted result;
    result.text.reserve(bytes.size());
    std::string block(block_bytes, '\0');
    char* input = bytes.data();
    for (std::size_t input_left = bytes.size(); input_left > 0 && result.is_whole;) {
        char* output = block.data();
        std::size_t output_left = block.size();
        result.is_whole =
            iconv(opened, &input, &input_left, &output, &output_left) != SIZE_MAX || errno == E2BIG;
        // Some converters hold a letter back, in case an accent follows.
        if (input_left == 0) iconv(opened, nullptr, nullptr, &output, &output_left);
        result.text.append(block.data(), output);
    }
    return result;
}

std::string encoding_of(std::string_view bytes, const Location& file, const Encodings& given) {
    for (const auto& [mark, name] : {std::pair{"\xEF\xBB\xBF"sv, "UTF-8"},
                                     {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                     {"\xFF\xFE"sv, "UTF-16LE"},
                                     {"\xFE\xFF"sv, "UTF-16BE"}}) {
        if (bytes.starts_with(mark)) return name;
    }
    if (!given.own.empty()) return given.own;
    const std::string declaration =
        lower_case(bytes.substr(0, bytes.starts_with("<?xml") ? bytes.find("?>") : 0));
    if (const std::size_t key = declaration.find("encoding="); key != std::string::npos) {
        const std::size_t name = declaration.find_first_not_of("\"'", key + "encoding="sv.size());
        const std::string rest = declaration.substr(std::min(name, declaration.size()));
        // A declaration that is legible as ASCII is not in UTF-16, whatever it says.
        return rest.starts_with("utf") ? "UTF-8" : rest.substr(0, rest.find_first_of("\"'"));
    }
    const bool is_unicode = !declaration.empty() || bytes.starts_with("# bidwidth {") ||
                            is_among(extension_of(file), {".yaml", ".yml", ".json"});
    return is_unicode || given.usual.empty() ? "UTF-8" : given.usual;
}

/// Converts CR and CRLF to LF. It also drops a NUL before a line end, which BRITE's C++ generator
/// writes.
void unify_line_ends(std::string& text) {
    std::size_t kept = std::min({text.find('\r'), text.find('\0'), text.size()});
    for (std::size_t next = kept; next < text.size(); ++next) {
        const char following = next + 1 < text.size() ? text[next + 1] : ' ';
        if (text[next] == '\r' && following == '\n') continue;
        if (text[next] == '\0' && (following == '\n' || following == '\r')) continue;
        text[kept++] = text[next] == '\r' ? '\n' : text[next];
    }
    text.resize(kept);
}

} // namespace

void Checksum::add(std::string_view bytes) {
    if (bytes.empty()) return; // zlib resets the CRC on a null pointer
    crc_ = static_cast<std::uint32_t>(
        crc32_z(crc_, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::string Checksum::text() const {
    return fmt::format("{:08x}", crc_);
}

void check_markup_size(const TextFile& file, std::string_view marks) {
    std::uint64_t count = 0;
    for (const char mark : marks)
        count += static_cast<std::uint64_t>(std::ranges::count(file.text, mark));
    if (file.text.size() <= limits::markup_bytes && count <= limits::values) return;
    file.start.reject("limit",
                      "this file is beyond the limit of {} MB or {} values; large lists of bidders "
                      "go in a CSV file",
                      limits::markup_bytes >> 20U, limits::values);
}

void check_nesting(std::size_t depth, const Location& where) {
    if (depth > limits::nesting)
        where.reject("too_deep", "nested deeper than the limit of {}", limits::nesting);
}

std::string_view without_byte_order_mark(std::string_view text) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    while (text.starts_with(mark)) text.remove_prefix(mark.size());
    return text;
}

std::string decoded_name(std::string bytes) {
    const bool is_utf8 = to_utf8(bytes, "UTF-8", {}).is_whole;
    return is_utf8 ? bytes : to_utf8(std::move(bytes), "ISO-8859-1", {}).text;
}

std::string extension_of(const Location& file) {
    const std::filesystem::path name = lower_case(file.source ? file.source->name : "");
    return (name.extension() == ".gz" ? name.stem() : name).extension();
}

TextFile decode_text(std::string bytes, const Location& start, const Encodings& encodings) {
    bytes = unpacked(std::move(bytes), start);
    const std::string encoding = encoding_of(bytes, start, encodings);
    auto [text, is_whole] = to_utf8(std::move(bytes), encoding, start);
    unify_line_ends(text);
    if (text.find('\0') != std::string::npos)
        start.reject("not_text",
                     "this has NUL bytes, so it is not text in {}; save it as plain text in UTF-8, "
                     "or name its encoding, as in `encoding: utf-16le`",
                     encoding);
    if (!is_whole)
        start.at(1 + static_cast<std::size_t>(std::ranges::count(text, '\n')), 0)
            .reject("wrong_encoding",
                    "this line is not in the encoding {}; save the file in UTF-8, or name its "
                    "encoding beside `file`, as in `encoding: windows-1252`",
                    encoding);
    text.erase(0, text.size() - without_byte_order_mark(text).size());
    return {start, std::move(text)};
}

TextFile read_text_file(const std::filesystem::path& file, const Location& named_at,
                        const Encodings& encodings) {
    const auto refuse = [&](const std::string& cause) -> InputError {
        return {named_at, "unreadable", "cannot read {}: {}", in_quotes(file.string()), cause};
    };
    const std::string too_large =
        fmt::format("it is larger than the limit of {} MB", limits::file_bytes >> 20U);
    std::error_code unknown;
    if (std::filesystem::is_directory(file, unknown)) throw refuse("it is a folder");
    const std::uintmax_t size = std::filesystem::file_size(file, unknown);
    if (!unknown && size > limits::file_bytes) throw refuse(too_large);

    std::ifstream stream{file, std::ios::binary};
    if (!stream) throw refuse(std::generic_category().message(errno));
    std::string bytes;
    if (!unknown) bytes.reserve(size);
    // A pipe has no size, so the limit is checked while reading as well.
    std::array<char, block_bytes> block{};
    while (stream.read(block.data(), block.size()) || stream.gcount() > 0) {
        if (bytes.size() >= limits::file_bytes) throw refuse(too_large);
        bytes.append(block.data(), static_cast<std::size_t>(stream.gcount()));
    }
    if (stream.bad()) throw refuse(std::generic_category().message(errno));
    return decode_text(std::move(bytes), Location::of_file(file), encodings);
}

std::string raw_text_of(const std::filesystem::path& file) {
    return (std::ostringstream{} << std::ifstream{file, std::ios::binary}.rdbuf()).str();
}

} // namespace bidwidth

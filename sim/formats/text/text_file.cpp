#include "sim/formats/text/text_file.hpp"

#include "sim/model/limits.hpp"

#include <array>
#include <cerrno>
#include <fstream>
#include <iconv.h>
#include <sstream>
#include <zlib.h>

namespace bidwidth {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_bytes = 1U << 16U;

/// Empty if the bytes are not valid in that encoding.
std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter{opened,
                                                                                      iconv_close};
    std::string text;
    text.reserve(bytes.size());
    std::string block(std::min(block_bytes, (4 * bytes.size()) + 4), '\0');
    char* input = bytes.data();
    for (std::size_t input_left = bytes.size(); input_left > 0;) {
        char* output = block.data();
        std::size_t output_left = block.size();
        const std::size_t result = iconv(opened, &input, &input_left, &output, &output_left);
        if (result == static_cast<std::size_t>(-1) && errno != E2BIG) return std::nullopt;
        text.append(block.data(), output);
    }
    return text;
}

bool is_ascii(std::string_view bytes) {
    unsigned char all = 0;
    for (const char byte : bytes) all |= static_cast<unsigned char>(byte);
    return all < 0x80;
}

/// Detects UTF-16 or UTF-32 from the byte-order mark, or from the zero bytes of a first character
/// in ASCII. Null for other encodings.
const char* wide_encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    if (bytes.size() >= 4 && bytes.substr(1, 2) == "\0\0"sv && (bytes[0] == 0) != (bytes[3] == 0))
        return bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE";
    if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

/// Windows-1252 leaves five bytes unassigned. As in browsers, each maps to the code point of the
/// same value.
std::string from_windows_1252(std::string_view bytes) {
    constexpr std::string_view unassigned = "\x81\x8D\x8F\x90\x9D";
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = std::min(bytes.find_first_of(unassigned), bytes.size());
        std::string assigned{bytes.substr(0, length)};
        if (length > 0) text += to_utf8(assigned, "WINDOWS-1252").value_or("");
        if (length < bytes.size()) text += {'\xC2', bytes[length]};
        bytes.remove_prefix(std::min(length + 1, bytes.size()));
    }
    return text;
}

std::string declared_encoding(std::string_view bytes) {
    constexpr std::string_view key = "encoding=";
    const std::string_view declaration =
        bytes.substr(0, bytes.starts_with("<?xml") ? bytes.find("?>") : 0);
    const std::size_t found = declaration.find(key);
    if (found == std::string_view::npos || found + key.size() == declaration.size()) return "";
    const std::string_view name = declaration.substr(found + key.size() + 1);
    return std::string{name.substr(0, name.find_first_of("\"'/"))};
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
    throw InputError{file.start, "limit",
                     "this file is beyond the limit of {} MB or {} values; large lists of bidders "
                     "go in a CSV file",
                     limits::markup_bytes >> 20U, limits::values};
}

void check_nesting(std::size_t depth, const Location& where) {
    if (depth > limits::nesting)
        throw InputError{where, "too_deep", "nested deeper than the limit of {}", limits::nesting};
}

std::string_view without_byte_order_mark(std::string_view text) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    while (text.starts_with(mark)) text.remove_prefix(mark.size());
    return text;
}

std::string decoded_name(std::string bytes) {
    for (const char* const encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
        if (std::optional<std::string> text = to_utf8(bytes, encoding)) return std::move(*text);
    }
    return bytes;
}

TextFile decode_text(std::string bytes, const Location& start, Notes& notes) {
    bytes = unpacked(std::move(bytes), start);
    const char* const wide = wide_encoding_of(bytes);
    const std::string declared = declared_encoding(bytes);
    std::optional<std::string> text = wide == nullptr && is_ascii(bytes)
                                          ? std::exchange(bytes, {})
                                          : to_utf8(bytes, wide != nullptr ? wide : "UTF-8");
    if (!text && !declared.empty()) text = to_utf8(bytes, declared.c_str());
    if (!text && wide == nullptr) {
        text = from_windows_1252(bytes);
        add_note(notes, start, "not_utf8", "not UTF-8, so it is read as Windows-1252");
    }
    if (text) unify_line_ends(*text);
    if (!text || text->find('\0') != std::string::npos) {
        throw InputError{start, "not_text",
                         "this is not a text file; save it as plain text in UTF-8"};
    }
    text->erase(0, text->size() - without_byte_order_mark(*text).size());
    return {start, std::move(*text)};
}

TextFile read_text_file(const std::filesystem::path& file, const Location& named_at, Notes& notes) {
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
    return decode_text(std::move(bytes), Location::of_file(file), notes);
}

std::string raw_text_of(const std::filesystem::path& file) {
    return (std::ostringstream{} << std::ifstream{file, std::ios::binary}.rdbuf()).str();
}

} // namespace bidwidth

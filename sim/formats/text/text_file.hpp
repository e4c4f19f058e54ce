#pragma once

#include "sim/formats/text/input_error.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace bidwidth {

/// CRC-32. It detects accidental changes, not forgery.
class Checksum {
public:
    void add(std::string_view bytes);
    /// Eight hexadecimal digits.
    std::string text() const;

private:
    std::uint32_t crc_ = 0;
};

/// A file's text as UTF-8 with LF line ends, however it was saved.
struct TextFile {
    Location start;
    std::string text;
};

/// What the user says of a file's encoding. Either may be empty.
struct Encodings {
    std::string own{};   ///< of this file, whatever its format declares
    std::string usual{}; ///< of the files whose format declares none
};

/// `named_at` is the input that names the file, for error messages.
TextFile read_text_file(const std::filesystem::path& file, const Location& named_at,
                        const Encodings& encodings = {});

/// Refuses a file with too many bytes or values before a parser allocates memory for it. Each
/// occurrence of a character in `marks` counts as one value.
void check_markup_size(const TextFile& file, std::string_view marks);
void check_nesting(std::size_t depth, const Location& where);

/// Drops UTF-8's byte-order mark, however often it repeats.
std::string_view without_byte_order_mark(std::string_view text);

/// A file's name or an argument as UTF-8, so that results can store it.
std::string decoded_name(std::string bytes);

/// In lower case, with its dot, and without any `.gz`.
std::string extension_of(const Location& file);

/// The bytes may be gzipped. Nothing is detected, since detectors garble short files.
TextFile decode_text(std::string bytes, const Location& start, const Encodings& encodings = {});

/// Decompresses gzip and returns other bytes unchanged. Refuses workbooks and other archives.
std::string unpacked(std::string bytes, const Location& file);

/// Decodes XML, Latin-1 and numeric entities. Any other & is kept, since the Topology Zoo's strings
/// have unescaped ones.
std::string decode_entities(std::string_view text);

/// As they are. Empty if the file cannot be read.
std::string raw_text_of(const std::filesystem::path& file);

} // namespace bidwidth

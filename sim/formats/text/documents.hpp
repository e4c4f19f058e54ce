#pragma once

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/value.hpp"

namespace bidwidth {

/// One YAML document, with aliases and merge keys applied. Scalars stay text.
Value parse_yaml(const TextFile& file);

/// YAML from the command line. Errors name the option instead of a line and column.
Value parse_yaml_option(const std::string& text, const Location& option);

/// YAML that parse_yaml reads back as the same value. Small parts share a line.
std::string yaml_text(const Value& value);
enum class Quotes : bool { if_needed, always };
/// Like yaml_text, but on one line and with no line end. `quotes` applies to a value that is text.
std::string yaml_line(const Value& value, Quotes quotes = Quotes::if_needed);
/// An upper bound on what parse_yaml would count against limits::values.
std::uint64_t yaml_weight(const Value& value);

/// Numbers and booleans are kept as text, as in parse_yaml. Python's NaN becomes empty text.
Value parse_json(const TextFile& file);

/// JSON on one line. Text that spells a number or a boolean is written without quotes.
std::string json_line(const Value& value);

/// A file of the Combinatorial Auction Test Suite, as a scenario would list it.
struct CatsAuction {
    Value goods; ///< their numbers
    Value bidders;
};

bool looks_like_cats(std::string_view text);
CatsAuction read_cats(const TextFile& file, Notes& notes);

struct XmlElement {
    std::string name; ///< without a namespace prefix
    Value attributes; ///< a map, with the element's position
    Value text;       ///< its own text, without that of its children
    std::vector<XmlElement> children;

    /// Null if there is none.
    const XmlElement* child(std::string_view child_name) const;
    const XmlElement& require(std::string_view child_name) const;
    const Value& attribute(std::string_view key) const;
    /// All descendants that are reached by following this path of child names.
    std::vector<const XmlElement*> all(std::initializer_list<std::string_view> path) const;
};

/// The root element.
XmlElement parse_xml(const TextFile& file);

} // namespace bidwidth

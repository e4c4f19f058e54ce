#pragma once

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/value.hpp"

namespace bidwidth {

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

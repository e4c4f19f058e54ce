#pragma once

#include "sim/text/text_file.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

struct XmlElement {
    std::string name; ///< without a namespace prefix
    Value attributes; ///< a map, which stands where the element does
    Value text;       ///< what it holds besides elements
    std::vector<XmlElement> children;

    /// Null if there is none.
    const XmlElement* child(std::string_view child_name) const;
    const XmlElement& require(std::string_view child_name) const;
    const Value& attribute(std::string_view key) const;
    /// The elements of that name at the end of a path of children.
    std::vector<const XmlElement*> all(std::initializer_list<std::string_view> path) const;
};

/// The root element.
XmlElement parse_xml(const TextFile& file);

} // namespace bidwidth

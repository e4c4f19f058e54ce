#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/words.hpp"

#include <pugixml.hpp>

namespace bidwidth {
namespace {

XmlElement convert(const pugi::xml_node& node, LineIndex& lines, std::size_t depth) {
    const Location where =
        lines.at(static_cast<std::size_t>(std::max<std::ptrdiff_t>(node.offset_debug() - 1, 0)));
    check_nesting(depth, where);
    std::vector<Value::Entry> attributes;
    for (const pugi::xml_attribute& attribute : node.attributes())
        attributes.push_back(
            {Value::text(attribute.name(), where), Value::text(attribute.value(), where)});
    std::string text;
    std::vector<XmlElement> children;
    for (const pugi::xml_node& child : node.children()) {
        if (child.type() == pugi::node_element) {
            children.push_back(convert(child, lines, depth + 1));
        } else {
            text += child.value();
        }
    }
    return {std::string{split(node.name(), ':').back()}, Value::map(std::move(attributes), where),
            Value::text(std::string{trimmed(text)}, where), std::move(children)};
}

} // namespace

const XmlElement* XmlElement::child(std::string_view child_name) const {
    const auto found = std::ranges::find(children, child_name, &XmlElement::name);
    return found == children.end() ? nullptr : &*found;
}

const XmlElement& XmlElement::require(std::string_view child_name) const {
    const XmlElement* const found = child(child_name);
    if (found == nullptr)
        attributes.reject("missing_key", "<{}> has no <{}>; add it", name, child_name);
    return *found;
}

const Value& XmlElement::attribute(std::string_view key) const {
    if (attributes[key].is_nothing())
        attributes.reject("missing_key", "<{}> has no `{}`; add it", name, key);
    return attributes[key];
}

std::vector<const XmlElement*> XmlElement::all(std::initializer_list<std::string_view> path) const {
    std::vector<const XmlElement*> level{this};
    for (const std::string_view step : path) {
        std::vector<const XmlElement*> below;
        for (const XmlElement* const parent : level) {
            for (const XmlElement& element : parent->children) {
                if (element.name == step) below.push_back(&element);
            }
        }
        level = std::move(below);
    }
    return level;
}

XmlElement parse_xml(const TextFile& file) {
    check_markup_size(file, "<=");
    pugi::xml_document document;
    const pugi::xml_parse_result result = document.load_buffer(
        file.text.data(), file.text.size(), pugi::parse_default, pugi::encoding_utf8);
    LineIndex lines{file};
    if (!result)
        lines.at(static_cast<std::size_t>(result.offset))
            .reject("bad_xml", "not valid XML ({}); is the file cut short?", result.description());
    return convert(document.document_element(), lines, 1);
}

} // namespace bidwidth

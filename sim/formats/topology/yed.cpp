#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"

#include <cmath>

namespace bidwidth {
namespace {

void gather_below(const XmlElement& parent, const Words& names,
                  std::vector<const XmlElement*>& found) {
    for (const XmlElement& child : parent.children) {
        if (is_among(child.name, names)) found.push_back(&child);
        gather_below(child, names, found);
    }
}

/// Searches the owner's <data> at any depth, since each kind of shape has its own element.
std::vector<const XmlElement*> drawn_parts(const XmlElement& owner, const Words& names) {
    std::vector<const XmlElement*> found;
    for (const XmlElement* const data : owner.all({"data"})) gather_below(*data, names, found);
    return found;
}

/// yEd Live writes <Label Text="..."> or <Label.Text>.
std::vector<Value> graphml_labels(const XmlElement& owner) {
    std::vector<Value> labels;
    for (const XmlElement* const part :
         drawn_parts(owner, {"NodeLabel", "EdgeLabel", "Label", "Label.Text"})) {
        const Value* const attribute = part->attributes.find("Text");
        const Value& label = attribute != nullptr ? *attribute : part->text;
        if (!label.text().empty()) labels.push_back(label);
    }
    return labels;
}

std::vector<Value> gml_labels(const Value& owner) {
    std::vector<Value> labels;
    for (const auto& [key, part] : owner.entries()) {
        const Value* const text = key.text() == "LabelGraphics" ? part.find("text") : nullptr;
        if (text != nullptr) labels.push_back(*text);
    }
    return labels;
}

/// A label is broken into lines only to fit its box.
std::string first_on_one_line(const std::vector<Value>& labels) {
    std::string line{labels.empty() ? "" : trimmed(labels.front().text())};
    std::ranges::replace(line, '\n', ' ');
    return line;
}

std::optional<double> drawn_number(const Value& owner, const Words& keys) {
    for (const std::string_view key : keys) {
        if (const Value* const value = owner.find(key)) return parse_number(value->text());
    }
    return std::nullopt;
}

bool has_arrowhead(const Value& owner, std::string_view key) {
    const Value* const shape = owner.find(key);
    return shape != nullptr && shape->text() != "none";
}

} // namespace

DrawnNode drawn_graphml_node(const XmlElement& node) {
    DrawnNode drawn{first_on_one_line(graphml_labels(node)), {}};
    const std::vector<const XmlElement*> boxes = drawn_parts(node, {"Geometry", "RectD"});
    if (boxes.empty()) return drawn;
    const Value& box = boxes.front()->attributes;
    const std::optional<double> left = drawn_number(box, {"x", "X"});
    const std::optional<double> top = drawn_number(box, {"y", "Y"});
    if (!left || !top) return drawn;
    const double across = *left + (drawn_number(box, {"width", "Width"}).value_or(0) / 2);
    const double down = *top + (drawn_number(box, {"height", "Height"}).value_or(0) / 2);
    if (std::isfinite(across) && std::isfinite(down)) drawn.position = {across, 0 - down};
    return drawn;
}

DrawnEdge drawn_graphml_edge(const XmlElement& edge) {
    DrawnEdge drawn{graphml_labels(edge), {}};
    for (const XmlElement* const arrows : drawn_parts(edge, {"Arrows"})) {
        drawn.way = way_of_arrows(has_arrowhead(arrows->attributes, "source"),
                                  has_arrowhead(arrows->attributes, "target"));
    }
    return drawn;
}

DrawnNode drawn_gml_node(const Value& node, bool is_from_yed) {
    DrawnNode drawn{first_on_one_line(gml_labels(node)), {}};
    const Value* const graphics = node.find("graphics");
    if (graphics == nullptr) return drawn;
    const std::optional<double> x = drawn_number(*graphics, {"x"});
    const std::optional<double> y = drawn_number(*graphics, {"y"});
    if (x && y) drawn.position = {*x, is_from_yed ? 0 - *y : *y};
    return drawn;
}

DrawnEdge drawn_gml_edge(const Value& edge, bool is_from_yed) {
    DrawnEdge drawn{gml_labels(edge), {}};
    const Value* const graphics = edge.find("graphics");
    if (graphics == nullptr) return drawn;
    if (const Value* const ends = graphics->find("arrow")) {
        drawn.way = way_of_arrows(is_among(ends->text(), {"first", "both"}),
                                  is_among(ends->text(), {"last", "both"}));
    } else if (is_from_yed || graphics->find("targetArrow") != nullptr) {
        drawn.way = way_of_arrows(has_arrowhead(*graphics, "sourceArrow"),
                                  has_arrowhead(*graphics, "targetArrow"));
    }
    return drawn;
}

Value with_labels(const Value& attributes, const DrawnEdge& drawn) {
    if (drawn.labels.empty()) return attributes;
    std::vector<Value::Entry> entries{attributes.entries().begin(), attributes.entries().end()};
    for (const Value& label : drawn.labels) entries.push_back(entry("label", label));
    return Value::map(std::move(entries), attributes.where());
}

} // namespace bidwidth

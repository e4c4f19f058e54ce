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
        if (key.text() == "LabelGraphics" && part["text"].is_text()) labels.push_back(part["text"]);
    }
    return labels;
}

/// A label is broken into lines only to fit its box.
std::string first_on_one_line(const std::vector<Value>& labels) {
    std::string line{labels.empty() ? "" : trimmed(labels.front().text())};
    std::ranges::replace(line, '\n', ' ');
    return line;
}

/// yEd Live capitalizes its keys.
std::optional<double> drawn_number(const Value& owner, std::string key) {
    if (owner.find(key) == nullptr) key[0] = static_cast<char>(key[0] - 'a' + 'A');
    return parse_number(owner[key].text());
}

Way drawn_way(const Value& owner, std::string_view source, std::string_view target) {
    return way_of_arrows(!is_among(owner[source].text(), {"", "none"}),
                         !is_among(owner[target].text(), {"", "none"}));
}

} // namespace

DrawnNode drawn_graphml_node(const XmlElement& node) {
    DrawnNode drawn{first_on_one_line(graphml_labels(node)), {}};
    const std::vector<const XmlElement*> boxes = drawn_parts(node, {"Geometry", "RectD"});
    if (boxes.empty()) return drawn;
    const Value& box = boxes.front()->attributes;
    const std::optional<double> left = drawn_number(box, "x");
    const std::optional<double> top = drawn_number(box, "y");
    if (!left || !top) return drawn;
    const double across = *left + (drawn_number(box, "width").value_or(0) / 2);
    const double down = *top + (drawn_number(box, "height").value_or(0) / 2);
    if (std::isfinite(across) && std::isfinite(down)) drawn.position = {across, 0 - down};
    return drawn;
}

DrawnEdge drawn_graphml_edge(const XmlElement& edge) {
    DrawnEdge drawn{graphml_labels(edge), {}};
    for (const XmlElement* const arrows : drawn_parts(edge, {"Arrows"}))
        drawn.way = drawn_way(arrows->attributes, "source", "target");
    return drawn;
}

DrawnNode drawn_gml_node(const Value& node, bool is_from_yed) {
    DrawnNode drawn{first_on_one_line(gml_labels(node)), {}};
    const std::optional<double> x = parse_number(node["graphics"]["x"].text());
    const std::optional<double> y = parse_number(node["graphics"]["y"].text());
    if (x && y) drawn.position = {*x, is_from_yed ? 0 - *y : *y};
    return drawn;
}

DrawnEdge drawn_gml_edge(const Value& edge, bool is_from_yed) {
    DrawnEdge drawn{gml_labels(edge), {}};
    const Value& graphics = edge["graphics"];
    if (const std::string& ends = graphics["arrow"].text(); !ends.empty()) {
        drawn.way =
            way_of_arrows(is_among(ends, {"first", "both"}), is_among(ends, {"last", "both"}));
    } else if ((is_from_yed && graphics.is_map()) || graphics["targetArrow"].is_text()) {
        drawn.way = drawn_way(graphics, "sourceArrow", "targetArrow");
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

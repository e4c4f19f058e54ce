#include "sim/model/printable.hpp"

#include "algorithms/graph/service/paths.hpp"

#include <boost/locale/utf.hpp>
#include <fmt/format.h>

#include <set>

namespace bidwidth {
namespace {

std::string spelt_out(std::string_view text, bool keeps_lines) {
    if (std::ranges::all_of(text,
                            [](char letter) -> bool { return letter >= ' ' && letter <= '~'; }))
        return std::string{text};
    namespace utf = boost::locale::utf;
    std::string shown;
    for (const char* next = text.data(); next != text.data() + text.size();) {
        const char* const start = next;
        const utf::code_point letter =
            utf::utf_traits<char>::decode(next, text.data() + text.size());
        const bool is_layout = keeps_lines && (letter == '\n' || letter == '\t');
        const bool is_control = letter < ' ' || (letter >= 0x7F && letter < 0xA0) ||
                                letter == 0xFFFE || letter == 0xFFFF;
        if (letter != utf::illegal && letter != utf::incomplete && (is_layout || !is_control)) {
            shown.append(start, next);
        } else {
            shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(*start));
            next = start + 1;
        }
    }
    return shown;
}

std::string tree_text(const Topology& topology, const Route& tree, NodeId source) {
    std::string text = topology.nodes[source].name;
    std::set reached{source};
    NodeId last = source;
    for (const LinkId id : tree) {
        Link link = topology.network.links()[id];
        if (reached.contains(link.to)) std::swap(link.from, link.to);
        if (link.from != last) text += ", " + topology.nodes[link.from].name;
        text += " → " + topology.nodes[link.to].name;
        if (std::ranges::count(topology.network.arcs_from(link.from), link.to, &Arc::neighbour) > 1)
            text += " (link " + topology.link_names[id] + ')';
        reached.insert(last = link.to);
    }
    return text;
}

} // namespace

std::string printable(std::string_view text) {
    return spelt_out(text, false);
}

std::string printable_lines(std::string_view text) {
    return spelt_out(text, true);
}

std::string in_quotes(std::string_view text) {
    constexpr std::size_t longest = 200;
    std::size_t end = std::min(text.size(), longest);
    while (end < std::min(text.size(), 2 * longest) &&
           boost::locale::utf::utf_traits<char>::is_trail(text[end]))
        ++end;
    return '"' + printable(text.substr(0, end)) + (end < text.size() ? "...\"" : "\"");
}

std::string route_text(const Topology& topology, const Route& route,
                       std::span<const NodeId> terminals) {
    const RouteParts parts = split_route(topology.network, route, terminals);
    const std::string working = tree_text(topology, parts.working, terminals.front());
    return parts.backup.empty()
               ? working
               : working + ", backup " + tree_text(topology, parts.backup, terminals.front());
}

std::string link_text(const Topology& topology, LinkId link) {
    const Link& ends = topology.network.links()[link];
    return fmt::format("{} ({} {} {})", topology.link_names[link], topology.nodes[ends.from].name,
                       topology.network.directed() ? "→" : "–", topology.nodes[ends.to].name);
}

} // namespace bidwidth

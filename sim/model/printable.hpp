#pragma once

#include "sim/model/topology.hpp"

#include <string>

namespace bidwidth {

/// One line of text that is safe to print on a terminal. Control characters, and bytes that are not
/// UTF-8, are escaped as in \x1b.
std::string printable(std::string_view text);
/// Like `printable`, but line breaks and tabs stay. The result is also valid in XML.
std::string printable_lines(std::string_view text);

/// Bytes that are not UTF-8 are replaced. Without an indent it is one line.
template <class Json>
std::string json_text(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// A user's text for a message: printable, in quotes, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// By node names, as in "a → b → c, b → d", and with ", backup ..." for a protected pair.
std::string route_text(const Topology& topology, const Route& route,
                       std::span<const NodeId> terminals);
/// As in "south (Denver – Houston)", with an arrow if it is one-way.
std::string link_text(const Topology& topology, LinkId link);

} // namespace bidwidth

#pragma once

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/value.hpp"

namespace bidwidth {

/// Whether the text holds GML's `graph [`, after at most a header of `key value` pairs.
bool looks_like_gml(std::string_view text);

/// GML as nested maps. Keys repeat, as `node` and `edge` do, and entities are decoded.
Value parse_gml(const TextFile& file);

// Boost's read_graphviz is not used: it sorts the nodes by name, so that n10 precedes n2, and it
// keeps no line numbers for messages.

/// A graph with its subgraphs flattened and its defaults applied, in the order of the file.
struct DotGraph {
    std::string name;
    bool is_directed = false;
    std::vector<Value> nodes; ///< maps of attributes, with `id`
    std::vector<Value> edges; ///< with `source` and `target`
};

/// Whether the text opens as `graph {` or `strict digraph NAME {` does.
bool looks_like_dot(const TextFile& file);

DotGraph parse_dot(const TextFile& file);

} // namespace bidwidth

#pragma once

#include "sim/text/text_file.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

/// Whether the text holds GML's `graph [`, after at most a header of `key value` pairs.
bool looks_like_gml(std::string_view text);

/// GML as nested maps. Keys repeat, as `node` and `edge` do, and entities are decoded.
Value parse_gml(const TextFile& file);

} // namespace bidwidth

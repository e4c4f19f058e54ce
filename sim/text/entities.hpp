#pragma once

#include <string>
#include <string_view>

namespace bidwidth {

/// Decodes the entities of XML and of Latin-1, and numbered ones. An & that starts none stays,
/// since the Topology Zoo's strings hold bare ones.
std::string decode_entities(std::string_view text);

} // namespace bidwidth

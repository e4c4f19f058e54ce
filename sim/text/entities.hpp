#pragma once

#include <string>
#include <string_view>

namespace bidwidth {

/// Decodes XML, Latin-1 and numeric entities. Any other & is kept, since the Topology Zoo's strings
/// have unescaped ones.
std::string decode_entities(std::string_view text);

} // namespace bidwidth

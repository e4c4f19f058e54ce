#pragma once

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/value.hpp"

namespace bidwidth {

/// A file of the Combinatorial Auction Test Suite, as a scenario would list it.
struct CatsAuction {
    Value goods; ///< their numbers
    Value bidders;
};

bool looks_like_cats(std::string_view text);
CatsAuction read_cats(const TextFile& file, Notes& notes);

} // namespace bidwidth

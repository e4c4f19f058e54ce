#pragma once

#include "sim/formats/tables/columns.hpp"
#include "sim/model/network_market.hpp"
#include "sim/scenario/network/time_reader.hpp"

namespace bidwidth {

/// How an optional attribute of a network bidder is read from lists and tables, and drawn by
/// generators.
struct BidderAttribute {
    std::string_view key;

    /// Null for an attribute that can only be drawn.
    void (*read)(const Field& field, const TimeReader& times, Bidder& bidder) = nullptr;

    // For generated bidders. The functions are null if it cannot be drawn.
    std::string_view stated_default{}; ///< written into the stored scenario, if not empty
    /// Returns none if the field asks for Bidder's default.
    std::optional<Distribution> (*read_draws)(const Field& field,
                                              const TimeReader& times) = nullptr;
    void (*assign_drawn)(double drawn, Bidder& bidder) = nullptr;
    Stream stream{};
};

/// Adds the keys of the attributes that a generator can draw.
Words with_drawn_attributes(Words keys);

void read_attributes(const Record& fields, const TimeReader& times, Bidder& bidder);
std::vector<AttributeDraw> read_attribute_draws(Fields& settings, const TimeReader& times);

} // namespace bidwidth

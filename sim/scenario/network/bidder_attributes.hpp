#pragma once

#include "sim/formats/tables/csv_table.hpp"
#include "sim/scenario/network/time_reader.hpp"
#include "sim/model/network_market.hpp"
#include "sim/formats/text/fields.hpp"

#include <variant>

namespace bidwidth {

/// std::monostate means that the bidder has not set the attribute.
using AttributeValue = std::variant<std::monostate, bool, std::uint64_t, Time, Delay, Label>;

/// An optional attribute of a network bidder, besides its terminals, demand and value. Lists, CSV
/// files, generators, bids.csv, plug-ins and the audit all use the table of these.
struct BidderAttribute {
    enum class ToPlugins : std::uint8_t { unless_default, always, never };

    std::string_view key;
    Words synonyms{}; ///< other headings that a CSV file may give it
    bool is_a_number = true;
    /// Null for an attribute that can only be drawn.
    void (*read)(const Field& field, const TimeReader& times, Bidder& bidder) = nullptr;
    /// Null for an attribute that is converted before any auction, as max_stretch is to max_delay.
    AttributeValue (*get)(const Bidder& bidder) = nullptr;
    ToPlugins to_plugins = ToPlugins::unless_default;

    // For generated bidders. The functions are null if it cannot be drawn.
    std::string_view stated_default{}; ///< written into the stored scenario, if not empty
    /// Returns none if the field asks for Bidder's default.
    std::optional<Distribution> (*read_draws)(const Field& field,
                                              const TimeReader& times) = nullptr;
    void (*assign_drawn)(double drawn, Bidder& bidder) = nullptr;
    Stream stream{};

    bool is_default_in(const Bidder& bidder) const { return get(bidder) == get(Bidder{}); }
};

/// In the order of their columns in bids.csv, so new ones go last.
const std::vector<BidderAttribute>& bidder_attributes();

/// Adds the attributes' columns and their synonyms.
TableColumns with_attribute_columns(TableColumns columns);
/// Adds the keys of the attributes that a generator can draw.
Words with_drawn_attributes(Words keys);

void read_attributes(const Fields& fields, const TimeReader& times, Bidder& bidder);
std::vector<AttributeDraw> read_attribute_draws(Fields& settings, const TimeReader& times);

/// The value as a scenario would spell it. Empty for std::monostate.
std::string scenario_text(const AttributeValue& value);

} // namespace bidwidth

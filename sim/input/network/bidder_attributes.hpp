#pragma once

#include "sim/input/csv_table.hpp"
#include "sim/input/network/time_reader.hpp"
#include "sim/model/network_market.hpp"
#include "sim/text/fields.hpp"

#include <variant>

namespace bidwidth {

/// The monostate is an attribute that a bidder leaves open.
using AttributeValue = std::variant<std::monostate, bool, std::uint64_t, Time, Delay, Label>;

/// Something that a bidder on a network may state, besides its terminals, demand and value.
/// Lists, CSV files, generators, bids.csv, plug-ins and the audit all go by these rows.
struct BidderAttribute {
    enum class ToPlugins : std::uint8_t { unless_default, always, never };

    std::string_view key;
    Words synonyms{}; ///< other headings that a CSV file may give it
    bool is_a_number = true;
    /// Null for an attribute that can only be drawn.
    void (*read)(const Field& field, const TimeReader& times, Bidder& bidder) = nullptr;
    /// Null for an attribute that becomes another before any auction.
    AttributeValue (*get)(const Bidder& bidder) = nullptr;
    ToPlugins to_plugins = ToPlugins::unless_default;

    // For generated bidders. The functions are null if it cannot be drawn.
    std::string_view stated_default{}; ///< written into the stored scenario, if not empty
    /// Empty where the field asks for Bidder's default.
    std::optional<Distribution> (*read_draws)(const Field& field,
                                              const TimeReader& times) = nullptr;
    void (*assign_drawn)(double drawn, Bidder& bidder) = nullptr;
    Stream stream{};

    bool is_default_in(const Bidder& bidder) const { return get(bidder) == get(Bidder{}); }
};

/// In the order of their columns in bids.csv, so new ones go last.
const std::vector<BidderAttribute>& bidder_attributes();

/// These columns, and those of the attributes with their synonyms.
TableColumns with_attribute_columns(TableColumns columns);
/// These keys, and those of the attributes that can be drawn.
Words with_drawn_attributes(Words keys);

void read_attributes(const Fields& fields, const TimeReader& times, Bidder& bidder);
std::vector<AttributeDraw> read_attribute_draws(Fields& settings, const TimeReader& times);

/// As a scenario gives it. Empty for the monostate.
std::string scenario_text(const AttributeValue& value);

} // namespace bidwidth

#include "sim/input/network/services.hpp"

#include "sim/input/distribution_reader.hpp"
#include "sim/text/scalars.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

/// Empty also where it is given as no bound.
std::optional<Field> find_bound(const Fields& fields, std::string_view key) {
    if (!fields.has(key)) return std::nullopt;
    fields.one_of({"max_delay", "max_stretch"});
    const Field bound = fields.require(key);
    return is_among(lower_case(bound.value.text()), {"inf", ".inf", "none"}) ? std::nullopt
                                                                             : std::optional{bound};
}

double read_stretch(const Field& field) {
    const double stretch = read_number(field);
    if (stretch < 1) field.expected("1 or more", "it multiplies the least possible delay");
    return stretch;
}

/// True and false count as 1 and 0, and spreadsheets' y and n too.
double protected_share(const Fields& fields) {
    const std::optional<Field> field = fields.find("protected");
    if (!field) return 0;
    const std::string word = lower_case(field->value.text());
    if (word == "y" || word == "n") return word == "y" ? 1 : 0;
    const std::optional<double> number = parse_number(word);
    return number ? *number : static_cast<double>(read_flag(*field));
}

} // namespace

void read_service(const Fields& fields, const NetworkMarket& market, Bidder& bidder) {
    Service& service = bidder.request.service;
    if (const std::optional<Field> bound = find_bound(fields, "max_delay"))
        service.max_delay = read_delay(*bound);
    if (const std::optional<Field> bound = find_bound(fields, "max_stretch"))
        bidder.max_stretch = read_stretch(*bound);
    const double share = protected_share(fields);
    if (share != 0 && share != 1) fields.require("protected").expected("true or false");
    service.is_protected = share == 1;
    if (bidder.request.terminals.size() > 2) refuse_service_for_groups(fields, market);
}

void read_service(const Fields& settings, BidTraits& traits) {
    if (const std::optional<Field> bound = find_bound(settings, "max_delay"))
        traits.max_delay = read_distribution(
            *bound, {[](const Field& field) -> double { return read_delay(field).ms(); }});
    if (const std::optional<Field> bound = find_bound(settings, "max_stretch"))
        traits.max_stretch = read_distribution(*bound, {read_stretch});
    traits.protected_share = protected_share(settings);
    if (traits.protected_share < 0 || traits.protected_share > 1)
        settings.require("protected").expected("a probability, from 0 to 1");
}

void refuse_service_for_groups(const Fields& fields, const NetworkMarket& market) {
    if (market.split_groups) return;
    const auto refuse = [](const Field& field, std::string_view what) -> void {
        field.value.reject(
            fmt::format("{}: {} is not supported; use two terminals, or set `split_groups: true` "
                        "so that each receiver bids alone",
                        field.name, what));
    };
    for (const std::string_view key : {"max_delay", "max_stretch"}) {
        if (const std::optional<Field> bound = find_bound(fields, key))
            refuse(*bound, "a group with a delay bound");
    }
    if (protected_share(fields) > 0) refuse(fields.require("protected"), "a protected group");
}

void note_services(NetworkMarket& market) {
    if (const auto* const generator = std::get_if<BidderGenerator>(&market.bidders)) {
        market.has_delay_bounds = generator->traits.max_delay || generator->traits.max_stretch;
        market.has_protection = generator->traits.protected_share > 0;
        return;
    }
    for (const Bidder& bidder : std::get<ListedBidders>(market.bidders)) {
        market.has_delay_bounds |= bidder.max_stretch || bidder.request.service.is_bounded();
        market.has_protection |= bidder.request.service.is_protected;
    }
}

} // namespace bidwidth

#include "sim/views/explain/on_a_calendar.hpp"

#include "sim/views/figure_text.hpp"

#include <map>

namespace bidwidth {

std::vector<Explanation::QuotePart> quote_by_link(const NetworkMarket& market, const Sale& sale,
                                                  BidderId bidder, Bandwidth demand) {
    std::map<LinkId, std::vector<Charge>> by_link;
    for (const Charge& charge : sale.charges) {
        if (charge.bidder == bidder) by_link[charge.link].push_back(charge);
    }
    const auto price_for_its_time = [](const Charge& charge) -> double {
        return charge.finish == Time::never() || charge.finish == charge.start
                   ? charge.price
                   : charge.price / (charge.finish - charge.start).units();
    };
    std::vector<Explanation::QuotePart> parts;
    for (const auto& [link, charges] : by_link) {
        const Charge dearest = std::ranges::max(charges, {}, price_for_its_time);
        parts.push_back(
            {link, 0, period_text(market, dearest.start, dearest.finish), dearest.booked_share});
        for (const Charge& charge : charges) parts.back().price += charge.price * demand.mbps();
    }
    std::ranges::stable_sort(parts, std::greater{}, &Explanation::QuotePart::price);
    return parts;
}

} // namespace bidwidth

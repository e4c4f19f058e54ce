#pragma once

#include "sim/scenario/network/time_reader.hpp"
#include "sim/model/network_market.hpp"

#include <map>

namespace bidwidth {

/// The scenario's `classes`, whose keys fill in what a listed bidder leaves out.
class BidderClasses {
public:
    struct Class {
        std::optional<Distribution> demand; ///< in Mb/s
        BidTraits traits;
        bool has_a_value = false;
    };

    BidderClasses(const Fields& scenario, const TimeReader& times, Seed seed);

    /// The bidder's own class, or else the one named `default`. Null if there is neither.
    const Class* class_of(const Fields& bidder) const;
    Bandwidth demand_of(const Fields& bidder, const Class* own);
    /// Draws the attributes that the bidder's fields leave out.
    void fill_attributes(const Fields& fields, const Class& own, Bidder& bidder);
    /// `bidder` must be complete except for its value.
    Money value_for(const Fields& fields, const Class* own, const Bidder& bidder);

private:
    double draw_from(const Distribution& distribution, Stream stream);

    Seed seed_;
    std::map<std::string, Class, std::less<>> classes_;
    std::map<Stream, Random> streams_;
};

} // namespace bidwidth

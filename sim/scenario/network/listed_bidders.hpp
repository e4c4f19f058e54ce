#pragma once

#include "sim/formats/names.hpp"
#include "sim/model/network_market.hpp"
#include "sim/scenario/network/time_reader.hpp"
#include "sim/scenario/network/time_survey.hpp"
#include "sim/scenario/reading.hpp"

#include <map>

namespace bidwidth {

/// The scenario's `classes`, whose keys fill in what a listed bidder leaves out.
class BidderClasses {
public:
    struct Class {
        std::optional<Distribution> demand; ///< in Mb/s
        BidTraits traits;
        bool has_a_value = false;
        Label name{};
    };

    BidderClasses(const Fields& scenario, const TimeReader& times, Seed seed);

    /// The bidder's own class, or else the one named `default`. Null if there is neither.
    const Class* class_of(const Record& bidder);
    Bandwidth demand_of(const Record& bidder, const Class* own);
    /// Draws the attributes that the bidder's fields leave out.
    void fill_attributes(const Record& fields, const Class& own, Bidder& bidder);
    /// `bidder` must be complete except for its value.
    Money value_for(const Record& fields, const Class* own, const Bidder& bidder);

private:
    double draw_from(const Distribution& distribution, Stream stream);

    Seed seed_;
    Names names_{"class"};
    std::vector<Class> classes_;
    Names others_{"class"}; ///< those that `default` has covered
    std::map<Stream, Random> streams_;
};

/// Reads the scenario's `bidders`, from a list or a file. It also sets the market's dates and round
/// length, which depend on the bidders' times.
PackedBidders read_listed_bidders(Fields& scenario, NetworkMarket& market, TimeSurvey& survey,
                                  Seed seed, Reading& reading);

/// Ends the survey, and sets the market's dates and round length.
const TimeReader& settle_time(Fields& scenario, TimeSurvey& survey, NetworkMarket& market);

/// Sets `has_bookings` and `has_transfers` from the bidders.
void detect_bookings(NetworkMarket& market);
/// Gives `round_length` its default, once the bidders are known. Refuses one that does not suit
/// them.
void settle_the_round_length(Fields& scenario, const Value& bidders, NetworkMarket& market);
/// Puts a market with announced outages on a calendar, and refuses what a calendar cannot serve.
void check_the_calendar(const Fields& scenario, NetworkMarket& market);

/// The matrices in the files under `matrix_file`, or without that key the topology's own.
std::vector<TrafficMatrix> read_matrices(Fields& settings, const Topology& topology,
                                         Reading& reading);

/// The settings under `bidders.replay`: a bid for each entry, and a round for each matrix.
ListedBidders read_replay(Fields& scenario, const Field& settings, const NetworkMarket& market,
                          const TimeReader& times, Seed seed, Reading& reading);

} // namespace bidwidth

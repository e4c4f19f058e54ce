#pragma once

#include "sim/model/printable.hpp"
#include "sim/plugin/rule.hpp"

#include <nlohmann/json_fwd.hpp>

#include <unordered_map>

namespace bidwidth {

/// Checks a plug-in's winners one by one, and makes a sale of them.
class AnswerReader {
public:
    using Json = nlohmann::json;

    /// What the round refers to must outlive the reader.
    explicit AnswerReader(const Round& round);

    /// Adds a winner in the form of docs/plugins.md. For an invalid one it throws PluginFault, and
    /// takes no room.
    void read(const Json& winner);
    /// What the winners so far have left, with bookings.
    const Calendar& calendar() const { return calendar_.value(); }
    /// What they have left on each link: with bookings, at the bidder's first time.
    LinkBandwidths room_for(BidderId bidder) const;
    Sale sale() && { return std::move(sale_); }

private:
    template <class... Parts>
    [[noreturn]] void reject(Kind kind, fmt::format_string<const Parts&...> cause,
                             const Parts&... parts) const {
        throw PluginFault{kind, "the winner {} {}", in_quotes(*name_),
                          fmt::format(cause, parts...)};
    }
    Route links_under(const Json& winner, const char* key) const;
    Route route_of(const Json& winner, const Request& request) const;
    std::optional<Money> payment_of(const Json& winner) const;
    std::optional<PeriodIndex> round_under(const Json& hold, const char* key) const;
    Ticks time_under(const Json& hold, const char* key) const;
    Interval time_of_a_hold(const Json& hold) const;
    Schedule schedule_of(const Json& winner, const Request& request, const Window& window);
    void take_room(const Schedule& schedule, Bandwidth demand);

    Round round_;
    std::size_t links_;
    LinkBandwidths room_;
    std::optional<Calendar> calendar_;
    Sale sale_;
    std::unordered_map<std::string_view, BidderId> open_bids_; ///< `nobody` once it has won
    const std::string* name_ = nullptr;                        ///< of the winner at hand
};

/// Parses a plug-in's one-line answer to the round's auction. Throws PluginFault.
Sale read_answer(const std::string& line, const Round& round);

} // namespace bidwidth

#include "sim/plugin/plugin_seller.hpp"

#include "sim/engine/critical_value.hpp"
#include "sim/model/printable.hpp"
#include "sim/plugin/answer.hpp"
#include "sim/plugin/conversation.hpp"
#include "sim/plugin/protocol.hpp"
#include "sim/text/input_error.hpp"
#include "sim/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace bidwidth {
namespace {

bool has_all_payments(const Allocation& allocation) {
    return std::ranges::all_of(
        allocation, [](const Award& award) -> bool { return award.payment.has_value(); });
}

std::string indented_tail(const std::string& errors) {
    constexpr std::size_t most_lines = 15;
    if (trimmed(errors).empty()) return "Its standard error is empty.";
    const Words lines = split(trimmed(errors), '\n');
    std::string text = "The end of its standard error:";
    for (const std::string_view line : std::span{lines}.last(std::min(most_lines, lines.size())))
        text.append("\n    ").append(line);
    return text;
}

class PluginRun {
public:
    PluginRun(Plugin plugin, const Settings& settings, Parameters parameters)
        : plugin_{std::move(plugin)}, settings_{settings}, parameters_{std::move(parameters)} {}

    Sale sell(const Round& round, Payments payments) {
        try {
            Sale sale = charged(round, payments);
            sale.payments_are_its_own = charges_itself_;
            return sale;
        } catch (const PluginFault& fault) {
            fail(fmt::format("in round {}{}", round.number,
                             is_in_a_trial_ ? " (a trial auction)" : ""),
                 fault.what());
        }
    }

    /// One answer too many means that each auction got the answer to the line before it.
    void finish() {
        if (!conversation_) return;
        const std::string rest = conversation_->hang_up();
        for (const std::string_view line : split(rest, '\n')) {
            if (trimmed(line).starts_with('{') &&
                line.find("\"winners\"") != std::string_view::npos)
                fail("at the end",
                     fmt::format("it gave more answers than there were auctions; the extra line is "
                                 "{}. Only an auction is answered, and not `start`",
                                 in_quotes(line)));
        }
    }

private:
    [[noreturn]] void fail(const std::string& when, std::string_view cause) {
        throw std::runtime_error{fmt::format("the plug-in {} failed {} of {}, seed {}: {}\n{}",
                                             plugin_.name, when, printable(topology_name_),
                                             settings_.seed, cause,
                                             indented_tail(conversation_->error_tail()))};
    }

    Sale charged(const Round& round, Payments payments) {
        // Only an answer shows whether the plug-in names payments, and trials must come first.
        const bool may_need_trials = !payments.skipped() && !charges_itself_;
        if (may_need_trials) payments.report(0);
        Sale sale = ask(round, round.is_trial || may_need_trials);
        Allocation& allocation = sale.allocation;
        if (may_need_trials) {
            const std::map<BidderId, Money> found = critical_values(round, allocation, payments);
            payments.report(1);
            if (!round.is_trial) sale = matches_real_auction(round, allocation);
            for (Award& award : allocation) {
                if (!award.payment && found.contains(award.bidder))
                    award.payment = found.at(award.bidder);
            }
        }
        for (Award& award : allocation) {
            if (!award.payment && payments.cover(award.bidder))
                throw PluginFault{
                    fmt::format("the winner {} has no payment, although earlier ones had; name all "
                                "payments or none",
                                in_quotes(round.bidders[index_of(award.bidder)].name))};
            const Request& request = round.auction.requests[award.bidder];
            const Money floor = std::min(request.value, reserve_price(round.auction, request));
            award.payment = payments.of(award.bidder, std::max(floor, award.payment.value_or(0)));
        }
        return sale;
    }

    Sale ask(const Round& round, bool is_trial) {
        bool has_bids = false;
        for (const BidderId bidder : round.auction.requests.ids())
            has_bids = has_bids || is_sent_to_plugins(round, bidder);
        if (!has_bids) return {};
        std::string lines;
        if (!conversation_) {
            conversation_.emplace(plugin_.command);
            topology_name_ = round.topology->name;
            lines =
                protocol_.emplace(*round.topology).start_line(round, settings_.seed, parameters_);
        }
        is_in_a_trial_ = is_trial;
        lines += protocol_->auction_line(round, is_trial);
        Sale sale = read_answer(conversation_->ask(lines, settings_.deadline()), round);
        if (!sale.allocation.empty() && !std::exchange(has_had_winners_, true))
            charges_itself_ = has_all_payments(sale.allocation);
        return sale;
    }

    /// Holds the real auction, and checks that it has the winners of the trial.
    Sale matches_real_auction(const Round& round, const Allocation& trial) {
        Sale real = ask(round, false);
        const auto winners_of = [&](const Allocation& allocation) -> IdVector<BidderId, bool> {
            IdVector<BidderId, bool> has_won(round.bidders.size());
            for (const Award& award : allocation) has_won[award.bidder] = true;
            return has_won;
        };
        if (!has_all_payments(real.allocation) &&
            winners_of(real.allocation) != winners_of(trial)) {
            throw PluginFault{"it chose other winners than in a trial with the same bids, so it "
                              "has no critical values; a trial must not change what it remembers, "
                              "and random numbers have to follow from the seed and the round"};
        }
        return real;
    }

    std::map<BidderId, Money> critical_values(const Round& round, const Allocation& allocation,
                                              Payments payments) {
        std::vector<BidderId> unpriced;
        for (const Award& award : allocation) {
            if (!award.payment && payments.cover(award.bidder)) unpriced.push_back(award.bidder);
        }
        std::map<BidderId, Money> found;
        for (const BidderId winner : unpriced) {
            found[winner] = bisect(round, winner);
            payments.report(static_cast<double>(found.size()) /
                            static_cast<double>(unpriced.size()));
        }
        return found;
    }

    Money bisect(const Round& round, BidderId winner) {
        Auction auction = round.auction;
        const Round changed{auction,      round.bidders,  round.loads, round.time,     round.length,
                            round.number, round.topology, true,        round.calendar, round.goods};
        Request& request = auction.requests[winner];
        const auto wins_with = [&](Money value) -> bool {
            request.value = value;
            return award_of(ask(changed, true).allocation, winner) != nullptr;
        };
        return bisect_critical_value(wins_with, request.value, reserve_price(auction, request));
    }

    Plugin plugin_;
    Settings settings_;
    Parameters parameters_;
    std::string topology_name_;
    std::optional<Protocol> protocol_;
    std::optional<Conversation> conversation_;
    bool has_had_winners_ = false;
    bool charges_itself_ = false; ///< as its first winners showed
    bool is_in_a_trial_ = false;
};

} // namespace

Seller plugin_seller(const Plugin& plugin, const Settings& settings, const Parameters& parameters) {
    const auto run = std::make_shared<PluginRun>(plugin, settings, parameters);
    return {std::bind_front(&PluginRun::sell, run), std::bind_front(&PluginRun::finish, run)};
}

} // namespace bidwidth

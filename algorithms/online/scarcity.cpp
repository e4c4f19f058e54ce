#include "algorithms/online/scarcity.hpp"

#include <cmath>

namespace bidwidth {
namespace {

/// `usual`, or the least of its quarter, sixteenth and so on that is above `own`. The steps are
/// coarse so that links that are alike get the same.
double step_above(double own, double usual) {
    constexpr double step = 4;
    while (usual / step > own) usual /= step;
    return usual;
}

} // namespace

Scarcity::Scarcity(const LinkBandwidths& capacities, const ScarcityTuning& tuning)
    : tuning_{tuning} {
    for (const Bandwidth capacity : capacities) {
        // Equal routes keep to the links that are listed first, and leave the others whole. The
        // root keeps two routes from having the same sum.
        const double tie_break = 1 + (1e-6 * std::sqrt(static_cast<double>(links_.size() + 1)));
        links_.push_back({capacity.mbps(), tie_break});
        capacity_ += capacity.mbps();
    }
}

void Scarcity::pass(double time, double kept) {
    time_ += time;
    time_since_update_ += time;
    for (double* const sum : {&time_, &bids_, &value_, &volume_, &log_values_, &demands_,
                              &routed_volume_, &link_volume_})
        *sum *= kept;
    kept_of_the_links_ *= kept;
    if (kept_of_the_links_ < 0.5) fade_the_links();
}

void Scarcity::fade_the_links() {
    for (Link& link : links_) {
        link.volume *= kept_of_the_links_;
        link.route_shares *= kept_of_the_links_;
    }
    kept_of_the_links_ = 1;
}

void Scarcity::add_bid(Money value, double mbps, double stay) {
    const double volume = mbps * stay;
    if (value <= 0 || volume <= 0) return;
    ++bids_;
    ++bids_since_update_;
    value_ += value;
    volume_ += volume;
    log_values_ += volume * (std::log(value) - std::log(volume));
    demands_ += volume * mbps;
}

void Scarcity::add_route(const Route& route, double volume) {
    routed_volume_ += volume;
    link_volume_ += volume * static_cast<double>(route.size());
    const double unfaded = volume / kept_of_the_links_;
    for (const LinkId link : route) {
        links_[index_of(link)].volume += unfaded;
        links_[index_of(link)].route_shares += unfaded / static_cast<double>(route.size());
    }
}

void Scarcity::update(double least_time, Money unit) {
    constexpr double forgotten = 1e-100;
    constexpr double widest_spread = 2;
    constexpr double most_worth = 1e12;
    constexpr double least_change = 0.02;
    constexpr double premium_for_equal_values = 0.16;
    if (bids_since_update_ < least_change * bids_ && time_since_update_ < least_change * time_)
        return;
    bids_since_update_ = time_since_update_ = 0;
    fade_the_links();
    const double time = std::max(time_, least_time);
    if (std::min({time, bids_, routed_volume_, volume_}) < forgotten || value_ <= 0 || unit <= 0) {
        for (Link& link : links_) link.worth = link.toll = link.flat_price = 0;
        return;
    }
    const double mean_value = value_ / volume_;
    // Lognormal values with this sigma have the same ratio of their mean to their geometric mean.
    const double spread = std::sqrt(std::clamp(2 * (std::log(mean_value) - (log_values_ / volume_)),
                                               0.0, widest_spread * widest_spread));
    price_the_links(std::min(most_worth, mean_value / unit * tuning_.markup),
                    premium_for_equal_values + (tuning_.premium * spread),
                    volume_ / routed_volume_ / time * bids_ / (bids_ + tuning_.unseen_bids));
}

/// A link's own figures are noisy, and noise in prices makes routes long and crooked. So it goes by
/// the network's, as far as its own could be that high.
void Scarcity::price_the_links(double worth_of_a_route, double premium, double load_per_volume) {
    constexpr double doubt = 2;
    constexpr double doubtful_bids = 3;
    constexpr double widest_flat_link = 1.6;
    constexpr double heavy_load = 4;
    constexpr double flat_part = 0.33;
    constexpr double flat_premium = 0.65;
    constexpr double width_of_half_the_premium = 4;
    const double doubtful_volume = doubtful_bids * volume_ / bids_;
    const double usual_share = routed_volume_ / link_volume_;
    for (Link& link : links_) {
        const double own_share =
            (link.route_shares + (usual_share * doubtful_volume)) / (link.volume + doubtful_volume);
        const double worth =
            worth_of_a_route * std::min(usual_share, doubt * own_share) * link.tie_break;
        const double most_volume = ((doubt * link.volume) + doubtful_volume) / link.capacity;
        const double usual_load =
            load_per_volume * step_above(most_volume, link_volume_ / capacity_);
        link.load =
            std::lerp(load_per_volume * link.volume / link.capacity, usual_load, tuning_.pooling);
        const double width = std::max(1.0, link.capacity * volume_ / demands_);
        link.sharpness = tuning_.sharpness * (width - 1);
        // The risk ends at 1, but a link that is wanted many times over can be ever more choosy.
        link.premium = premium * width / (width + width_of_half_the_premium) *
                       std::max(1.0, link.load / heavy_load);
        // Where a link holds about one flow, short routes pack better than idle ones.
        const double flatness = std::min(1.0, std::pow(widest_flat_link / width, 2));
        const double risk = risk_of(usual_load, 1 - (usual_load / 2), link.sharpness);
        link.worth = worth * (1 - flatness);
        link.toll = link.worth * tuning_.toll * risk;
        link.flat_price = worth * flatness * flat_part * with_premium(risk, flat_premium * premium);
    }
}

} // namespace bidwidth

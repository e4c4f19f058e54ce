#include "algorithms/online/outlook.hpp"

#include "algorithms/online/pace.hpp"

#include <numeric>

namespace bidwidth {
namespace {

/// Shrinks the factor exp(log) towards 1, given the standard error of `log`. The result is 1 within
/// 2.5 standard errors, and tends to exp(log) far beyond them.
double beyond_chance(double log, double error) {
    const double margin = 2.5 * error;
    return std::abs(log) <= margin ? 1 : std::exp(log - (margin * margin / log));
}

} // namespace

void ExpectedBids::Sums::add(Money value, Bandwidth demand, double stay) {
    ++count;
    if (value <= 0 || stay <= 0) return;
    const double log = std::log(value) - std::log(demand.mbps() * (std::isinf(stay) ? 1 : stay));
    ++valued;
    logs += log;
    squares += log * log;
}

void ExpectedBids::add(double time, Money value, Bandwidth demand, double stay) {
    times_.push_back(time);
    sums_.push_back(sums_.back());
    sums_.back().add(value, demand, stay);
}

const ExpectedBids::Sums& ExpectedBids::sampled_by(double time) const {
    return sums_[static_cast<std::size_t>(std::ranges::upper_bound(times_, time) - times_.begin())];
}

ExpectedBids::Sums ExpectedBids::due_by(double time) const {
    const double turns = cycle_.turns_at(time);
    Sums due = sampled_by(time - (turns * cycle_.length));
    if (turns == 0) return due;
    const Sums& before = sampled_by(cycle_.start);
    const Sums& after = sampled_by(cycle_.start + cycle_.length);
    for (double Sums::* const sum : {&Sums::count, &Sums::valued, &Sums::logs, &Sums::squares})
        due.*sum += turns * (after.*sum - before.*sum);
    return due;
}

void ForecastError::observe(const Answered& bid, double time) {
    if (bid.will_bid_again) return;
    seen_.add(bid.value, bid.demand, bid.stay);
    const ExpectedBids::Sums due = expected_->due_by(time);
    // Repeating a sample makes it no larger.
    const Cycle cycle = expected_->cycle_;
    const ExpectedBids::Sums& sample =
        expected_->sampled_by(std::min(time, cycle.start + cycle.length));
    if (due.valued == 0 || seen_.valued == 0) return;
    rate_factor_ = beyond_chance(std::log(seen_.count * expected_->draws_ / due.count),
                                 std::sqrt((1 / seen_.count) + (1 / sample.count)));
    // The floor on the spread keeps rounding from counting as a difference.
    value_factor_ = beyond_chance((seen_.logs / seen_.valued) - (due.logs / due.valued),
                                  std::max(spread(), 0.01) *
                                      std::sqrt((1 / seen_.valued) + (1 / sample.valued)));
}

double ForecastError::spread() const {
    const ExpectedBids::Sums& all = expected_->sums_.back();
    if (all.valued == 0) return 0;
    const double mean = all.logs / all.valued;
    return std::sqrt(std::max(0.0, (all.squares / all.valued) - (mean * mean)));
}

Outlook::Outlook(LinkBandwidths capacities, double cell_length, double end, Cycle cycle)
    : capacities_{std::move(capacities)}, cell_length_{cell_length},
      cells_{static_cast<std::size_t>(end / cell_length) + 1}, cycle_{cycle},
      prices_(cells_ * capacities_.size()), shares_(prices_.size()), notices_(cells_) {}

void Outlook::add_price(LinkId link, double time, MoneyPerMbps price) {
    prices_[(cell_of(time) * capacities_.size()) + index_of(link)] += price / cell_length_;
}

void Outlook::add_sale(LinkId link, Period period, double mbps, double auction) {
    const std::size_t sold_in = cell_of(auction);
    for (std::size_t cell = cell_of(period.start); cell <= cell_of(period.finish); ++cell) {
        const double start = static_cast<double>(cell) * cell_length_;
        const double part =
            (std::min(period.finish, start + cell_length_) - std::max(period.start, start)) /
            cell_length_;
        if (part <= 0) continue;
        shares_[(cell * capacities_.size()) + index_of(link)] +=
            part * mbps / capacities_[link].mbps();
        const std::size_t bin =
            NoticeCurve::bin_of(static_cast<double>(cell - std::min(cell, sold_in)));
        std::vector<double>& notices = notices_[cell];
        notices.resize(std::max(notices.size(), bin + 1));
        notices[bin] += part * mbps;
    }
}

void Outlook::finish(double usual_stay, std::size_t draws) {
    // Both were tuned on generated workloads.
    constexpr double stays_to_smooth_over = 0.5;
    constexpr double noise_of_one_draw = 1.2;
    smooth_over_time(prices_, stays_to_smooth_over * usual_stay / cell_length_);
    smooth_over_time(shares_, stays_to_smooth_over * usual_stay / cell_length_);
    pool_over_links(std::max(0.0, 1 - (noise_of_one_draw / std::sqrt(static_cast<double>(draws)))));
    for (double& share : shares_) share = std::min(1.0, share);

    double cells_in_use = 0;
    for (std::vector<double>& notices : notices_) {
        if (notices.empty()) continue;
        ++cells_in_use;
        notices.insert(notices.begin(), 0);
        std::partial_sum(notices.begin(), notices.end(), notices.begin());
        for (double& sum : notices) sum /= notices.back();
    }
    mean_price_ = std::accumulate(prices_.begin(), prices_.end(), 0.0) /
                  (std::max(1.0, cells_in_use) * static_cast<double>(capacities_.size()));
}

double Outlook::to_come(std::size_t cell, double time) const {
    const std::vector<double>& shares = notices_[sampled(cell)];
    return shares.empty() ? 0
                          : NoticeCurve::share_below(shares, static_cast<double>(cell + 1) -
                                                                 (time / cell_length_));
}

std::size_t Outlook::sampled(std::size_t cell) const {
    const double middle = (static_cast<double>(cell) + 0.5) * cell_length_;
    const double turns = cycle_.turns_at(middle);
    return turns == 0 ? std::min(cell, cells_ - 1) : cell_of(middle - (turns * cycle_.length));
}

std::size_t Outlook::cell_of(double time) const {
    return static_cast<std::size_t>(std::min(time / cell_length_, static_cast<double>(cells_ - 1)));
}

/// A moving average with a triangular kernel. `reach` is its half width in cells.
void Outlook::smooth_over_time(std::vector<double>& table, double reach) const {
    const std::size_t links = capacities_.size();
    const auto half = static_cast<std::size_t>(std::min(reach + 1, 32.0));
    std::vector<double> smooth(table.size());
    for (std::size_t cell = 0; cell < cells_; ++cell) {
        const std::size_t from = cell - std::min(cell, half);
        const std::size_t until = std::min(cells_, cell + half + 1);
        double weights = 0;
        for (std::size_t other = from; other < until; ++other) {
            const double weight = std::max(
                0.0, reach + 1 - std::abs(static_cast<double>(other) - static_cast<double>(cell)));
            weights += weight;
            for (std::size_t link = 0; link < links; ++link)
                smooth[(cell * links) + link] += weight * table[(other * links) + link];
        }
        for (std::size_t link = 0; link < links; ++link) smooth[(cell * links) + link] /= weights;
    }
    table = std::move(smooth);
}

/// Shrinks each price towards its link's mean times the whole network's profile over time.
void Outlook::pool_over_links(double own_part) {
    const std::size_t links = capacities_.size();
    std::vector<double> by_link(links);
    std::vector<double> by_cell(cells_);
    for (std::size_t place = 0; place < prices_.size(); ++place) {
        by_link[place % links] += prices_[place];
        by_cell[place / links] += prices_[place];
    }
    const double total = std::accumulate(by_link.begin(), by_link.end(), 0.0);
    for (std::size_t place = 0; total > 0 && place < prices_.size(); ++place)
        prices_[place] = std::lerp(by_link[place % links] / total * by_cell[place / links],
                                   prices_[place], own_part);
}

} // namespace bidwidth

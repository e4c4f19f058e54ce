#include "algorithms/online/paced_tariff.hpp"
#include "sim/mechanisms/pricing/pricing.hpp"
#include "sim/mechanisms/sellers.hpp"

namespace bidwidth {
namespace {

class PacedSeller {
public:
    Sale operator()(const Round& round, const SaleContext& context) {
        if (!tariff_) {
            tariff_.emplace(round.auction.network->capacities(), round.auction.max_demand,
                            !round.length.is_zero() || round.calendar != nullptr);
            clock_.start_afresh();
        }
        return clock_.sell(round, *tariff_, context.options.payments);
    }

private:
    TariffClock clock_;
    std::optional<PacedTariff> tariff_;
};

class ForecastSeller {
public:
    Sale operator()(const Round& round, const SaleContext& context) {
        if (!prices_) {
            if (round.market == nullptr || !round.market->forecast)
                throw Refusal{"no_forecast", "the scenario has no `forecast`"};
            prices_ = *shared_prices_from(draws_of_the_forecast(*round.market));
            clock_ = TariffClock{prices_->unit};
        }
        const bool is_beyond = clock_.in_units(round.time) > prices_->good_until;
        if (!is_beyond) {
            if (auto* const tariff = std::get_if<RoomTariff>(&prices_->tariff))
                return clock_.sell(round, *tariff, context.options.payments);
            if (auto* const tariff = std::get_if<OutlookTariff>(&prices_->tariff))
                return clock_.sell(round, *tariff, context.options.payments);
        }
        Sale sale = without_a_forecast_(round, context);
        sale.is_without_its_forecast = true;
        return sale;
    }

private:
    std::optional<ForecastPrices> prices_;
    TariffClock clock_;
    PacedSeller without_a_forecast_;
};

} // namespace

std::function<SellRound> calendar_price_seller() {
    return PacedSeller{};
}

std::function<SellRound> forecast_price_seller() {
    return ForecastSeller{};
}

} // namespace bidwidth

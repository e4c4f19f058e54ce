#include "algorithms/online/pace.hpp"

#include <bit>
#include <cstdint>

namespace bidwidth {
namespace {

/// Beyond twice this many cells, each doubling of the notice has this many bins.
constexpr std::size_t bins_in_an_octave = 16;

} // namespace

std::size_t NoticeCurve::bin_of(double notice) {
    const auto cells = static_cast<std::uint64_t>(std::clamp(notice, 0.0, 0x1p62));
    const auto halvings = static_cast<std::size_t>(std::bit_width(cells / (2 * bins_in_an_octave)));
    return (halvings * bins_in_an_octave) + (cells >> halvings);
}

double NoticeCurve::start_of(std::size_t bin) {
    const std::size_t halvings = std::max<std::size_t>(bin / bins_in_an_octave, 1) - 1;
    return static_cast<double>((bin - (halvings * bins_in_an_octave)) << halvings);
}

void NoticeCurve::add(double from, double until, double rate) {
    until = std::min(until, 0x1p61);
    if (until <= from) return;
    const std::size_t last = bin_of(std::nextafter(until, 0.0));
    if (sums_.size() < last + 2) sums_.resize(last + 2, sums_.back());
    for (std::size_t bin = bin_of(from) + 1; bin < sums_.size(); ++bin)
        sums_[bin] += rate * (std::min(until, start_of(bin)) - from);
}

void NoticeCurve::rescale(double factor) {
    NoticeCurve scaled;
    for (std::size_t bin = 0; bin + 1 < sums_.size(); ++bin) {
        const double from = start_of(bin) / factor;
        const double until = start_of(bin + 1) / factor;
        scaled.add(from, until, (sums_[bin + 1] - sums_[bin]) / factor / (until - from));
    }
    *this = std::move(scaled);
}

double NoticeCurve::share_below(const std::vector<double>& sums, double notice) {
    if (notice <= 0) return 0;
    const std::size_t bin = bin_of(notice);
    if (bin + 1 >= sums.size()) return 1;
    const double part = (notice - start_of(bin)) / (start_of(bin + 1) - start_of(bin));
    return (sums[bin] + (part * (sums[bin + 1] - sums[bin]))) / sums.back();
}

} // namespace bidwidth

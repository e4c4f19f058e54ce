#pragma once

#include "sim/views/report/figure.hpp"

namespace bidwidth {

/// A number on that axis, for a label.
std::string value_text(const PlotAxis& axis, double value);

/// Where the numbers of an axis are drawn.
class Scale {
public:
    struct Tick {
        double value;
        std::string label;
    };

    /// From 0 to a round number that is not below `most`.
    static Scale from_zero(const PlotAxis& axis, double most);
    /// From a round number to a round number, and on a logarithmic axis by powers of ten.
    static Scale covering(const PlotAxis& axis, double least, double most);
    /// From the least of the values to the largest. They are sorted and distinct.
    static Scale over(const PlotAxis& axis, const std::vector<double>& values);

    void stretch(double start, double end) {
        start_ = start;
        end_ = end;
    }
    /// Whatever lies beyond an end is drawn at that end.
    double operator()(double value) const;
    const std::vector<Tick>& ticks() const { return ticks_; }
    /// The ticks, less those whose labels would overlap on a horizontal axis.
    std::vector<Tick> ticks_that_fit() const;

private:
    void add_tick(double value, const PlotAxis& axis);

    double least_ = 0;
    double most_ = 1;
    bool is_log_ = false;
    double start_ = 0;
    double end_ = 1;
    std::vector<Tick> ticks_;
};

} // namespace bidwidth

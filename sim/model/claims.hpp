#pragma once

#include "sim/model/dimensions.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace bidwidth {

/// The figure that a remark qualifies. Tables put a mark beside it.
enum class Subject : std::uint8_t { none, welfare, bound, proved, revenue, utilization, truthful };

/// As summary.json spells them.
inline constexpr std::array<std::string_view, 7> subject_names{
    "none", "welfare", "bound", "proved", "revenue", "utilization", "truthful"};

/// Something that a reader of the figures has to know.
struct Remark {
    std::string kind; ///< the same for all remarks that differ only in their numbers
    Subject about = Subject::none;
    std::string text;
};

// The kinds that change how a figure is shown or used.
inline constexpr const char* sale_cut_short = "sale_cut_short";
inline constexpr const char* bound_cut_short = "bound_cut_short";
inline constexpr const char* carried_over_the_warmup = "warmup"; ///< only in stored runs
inline constexpr const char* unbounded_payment = "unbounded_payment";
inline constexpr const char* too_wide_for_any_route = "too_wide";
inline constexpr const char* from_a_plugin = "plugin";
inline constexpr const char* changed_plugin = "changed_plugin";
inline constexpr const char* superseded = "superseded";
inline constexpr const char* sampled_revenue = "sampled_revenue";

inline Remark taken_as_public(const std::string& parts_of_a_bid) {
    return {"public_parts", Subject::truthful,
            "Taken as public, since a bidder may gain by misstating it: " + parts_of_a_bid + '.'};
}

/// What may be said of a run. sim/accounts/claims.cpp decides it; other code only displays it.
struct Claims {
    Dimensions truthful_in{}; ///< empty if the mechanism is not truthful in this run
    /// The proved worst case of optimum over welfare, or of cost over optimum.
    std::optional<double> proved{};
    std::vector<Remark> remarks{};
    std::string plugin_fingerprint{};
};

} // namespace bidwidth

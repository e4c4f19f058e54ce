#pragma once

#include "algorithms/core/quantities.hpp"
#include "sim/formats/text/fields.hpp"
#include "sim/formats/text/value.hpp"
#include "sim/formats/topology/draft.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bidwidth {

/// The parsed name of an attribute or a column that holds a capacity.
struct CapacityName {
    std::size_t rank = 0;  ///< if a link has several, the lowest rank is used
    std::string unit;      ///< empty if the name gives none
    bool is_vague = false; ///< `speed` may be something else
};

/// The rule for all formats: `capacity`, `bandwidth`, `cap`, `bw`, `speed` and a few more, in any
/// case, with an optional prefix such as `link` and an optional unit.
std::optional<CapacityName> capacity_name(std::string_view name);

/// In lower case and without blanks, dashes or brackets, so that `From_Node` is `fromnode`.
std::string normalized_name(std::string_view name);

/// Our spelling of a unit such as `Gbps`, `gbit/s` or `G`.
std::optional<std::string> rate_unit(std::string_view text);

/// Whether the text is 0, with or without a unit.
bool is_zero_rate(std::string_view text);
/// A capacity, which may be 0. A bare number is in `unit`.
Bandwidth read_capacity(const Field& field, std::string_view unit);

/// The speed that a label on a map states, and what was assumed to get it.
struct LabelSpeed {
    Bandwidth speed;
    bool is_range = false;          ///< or a bound, or a choice: the upper end was taken
    bool has_capital_b = false;     ///< as in GB/s, which is read as bits
    bool has_other_numbers = false; ///< the label has numbers that were ignored
};

/// Reads `45 Mbps DS-3`, `OC-192c`, `8*GbE`, `4x1 Gbps + 2x STM-1` and the like. A number needs a
/// unit, so `TAT-14` and `1Q 2003` state none.
std::optional<LabelSpeed> speed_in_label(std::string_view label);

/// A number, a run of letters, or one other sign.
struct LabelWord {
    std::string text; ///< in lower case; every sign for "times" is `*`
    std::string_view as_written;
    bool is_attached = false; ///< no blank precedes it
    bool starts_a_line = false;

    bool is_number() const { return !text.empty() && text[0] >= '0' && text[0] <= '9'; }
    bool is_letters() const { return !text.empty() && text[0] >= 'a' && text[0] <= 'z'; }
};

/// The label must outlive the words.
std::vector<LabelWord> words_of_label(std::string_view label);

/// Finds each link's capacity in its attributes, or else in its label, and notes what it assumed.
class LinkCapacities {
public:
    /// Reads the capacity of the draft's last link.
    void read(const Value& attributes, TopologyDraft& draft);
    /// Applies the labels and writes the notes. Call it before any link is removed.
    void finish(TopologyDraft& draft, Notes& notes) const;

private:
    struct Labelled {
        std::size_t link;
        LabelSpeed speed;
        Value label;
    };

    std::optional<Bandwidth> named_capacity(const Value& attributes);
    void read_labels(const Value& attributes, std::size_t link);

    std::vector<Labelled> labelled_;
    bool labels_count_links_ = false; ///< if so, E1 and E3 are link names, not line rates
    // The first attribute with each kind of doubt, for a note.
    std::optional<Value::Entry> without_unit_;
    std::optional<Value::Entry> huge_;
    std::optional<Value::Entry> unreadable_;
};

} // namespace bidwidth

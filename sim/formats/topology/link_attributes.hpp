#pragma once

#include "sim/formats/tables/columns.hpp"
#include "sim/formats/topology/draft.hpp"

namespace bidwidth {

/// What a link may have in any format, from its capacity to its background traffic.
const InputColumns& link_columns();

/// Reads the draft's last link. Of a key that the record has twice, the first counts. In others'
/// formats an unreadable delay or length stops only the runs that need delays.
void read_link(const Record& record, TopologyDraft& draft, bool is_our_format = false);

/// A bandwidth, or a percentage of the link's capacity.
BackgroundTraffic read_background(const Field& field);

/// The inverse of read_background.
std::string background_text(const BackgroundTraffic& background);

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

} // namespace bidwidth

#pragma once

#include "sim/formats/topology/speed_label.hpp"
#include "sim/formats/topology/topology_draft.hpp"
#include "sim/formats/text/value.hpp"

namespace bidwidth {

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

#pragma once

#include "sim/formats/names.hpp"
#include "sim/formats/topology/directions.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/link_capacities.hpp"
#include "sim/formats/text/text_file.hpp"

namespace bidwidth {

/// Builds a draft from the rows of any kind of edge list. A row's ends create its nodes.
class EdgeRows {
public:
    /// `direction` is for rows that give none.
    EdgeRows(const Location& file, Wanted wanted, Direction direction) : wanted_{wanted} {
        draft_.where = file;
        draft_.direction = direction;
    }

    /// The node of that name, which is added if it is new.
    NodeId node(const Value& name);
    /// A map with `from` and `to`, and optionally `id`, `directed`, `demand` and other attributes.
    void add(const Value& row);
    void add(const Value& from, const Value& to, std::vector<Value::Entry> others = {});

    TopologyDraft finish(Notes& notes);

private:
    Way way_of(const Value& row) const;

    Wanted wanted_;
    TopologyDraft draft_;
    Names names_{"node"};
    LinkCapacities capacities_;
    std::vector<Way> ways_;
    DemandCollector demands_;
    std::size_t rows_without_amount_ = 0;
    Location first_without_amount_;
};

/// The comment lines that open a file, without their marks.
std::vector<Value> opening_comments(const TextFile& file);
/// SNAP and KONECT say in those comments that a graph is directed.
Direction direction_in_comments(const TextFile& file, Notes& notes);

} // namespace bidwidth

#pragma once

#include "sim/formats/names.hpp"
#include "sim/formats/tables/csv_table.hpp"
#include "sim/formats/text/text_file.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/link_capacities.hpp"

namespace bidwidth {

/// The header of an edge list, with other names for our columns replaced by ours.
struct EdgeHeader {
    TableHead head;
    /// Pairs of our name and the file's heading, for columns whose heading may carry a unit.
    std::vector<std::pair<std::string, std::string>> own_names{};
    /// The candidates for the two ends, if no heading names them.
    std::vector<std::size_t> unknown_columns{};
};

TableColumns edge_list_columns();

/// The row near the top, or the opening comment, that names both ends and most other columns.
/// Where the user names columns by their numbers, the file has no header.
std::optional<EdgeHeader> find_edge_header(const TextFile& file,
                                           const std::vector<NamedColumn>& by_hand = {});

// These decide which columns are the links' ends if no heading says so. All refuse an ambiguous
// table.

/// The only pair among `columns` that are both numeric or both text. Among several such pairs, it
/// prefers text columns that share a name.
std::array<std::size_t, 2> ends_among(const std::vector<std::size_t>& columns,
                                      const TableHead& head, const Location& file);

/// For rows below an unrecognized header. Refuses a first column that could hold the links' ids.
void refuse_a_possible_id_column(const CsvScanner& rows, const Row& heading, const Location& file);

/// For rows without a header, which are at least two cells wide.
void check_that_the_first_columns_are_ends(const CsvScanner& rows, const Location& file);

// Checks on where a table begins and ends. Both refuse a file that holds a second table.

/// The lines above the header must be a title, and any link count in them must be right. Adds a
/// note that they are not read.
void check_the_lines_above(const TextFile& file, const TableHead& head, Notes& notes);
void refuse_a_second_table_in(const Location& file, CsvScanner rows);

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

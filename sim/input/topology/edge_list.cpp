#include "sim/input/topology/edge_header.hpp"
#include "sim/input/topology/edge_rows.hpp"
#include "sim/input/topology/formats.hpp"
#include "sim/text/scalars.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// Records the unread columns that have a number in the first row.
void add_unused_columns(const TableHead& head, TopologyDraft& draft) {
    const TableColumns columns = edge_list_columns();
    Row row;
    CsvScanner{head.rows_below}.next(row);
    for (std::size_t column = 0; column < std::min(row.size(), head.cells.size()); ++column) {
        const std::string& name = head.cells[column].text;
        if (!name.empty() && column_of(name, columns).empty() && parse_number(row[column].text))
            add_unused_number(draft, name);
    }
}

Value renamed(const Value& row, std::string_view column, const std::string& name) {
    const Value* const cell = row.find(column);
    return cell != nullptr && !name.empty() ? row.with(column, {}).with(name, *cell) : row;
}

} // namespace

bool looks_like_edge_list(const TextFile& file) {
    return find_edge_header(file) || count_known_columns(file, edge_list_columns()) >= 2;
}

TopologyDraft read_edge_list(const TextFile& file, Wanted wanted, Notes& notes) {
    const std::optional<EdgeHeader> header = find_edge_header(file);
    if (!header) {
        // read_table throws an error that names the missing column.
        read_table(file, edge_list_columns(), notes, [](const Value& /*row*/) -> void {});
        throw InputError{file.start, "the rows are not separated as the header is"};
    }
    if (!header->guessed_ends.empty()) {
        add_note(notes, file.start, "the columns {} are read as `from` and `to`",
                 header->guessed_ends);
    }
    const Direction direction = direction_in_comments(file, notes);
    EdgeRows rows{file.start, wanted, direction};
    read_rows(file, header->head, edge_list_columns(), notes, [&](const Value& row) -> void {
        rows.add(renamed(renamed(row, "other capacity", header->capacity_name), "link delay",
                         header->delay_name));
    });
    TopologyDraft draft = rows.finish(notes);
    add_unused_columns(header->head, draft);
    return draft;
}

} // namespace bidwidth

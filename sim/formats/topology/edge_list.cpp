#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/edge_table.hpp"
#include "sim/formats/topology/formats.hpp"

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

} // namespace

bool looks_like_edge_list(const TextFile& file) {
    return find_edge_header(file) || count_known_columns(file, edge_list_columns()) >= 2;
}

TopologyDraft read_edge_list(const TextFile& file, Wanted wanted, Notes& notes,
                             const std::vector<NamedColumn>& by_hand) {
    std::optional<EdgeHeader> header = find_edge_header(file, by_hand);
    if (!header && !by_hand.empty())
        by_hand.front().heading.reject("no_header",
                                       "no row of {} has these headings and both ends of a link",
                                       file.start.text());
    if (!header) {
        // read_table throws an error that names the missing column.
        read_table(file, edge_list_columns(), notes, [](const Value& /*row*/) -> void {});
        throw InputError{file.start, "mixed_separators",
                         "the rows and the header use different separators"};
    }
    check_the_lines_above(file, header->head, notes);
    refuse_a_second_table_in(file.start, header->head.rows_below);
    if (Row& cells = header->head.cells; !header->unknown_columns.empty()) {
        const auto [from, to] = ends_among(header->unknown_columns, header->head, file.start);
        add_note(notes, file.start, "end_columns",
                 "the columns {} and {} are read as `from` and `to`", in_quotes(cells[from].text),
                 in_quotes(cells[to].text));
        cells[from].text = "from";
        cells[to].text = "to";
    }
    EdgeRows rows{file.start, wanted, direction_in_comments(file, notes)};
    read_rows(file, header->head, edge_list_columns(), notes, [&](Value row) -> void {
        for (const auto& [ours, own] : header->own_names) {
            if (const Value* const cell = row.find(ours)) row = row.with(ours, {}).with(own, *cell);
        }
        rows.add(row);
    });
    TopologyDraft draft = rows.finish(notes);
    add_unused_columns(header->head, draft);
    return draft;
}

} // namespace bidwidth

#include "sim/scenario/bidder_list.hpp"

#include <unordered_set>

namespace bidwidth {

bool is_of_own_bids(const Head& head) {
    return std::ranges::all_of(Words{"mechanism", "round", "bidder", "terminals", "arrival"},
                               [&](std::string_view name) -> bool {
                                   return std::ranges::any_of(
                                       head.cells, [&](const Cell& cell) -> bool {
                                           return lower_case(cell.text) == name;
                                       });
                               });
}

void read_own_bids(const TextFile& file, const Head& head, InputColumns columns,
                   const FileOptions& options,
                   const std::function<void(const Value& bidder)>& use) {
    // Its `start` and `finish` are outcomes, and its headings are exact.
    std::erase_if(columns, [](const InputColumn& column) -> bool {
        return is_among(column.key, {"start", "end"});
    });
    for (InputColumn& column : columns)
        column = {column.key, column.kind, column.need, column.key == "id" ? "bidder" : ""};
    columns.insert(columns.end(), {{"mechanism"}, {"topology"}, {"seed"}});
    TableReader table{file, head, columns, options};
    Notes on_the_outcomes;
    table.survey(on_the_outcomes);

    std::optional<Value> first_run;
    std::unordered_set<std::string> seen;
    table.read([&](const Record& row) -> void {
        std::vector<Value::Entry> run;
        std::vector<Value::Entry> bid;
        for (const auto& [key, field] : row.slots) {
            if (field.value.is_text())
                (is_among(key, {"mechanism", "topology", "seed"}) ? run : bid)
                    .push_back(
                        entry(std::string{key},
                              Value::text(std::string{without_formula_guard(field.value.text())},
                                          field.value.where())));
        }
        if (!first_run) first_run = Value::map(run);
        // A row that the user has added need not name a run.
        if ((row.has("mechanism") && Value::map(run) != *first_run) ||
            (row.has("id") && !seen.insert(row.require("id").value.text()).second))
            return;
        use(Value::map(std::move(bid), row.where));
    });
}

} // namespace bidwidth

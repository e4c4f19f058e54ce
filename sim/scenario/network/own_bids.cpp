#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/network/bidder_attributes.hpp"

#include <unordered_set>

namespace bidwidth {
namespace {

Value unguarded(const Value& cell) {
    return Value::text(std::string{without_formula_guard(cell.text())}, cell.where());
}

std::string text_in(const Value& row, std::string_view column) {
    const Value* const cell = row.find(column);
    return cell != nullptr ? cell->text() : "";
}

} // namespace

bool looks_like_own_bids(const TextFile& file) {
    const Words marks{"mechanism", "round", "bidder", "terminals", "arrival"};
    return count_known_columns(file, {marks, {}, {}}) == marks.size();
}

void read_own_bids(const TextFile& file, Notes& notes,
                   const std::function<void(const Value& bidder)>& use) {
    const TableColumns of_a_bid = with_attribute_columns({{"terminals"}, {"demand", "value"}, {}});
    const TableColumns columns = with_attribute_columns(
        {{"mechanism", "topology", "seed", "round", "bidder", "terminals", "won", "payment",
          "route", "reason", "start", "finish", "release", "delay", "backup_route", "arrival_date",
          "start_date", "finish_date", "payment_weight"},
         {"demand", "value"},
         {"bidder", "demand", "value"}});
    std::optional<std::string> first_run;
    std::unordered_set<std::string> seen;
    std::size_t left_out = 0;
    read_table(file, columns, notes, [&](const Value& row) -> void {
        const std::string run =
            text_in(row, "mechanism") + '/' + text_in(row, "topology") + '/' + text_in(row, "seed");
        if (!first_run) first_run = run;
        // A row that the user has added need not name a run.
        const bool is_of_another_run = run != *first_run && row.find("mechanism") != nullptr;
        if (is_of_another_run ||
            (row.find("bidder") != nullptr && !seen.insert(text_in(row, "bidder")).second)) {
            ++left_out;
            return;
        }
        std::vector<Value::Entry> entries;
        for (const auto& [key, cell] : row.entries()) {
            if (key.text() == "bidder") entries.push_back(entry("id", unguarded(cell)));
            if (is_among(key.text(), of_a_bid.text) || is_among(key.text(), of_a_bid.numbers))
                entries.push_back({key, unguarded(cell)});
        }
        use(Value::map(std::move(entries), row.where()));
    });
    if (left_out > 0) {
        add_note(notes, file.start, "own_bids",
                 "this is a run's bids.csv, so each bidder is read from its first row of the first "
                 "mechanism; {} later rows are left out",
                 left_out);
    }
}

} // namespace bidwidth

#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/edge_table.hpp"

namespace bidwidth {

NodeId EdgeRows::node(const Value& name) {
    if (const std::optional<std::size_t> known = names_.find(name.text()))
        return static_cast<NodeId>(*known);
    names_.add(read_name({name, "a node"}), {});
    const NodeId added = draft_.nodes.add({name.text(), {}, {}});
    check_size(draft_);
    return added;
}

void EdgeRows::add(const Value& from, const Value& to, std::vector<Value::Entry> others) {
    others.insert(others.begin(), {entry("from", from), entry("to", to)});
    add(Value::map(std::move(others), from.where()));
}

void EdgeRows::add(const Value& row) {
    const auto end = [&](std::string_view key) -> NodeId {
        const Value* const name = row.find(key);
        if (name == nullptr)
            row.reject("missing_cell", "`{}` is missing from this row; add it", key);
        return node(*name);
    };
    DraftLink link{end("from"), end("to"), {}, {}, row.where()};
    const bool has_capacity = row.find("capacity") != nullptr;
    const Value* const demand = row.find("demand");
    if (demand != nullptr && !is_blank_cell(demand->text()) &&
        (wanted_ == Wanted::demands || !has_capacity)) {
        demands_.add(link.from, link.to, *demand, "Mb/s");
        return;
    }
    if ((wanted_ == Wanted::demands || !has_capacity) && rows_without_amount_++ == 0)
        first_without_amount_ = row.where();
    if (wanted_ == Wanted::demands) return;
    if (const Value* const id = row.find("id")) link.name = id->text();
    draft_.links.push_back(std::move(link));
    check_size(draft_);
    capacities_.read(row, draft_);
    read_link_facts(row, draft_.links.back().facts, draft_.delay_notes);
    ways_.push_back(way_of(row));
}

Way EdgeRows::way_of(const Value& row) const {
    const Value* const flag = row.find("directed");
    if (flag == nullptr) return draft_.direction == Direction::directed ? Way::forward : Way::both;
    const std::string word = lower_case(flag->text());
    if (is_among(word, {"directed", "1"})) return Way::forward;
    if (is_among(word, {"undirected", "mutual", "0"})) return Way::both;
    return read_flag({*flag, "directed"}) ? Way::forward : Way::both;
}

TopologyDraft EdgeRows::finish(Notes& notes) {
    capacities_.finish(draft_, notes);
    settle_direction(draft_, ways_, notes);
    drop_loops(draft_, notes);
    draft_.demands = demands_.finish(draft_.where, notes);
    if (rows_without_amount_ > 0 && (wanted_ == Wanted::demands || !draft_.demands.empty())) {
        add_note(notes, first_without_amount_, "empty_demands",
                 "rows with an empty demand are {} ({} of them)",
                 wanted_ == Wanted::demands ? "left out" : "read as links", rows_without_amount_);
    }
    if (wanted_ == Wanted::demands) return std::move(draft_);
    note_similar_names(draft_, notes);
    const auto marked = std::ranges::find_if(
        draft_.nodes, [](const Node& one) -> bool { return one.name.starts_with('#'); });
    if (marked != draft_.nodes.end()) {
        add_note(notes, draft_.where, "marked_node",
                 "{} is read as a node; for a comment, put a space after #",
                 in_quotes(marked->name));
    }
    return std::move(draft_);
}

std::vector<Value> opening_comments(const TextFile& file) {
    constexpr std::size_t most_bytes = 1U << 14U;
    std::vector<Value> comments;
    std::size_t number = 0;
    for (std::string_view line : split(std::string_view{file.text}.substr(0, most_bytes), '\n')) {
        ++number;
        line = trimmed(line);
        if (line.empty()) continue;
        const std::size_t marks = std::min(line.find_first_not_of("#%"), line.size());
        if (marks == 0) break;
        comments.push_back(
            Value::text(std::string{trimmed(line.substr(marks))}, file.start.at(number, 0)));
    }
    return comments;
}

Direction direction_in_comments(const TextFile& file, Notes& notes) {
    for (const Value& comment : opening_comments(file)) {
        const std::string text = lower_case(comment.text());
        if (!text.starts_with("directed graph") && !text.starts_with("asym ")) continue;
        add_note(notes, comment.where(), "one_way_comment",
                 "links are one-way, as this comment says");
        return Direction::directed;
    }
    return Direction::undirected;
}

} // namespace bidwidth

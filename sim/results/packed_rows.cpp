#include "sim/results/packed_rows.hpp"

#include "algorithms/core/cancellation.hpp"
#include "sim/model/overloaded.hpp"

namespace bidwidth {
namespace {

/// The first four are the alternatives of a Figure.
enum class Tag : std::uint8_t { blank, count, number, text, end_of_row, unchanged };

template <class Plain>
void put(std::string& bytes, Plain plain) {
    bytes.append(reinterpret_cast<const char*>(&plain), sizeof plain);
}

template <class Plain>
Plain take(std::string_view& bytes) {
    Plain plain{};
    bytes.copy(reinterpret_cast<char*>(&plain), sizeof plain);
    bytes.remove_prefix(sizeof plain);
    return plain;
}

std::size_t place_of_the_round(const Columns& columns) {
    return static_cast<std::size_t>(std::ranges::find(columns, "round", &Column::name) -
                                    columns.begin());
}

} // namespace

PackedRows::PackedRows(std::string bytes) : bytes_{std::move(bytes)} {
    for_each([](ResultRow) -> bool { return true; },
             [&](Unchanged unchanged) -> bool {
                 most_links_ = std::max(most_links_, unchanged.links);
                 return true;
             });
}

PackedRows PackedRows::of(const Table& table) {
    const std::size_t round_column = place_of_the_round(table.columns);
    const bool has_links = round_column < table.columns.size() &&
                           std::ranges::count(table.columns, "up", &Column::name) > 0;
    PackedRows packed;
    PackedRows one;
    std::vector<Figure> cells;
    std::vector<std::string> states; // of the links, each packed without its round
    std::size_t link = 0;
    std::size_t links = 0;
    std::optional<double> round;
    table.for_each([&](ResultRow row) -> bool {
        throw_if_cancelled();
        if (has_links) {
            if (const std::optional<double> own = number_in(row[round_column]); own != round)
                std::tie(round, links, link) = std::tuple{own, link, std::size_t{0}};
            cells.assign(row.begin(), row.end());
            cells[round_column] = {};
            one.bytes_.clear();
            one.add(cells);
            if (link == states.size()) states.emplace_back();
            std::swap(states[link], one.bytes_);
            const bool is_as_before = link < links && states[link] == one.bytes_;
            ++link;
            if (is_as_before && round >= 1 && round < 1e15 && *round == std::floor(*round)) {
                packed.add(Unchanged{static_cast<RoundNumber>(*round), links, 1});
                return true;
            }
        }
        packed.add(row);
        return true;
    });
    return packed;
}

void PackedRows::add(ResultRow row) {
    for (const Figure& figure : row) {
        bytes_ += static_cast<char>(figure.index());
        std::visit(Overloaded{[](std::monostate) -> void {},
                              [&](std::string_view text) -> void {
                                  put(bytes_, static_cast<std::uint32_t>(text.size()));
                                  bytes_ += text;
                              },
                              [&](auto number) -> void { put(bytes_, number); }},
                   figure);
    }
    put(bytes_, Tag::end_of_row);
    last_ = {};
}

void PackedRows::add(Unchanged links) {
    if (last_.rows > 0 && last_.round == links.round && last_.links == links.links) {
        links.rows += last_.rows;
        bytes_.resize(bytes_.size() - sizeof links);
    } else {
        put(bytes_, Tag::unchanged);
    }
    last_ = links;
    most_links_ = std::max(most_links_, links.links);
    put(bytes_, links);
}

bool PackedRows::for_each(const RowVisitor& visit,
                          const std::function<bool(Unchanged)>& unchanged) const {
    std::vector<Figure> row;
    for (std::string_view rest = bytes_; !rest.empty();) {
        switch (take<Tag>(rest)) {
        case Tag::blank: row.emplace_back(); break;
        case Tag::count: row.emplace_back(take<Count>(rest)); break;
        case Tag::number: row.emplace_back(take<double>(rest)); break;
        case Tag::text: {
            const std::size_t size = take<std::uint32_t>(rest);
            row.emplace_back(rest.substr(0, size));
            rest.remove_prefix(size);
            break;
        }
        case Tag::end_of_row:
            if (!visit(row)) return false;
            row.clear();
            break;
        case Tag::unchanged:
            if (!unchanged(take<Unchanged>(rest))) return false;
        }
    }
    return true;
}

bool PackedRows::expand(const Columns& columns, const RowVisitor& visit) const {
    const std::size_t round_column = place_of_the_round(columns);
    std::vector<std::vector<Figure>> latest(most_links_); // a ring
    std::size_t count = 0;
    return for_each(
        [&](ResultRow row) -> bool {
            std::vector<Figure>& kept = latest[count++ % most_links_];
            kept.assign(row.begin(), row.end());
            kept.resize(columns.size());
            return visit(kept);
        },
        [&](Unchanged unchanged) -> bool {
            for (; unchanged.rows > 0; --unchanged.rows, ++count) {
                std::vector<Figure>& kept = latest[count % most_links_];
                if (unchanged.links < most_links_)
                    kept = latest[(count - unchanged.links) % most_links_];
                kept.at(round_column) = unchanged.round;
                if (!visit(kept)) return false;
            }
            return true;
        });
}

Table PackedRows::table(const Columns& columns) && {
    const auto rows = std::make_shared<const PackedRows>(std::move(*this));
    return {columns, [rows, columns = columns](const RowVisitor& visit) -> void {
                rows->expand(columns, visit);
            }};
}

} // namespace bidwidth

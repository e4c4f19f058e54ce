#include "algorithms/core/cancellation.hpp"
#include "sim/formats/text/dates.hpp"
#include "sim/python/native/call.hpp"
#include "sim/python/native/conversions.hpp"

#include <bit>
#include <charconv>
#include <unordered_map>

namespace bidwidth::python {
namespace {

/// Eight bytes for each cell: a whole number, a double, microseconds, or the position of its text.
class ColumnBuffer {
public:
    explicit ColumnBuffer(ColumnType type) : type_{type} {}

    /// False if the cell is not of the column's type, which is text from then on.
    bool add(const Figure& figure) {
        if (type_ == ColumnType::count && add_count(figure)) return true;
        if (type_ == ColumnType::text) return add_text(figure);
        if (type_ == ColumnType::date ? add_date(figure) : add_number(figure)) return true;
        type_ = ColumnType::text;
        return false;
    }
    void clear() { *this = ColumnBuffer{type_}; }

    /// Its kind, its bytes and its texts.
    py::tuple take() {
        constexpr std::array kinds{"count", "number", "text", "date"};
        py::list texts{positions_.size()};
        for (const auto& [text, position] : positions_) texts[position] = to_str(text);
        const std::vector<std::uint64_t> cells = std::move(cells_);
        return py::make_tuple(has_a_zone_ ? "instant" : kinds.at(index_of(type_)),
                              py::bytearray{reinterpret_cast<const char*>(cells.data()),
                                            cells.size() * sizeof cells[0]},
                              texts);
    }

private:
    bool add_count(const Figure& figure) {
        const auto* const digits = std::get_if<std::string_view>(&figure);
        Count count = 0;
        const std::optional<double> number = digits != nullptr ? std::nullopt : number_in(figure);
        if (const Count* const own = std::get_if<Count>(&figure)) return push(*own);
        if (number >= 0 && number < 1e15 && *number == std::floor(*number))
            return push(static_cast<Count>(*number));
        if (digits != nullptr && !digits->empty() &&
            std::from_chars(digits->begin(), digits->end(), count) ==
                std::from_chars_result{digits->end(), {}})
            return push(count);
        // As in pandas, a gap makes a column of whole numbers one of doubles.
        for (std::uint64_t& cell : cells_)
            cell = std::bit_cast<std::uint64_t>(static_cast<double>(cell));
        type_ = ColumnType::number;
        return false;
    }

    bool add_number(const Figure& figure) {
        const std::optional<double> number = figure.index() == 0 ? NAN : number_in(figure);
        return number && push(std::bit_cast<std::uint64_t>(*number));
    }

    bool add_date(const Figure& figure) {
        constexpr std::uint64_t not_a_time = 1ULL << 63U;
        if (figure.index() == 0) return push(not_a_time);
        // Only ISO's order is certain, and a spreadsheet may have put another in its place.
        const std::string text = text_in(figure);
        const std::optional<WrittenDate> date =
            end_of_digits(text) == 4 ? parse_date(text, DateOrder::day_first) : std::nullopt;
        const std::optional<Instant> instant =
            date ? instant_of(date->wall_clock, date->zone.value_or(Zone{})) : std::nullopt;
        has_a_zone_ = instant && (has_a_zone_ || date->zone);
        return instant && push(static_cast<std::uint64_t>(instant->time_since_epoch().count()));
    }

    bool add_text(const Figure& figure) {
        if (figure.index() == 0) return push(~std::uint64_t{0});
        return push(positions_.try_emplace(text_in(figure), positions_.size()).first->second);
    }

    bool push(std::uint64_t cell) {
        cells_.push_back(cell);
        return true;
    }

    ColumnType type_;
    bool has_a_zone_ = false;
    std::vector<std::uint64_t> cells_;
    std::unordered_map<std::string, std::size_t> positions_;
};

} // namespace

py::list columns_in(const Table& table) {
    std::vector<ColumnBuffer> buffers;
    buffers.reserve(table.columns.size());
    for (const Column& column : table.columns) buffers.emplace_back(column.type);
    const auto fill = [&]() -> void {
        for (bool is_typed = false; !is_typed;) {
            std::ranges::for_each(buffers, &ColumnBuffer::clear);
            is_typed = true;
            table.for_each([&](ResultRow row) -> bool {
                throw_if_cancelled();
                for (std::size_t place = 0; place < row.size(); ++place)
                    is_typed &= buffers[place].add(row[place]);
                return is_typed;
            });
        }
    };
    CallingThread{}.wait_for(std::nullopt, fill, []() -> void {});
    py::list columns;
    for (std::size_t place = 0; place < buffers.size(); ++place)
        columns.append(py::make_tuple(to_str(table.columns[place].name)) + buffers[place].take());
    return columns;
}

} // namespace bidwidth::python

#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// Scans the numbers line by line. Unlike LineScanner, it has no limit on the words in a line.
class NumberLines {
public:
    explicit NumberLines(const TextFile& file) : start_{file.start}, rest_{file.text} {}

    /// Skips empty lines and comments. False at the end of the file.
    bool next_line() {
        while (!rest_.empty()) {
            line_ = rest_.substr(0, rest_.find('\n'));
            rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
            ++line_number_;
            end_ = 0;
            if (!trimmed(line_).empty() && !trimmed(line_).starts_with('#')) return true;
        }
        return false;
    }
    std::optional<Value> next_word() {
        constexpr std::string_view gaps = " \t,;";
        const std::size_t first = line_.find_first_not_of(gaps, end_);
        if (first == std::string_view::npos) return std::nullopt;
        end_ = line_.find_first_of(gaps, first);
        return Value::text(std::string{line_.substr(first, end_ - first)},
                           start_.at(line_number_, first + 1));
    }
    Location where() const { return start_.at(line_number_, 0); }

private:
    Location start_;
    std::string_view rest_;
    std::string_view line_;
    std::size_t line_number_ = 0;
    std::size_t end_ = 0;
};

} // namespace

bool has_a_matrix_on_each_line(const TextFile& file, std::size_t node_count) {
    NumberLines lines{file};
    // With two nodes, four numbers are more likely a row of an edge list.
    if (node_count < 3 || !lines.next_line()) return false;
    std::size_t count = 0;
    for (; const std::optional<Value> word = lines.next_word(); ++count) {
        if (!parse_number(word->text())) return false;
    }
    return count == node_count * node_count;
}

std::vector<TrafficMatrix> read_matrix_lines(const TextFile& file, std::size_t node_count,
                                             Notes& notes) {
    std::vector<TrafficMatrix> matrices;
    std::size_t entries = 0;
    for (NumberLines lines{file}; lines.next_line();) {
        DemandCollector demands;
        std::size_t count = 0;
        for (; const std::optional<Value> word = lines.next_word(); ++count)
            demands.add(static_cast<NodeId>(count / node_count),
                        static_cast<NodeId>(count % node_count), *word, "Mb/s");
        if (count != node_count * node_count)
            throw InputError{lines.where(),
                             "matrix_size",
                             "this line has {} numbers, but a matrix of {} nodes has {}",
                             count,
                             node_count,
                             node_count * node_count};
        Notes of_one_line;
        entries += matrices.emplace_back(demands.finish(file.start, of_one_line)).size();
        if (entries > limits::bidders)
            throw InputError{lines.where(), "limit",
                             "the matrices up to here have more than the limit of {} entries",
                             limits::bidders};
    }
    add_note(
        notes, file.start, "matrix_lines",
        "each of its {} lines is read as a matrix, row by row and in Mb/s; demands of 0, or from "
        "a node to itself, are left out",
        matrices.size());
    return matrices;
}

} // namespace bidwidth

#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/documents.hpp"

#include <fmt/ranges.h>

namespace bidwidth {

void OwnTableWriter::add(const Value& row) {
    for (const auto& [key, value] : row.entries()) {
        if (std::ranges::count(keys_, key.text()) == 0) keys_.push_back(key.text());
    }
    for (const std::string& key : keys_) {
        if (const Value* const value = row.find(key)) {
            const std::string& text = value->text();
            // Quotes also keep blanks, and keep a spreadsheet from running the text.
            const bool is_plain =
                !text.empty() && text.find_first_of("[{\"=+-@'#% \t\r\n") != 0 && text.back() > ' ';
            rows_ += csv_cell(is_plain ? text : yaml_line(*value, Quotes::always));
        }
        rows_ += &key == &keys_.back() ? '\n' : ',';
    }
}

std::string OwnTableWriter::text(const Value& inferred) const {
    return fmt::format("# bidwidth {}\n{}\n", yaml_line(inferred), fmt::join(keys_, ",")) + rows_;
}

Value inferred_in(const TextFile& file) {
    if (!file.text.starts_with("# bidwidth {")) return {};
    const std::size_t start = file.text.find('{');
    return parse_yaml_option(file.text.substr(start, file.text.find('\n') - start),
                             file.start.at(1, 1));
}

} // namespace bidwidth

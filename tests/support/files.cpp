#include "support/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace test {

namespace fs = std::filesystem;

std::string project_file(const std::string& relative) {
    return BIDWIDTH_SOURCE_DIR "/" + relative;
}

std::string shared_file(const std::string& relative) {
    const char* given = std::getenv("BIDWIDTH_DATA");
    return fs::path{BIDWIDTH_SOURCE_DIR} / (given != nullptr ? given : "../shared") / relative;
}

std::vector<std::string> files_in(const std::string& folder, const std::string& extension) {
    std::vector<std::string> files;
    for (const auto& entry : fs::directory_iterator{folder}) {
        if (entry.path().string().ends_with(extension)) files.push_back(entry.path());
    }
    std::ranges::sort(files);
    return files;
}

std::string read_file(const std::string& path) {
    const std::ifstream stream{path, std::ios::binary};
    if (!stream) throw std::runtime_error{"cannot read " + path};
    return (std::ostringstream{} << stream.rdbuf()).str();
}

Csv read_csv(const std::string& path) {
    std::vector<std::vector<std::string>> lines{{""}};
    bool in_quotes = false;
    char previous = 0;
    for (const char letter : read_file(path)) {
        if (letter == '"') {
            in_quotes = !in_quotes;
            if (in_quotes && previous == '"') lines.back().back() += '"';
        } else if (in_quotes || (letter != ',' && letter != '\n' && letter != '\r')) {
            lines.back().back() += letter;
        } else if (letter == ',') {
            lines.back().emplace_back();
        } else if (letter == '\n') {
            lines.push_back({""});
        }
        previous = letter;
    }
    Csv rows;
    for (std::size_t line = 1; line + 1 < lines.size(); ++line) {
        if (lines[line].size() != lines[0].size())
            throw std::runtime_error{"ragged row in " + path};
        auto& row = rows.emplace_back();
        for (std::size_t cell = 0; cell < lines[0].size(); ++cell)
            row[lines[0][cell]] = lines[line][cell];
    }
    return rows;
}

Csv rows_where(const Csv& rows, const std::string& column, const std::string& text) {
    Csv kept;
    std::ranges::copy_if(rows, std::back_inserter(kept),
                         [&](const CsvRow& row) { return row.at(column) == text; });
    return kept;
}

std::vector<std::string> column(const Csv& rows, const std::string& name) {
    std::vector<std::string> cells;
    cells.reserve(rows.size());
    for (const auto& row : rows) cells.push_back(row.at(name));
    return cells;
}

double sum(const Csv& rows, const std::string& name) {
    double total = 0;
    for (const auto& row : rows) total += std::stod(row.at(name));
    return total;
}

Folder::Folder() {
    std::string pattern = fs::temp_directory_path() / "bidwidth-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error{"cannot make " + pattern};
    path_ = pattern;
}

Folder::~Folder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

std::string Folder::write(const std::string& name, const std::string& text) const {
    fs::create_directories((path_ / name).parent_path());
    std::ofstream{path_ / name, std::ios::binary} << text;
    return *this / name;
}

} // namespace test

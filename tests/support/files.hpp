#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace test {

std::string project_file(const std::string& relative);
/// Under BIDWIDTH_DATA, or else ../shared.
std::string shared_file(const std::string& relative);
/// Sorted.
std::vector<std::string> files_in(const std::string& folder, const std::string& extension = "");

std::string read_file(const std::string& path);

using CsvRow = std::map<std::string, std::string>;
using Csv = std::vector<CsvRow>;
/// Strict RFC 4180, and independent of the product's reader.
Csv read_csv(const std::string& path);
Csv rows_where(const Csv& rows, const std::string& column, const std::string& text);
std::vector<std::string> column(const Csv& rows, const std::string& name);
double sum(const Csv& rows, const std::string& name);

/// A temporary folder.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder(Folder&&) = delete;
    Folder& operator=(const Folder&) = delete;
    Folder& operator=(Folder&&) = delete;
    ~Folder();

    std::string operator/(const std::string& name) const { return (path_ / name).string(); }
    /// Returns the file's path.
    std::string write(const std::string& name, const std::string& text) const;

private:
    std::filesystem::path path_;
};

} // namespace test

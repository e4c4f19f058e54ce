#include "sim/formats/text/words.hpp"
#include "sim/results/folder/own_files.hpp"
#include "sim/results/folder/staged_file.hpp"

#include <fstream>

namespace bidwidth {
namespace {

std::string checksum_of_file(const std::filesystem::path& file) {
    std::ifstream stream{file, std::ios::binary};
    Checksum checksum;
    std::string block(1U << 16U, '\0');
    for (bool is_first = true; stream.read(block.data(), std::ssize(block)) || stream.gcount() > 0;
         is_first = false) {
        const std::string_view text{block.data(), static_cast<std::size_t>(stream.gcount())};
        add_without_carriage_returns(checksum, is_first ? without_byte_order_mark(text) : text);
    }
    return checksum.text();
}

} // namespace

void add_without_carriage_returns(Checksum& checksum, std::string_view text) {
    for (const std::string_view part : split(text, '\r')) checksum.add(part);
}

std::string checksum_of_text(std::string_view text) {
    Checksum checksum;
    add_without_carriage_returns(checksum, text);
    return checksum.text();
}

ChecksumList::ChecksumList(std::filesystem::path folder) : folder_{std::move(folder)} {
    std::ifstream stream{folder_ / file_name};
    std::string name;
    if (!std::getline(stream, name) || trimmed(name) != heading) return;
    for (std::string checksum; stream >> checksum && std::getline(stream, name);)
        checksums_[std::string{trimmed(name)}].push_back(checksum);
}

bool ChecksumList::lists(const std::filesystem::path& name) const {
    return checksums_.contains(printable(name.string()));
}

bool ChecksumList::shows_an_edit_of(const std::filesystem::path& name) const {
    return lists(name) && std::ranges::count(checksums_.at(printable(name.string())),
                                             checksum_of_file(folder_ / name)) == 0;
}

void ChecksumList::record(const std::filesystem::path& name, const std::string& checksum) {
    std::vector<std::string>& known = checksums_[printable(name.string())];
    std::erase(known, checksum);
    if (known.size() > 1) known.erase(known.begin());
    known.push_back(checksum);
}

void ChecksumList::forget(const std::filesystem::path& name) {
    checksums_.erase(printable(name.string()));
}

void ChecksumList::save() const {
    std::string text = std::string{heading} + '\n';
    for (const auto& [name, known] : checksums_) {
        for (const std::string& checksum : known)
            text.append(checksum).append(" ").append(name) += '\n';
    }
    write_whole_file(folder_ / file_name, text);
}

} // namespace bidwidth

#include "sim/scenario/reading.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {

const TextFile& InputFiles::open(const std::filesystem::path& path, const Location& named_at,
                                 const Encodings& encodings) {
    const std::scoped_lock lock{mutex_};
    if (const auto known = files_.find(path); known != files_.end()) return known->second;
    return files_.emplace(path, read_text_file(path, named_at, encodings)).first->second;
}

void InputFiles::add(const std::filesystem::path& path, TextFile content) {
    const std::scoped_lock lock{mutex_};
    files_.insert_or_assign(path, std::move(content));
}

std::vector<std::filesystem::path> InputFiles::paths() const {
    std::vector<std::filesystem::path> paths;
    paths.reserve(files_.size());
    for (const auto& [path, file] : files_) paths.push_back(path);
    return paths;
}

bool InputFiles::needs_a_copy_of(const std::filesystem::path& log) {
    const std::scoped_lock lock{mutex_};
    return keeps_copies_ && !own_forms_.contains({log, FileRole::bidders});
}

InputFiles::Conversion* InputFiles::conversion_for(const std::filesystem::path& path, FileRole role,
                                                   const std::string& settings) {
    const std::scoped_lock lock{mutex_};
    if (!keeps_copies_) return nullptr;
    const auto [place, is_new] = own_forms_[{path, role}].by_settings.try_emplace(settings);
    return is_new ? &place->second : nullptr;
}

const std::string* InputFiles::own_form_of(const std::filesystem::path& path, FileRole role) const {
    OwnForm& own = own_forms_[{path, role}];
    if (own.text) return &*own.text;
    std::optional<std::string> agreed;
    for (const auto& [settings, convert] : own.by_settings) {
        std::optional<std::string> text = convert ? convert() : std::nullopt;
        if (!text || text->size() > limits::file_bytes || (agreed && text != agreed))
            return nullptr;
        agreed = std::move(text);
    }
    own.text = std::move(agreed);
    return own.text ? &*own.text : nullptr;
}

Notes Reading::all_notes(bool with_bids) const {
    Notes all = notes;
    if (with_bids) all.insert(all.end(), notes_on_bids.begin(), notes_on_bids.end());
    return all;
}

void Reading::take_the_dialect(const Value& scenario) {
    if (const Value* const name = scenario.find("encoding"))
        encoding = read_name({*name, "encoding"});
    if (const Value* const mark = scenario.find("decimal_mark"))
        decimal_mark = read_keyword({*mark, "decimal_mark"}, {".", ",", "point", "comma"}) % 2 == 0
                           ? '.'
                           : ',';
}

const TextFile& Reading::open(const std::filesystem::path& path, const Location& named_at,
                              const Value& beside) const {
    const Value* const own = beside.find("encoding");
    return files->open(path, named_at,
                       {own != nullptr ? read_name({*own, "encoding"}) : "", encoding});
}

} // namespace bidwidth

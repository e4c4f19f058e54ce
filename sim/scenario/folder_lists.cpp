#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/scenario_reader.hpp"

namespace bidwidth {
namespace {

/// A sort key that puts h2 before h10, by padding each number with zeros.
std::pair<std::string, std::string> natural_order(const Value& file) {
    constexpr std::size_t longest_name = 255;
    std::string padded;
    for (std::string_view rest = file.text(); !rest.empty();) {
        const std::size_t length = end_of_digits(rest);
        if (length > 0) padded.append(longest_name - std::min(length, longest_name), '0');
        padded += rest.substr(0, std::max<std::size_t>(length, 1));
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return {padded, file.text()};
}

Value with_folder_listed(const Value& document, const std::string& key) {
    const Value* name = &document;
    for (const std::string_view part : split(key, '.')) name = &(*name)[part];
    std::error_code unknown;
    if (!name->is_text() || !std::filesystem::is_directory(read_path({*name, key}), unknown))
        return document;
    std::vector<Value> files;
    for (const std::filesystem::directory_entry& file :
         std::filesystem::directory_iterator{read_path({*name, key}), unknown}) {
        const std::string own_name = file.path().filename();
        if (file.is_regular_file() && !own_name.starts_with('.'))
            files.push_back(Value::text(name->text() + '/' + own_name, name->where()));
    }
    std::ranges::sort(files, {}, natural_order);
    return apply_override(document, {key, Value::list(std::move(files), name->where())});
}

} // namespace

Value with_folders_listed(const Value& document) {
    Value listed = document;
    for (const char* const key : {"bidders.generate.matrix_file", "bidders.replay.matrix_file",
                                  "forecast.generate.matrix_file", "forecast.file"})
        listed = with_folder_listed(listed, key);
    return listed;
}

} // namespace bidwidth

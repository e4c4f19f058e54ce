#include "sim/plugin/catalogue.hpp"

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/words.hpp"
#include "sim/scenario/mechanism_choices.hpp"

#include <iomanip>
#include <sstream>

namespace bidwidth {
namespace {

constexpr std::string_view after_the_folder = " || exit; ";

/// Undoes command_in. The folder is empty for any other command.
std::pair<std::filesystem::path, std::string> folder_and_command(const std::string& command) {
    constexpr std::string_view start = "cd '";
    constexpr std::string_view escaped_quote = R"('\'')";
    if (!command.starts_with(start)) return {{}, command};
    std::string folder;
    std::string_view rest = std::string_view{command}.substr(start.size());
    while (!rest.empty() && (rest.front() != '\'' || rest.starts_with(escaped_quote))) {
        folder += rest.front();
        rest.remove_prefix(rest.front() == '\'' ? escaped_quote.size() : 1);
    }
    if (rest.empty() || !rest.substr(1).starts_with(after_the_folder)) return {{}, command};
    return {folder, std::string{rest.substr(1 + after_the_folder.size())}};
}

} // namespace

void Catalogue::add(Plugin plugin, const Location& named_at) {
    read_new_name({Value::text(plugin.name, named_at), "NAME"});
    if (std::ranges::count(plugins, plugin.name, &Plugin::name) > 0)
        throw InputError{named_at, "given_twice", "that name is given twice; keep one"};
    plugins.push_back(std::move(plugin));
}

Mechanism Catalogue::mechanism_for(const MechanismChoice& choice) const {
    if (find_mechanism(choice.of) != nullptr) return built_in_mechanism(choice);
    const auto plugin = std::ranges::find(plugins, choice.of, &Plugin::name);
    if (plugin == plugins.end()) {
        throw InputError{Location{}, "needs_plugin",
                         "{0} is a plug-in, and only the command line can start a program; add "
                         "--plugin {0}=COMMAND, or leave it out with -m",
                         choice.of};
    }
    const bool is_a_command = plugin->make_rule == nullptr;
    const RuleMaker make_rule =
        is_a_command ? std::bind_front(command_rule, plugin->command) : plugin->make_rule;
    const auto fingerprint = [is_a_command, own = *plugin]() -> std::string {
        return is_a_command ? fingerprint_of(own.command) : own.fingerprint;
    };
    return {.name = choice.name,
            .summary = "is a plug-in",
            .guarantee = "none",
            .network = {.applies_reserve = true},
            .parameters = choice.parameters,
            .start_plugin = std::bind_front(plugin_seller, choice.name, make_rule),
            .plugin_fingerprint = fingerprint,
            .host = plugin->host};
}

std::vector<Mechanism> Catalogue::mechanisms_of(const Scenario& scenario) const {
    std::vector<Mechanism> mechanisms;
    mechanisms.reserve(scenario.mechanisms.size());
    for (const MechanismChoice& choice : scenario.mechanisms)
        mechanisms.push_back(mechanism_for(choice));
    return mechanisms;
}

std::string fingerprint_of(const std::string& command) {
    constexpr std::uintmax_t largest_file = 64U << 20U;
    auto [folder, quoted_alike] = folder_and_command(command);
    std::ranges::replace(quoted_alike, '\'', '"');
    std::istringstream words{quoted_alike};
    Checksum checksum;
    for (std::string word; words >> std::quoted(word);) {
        const std::filesystem::path path = folder / word;
        std::error_code unreadable;
        if (std::filesystem::is_regular_file(path, unreadable) &&
            std::filesystem::file_size(path, unreadable) <= largest_file)
            word = raw_text_of(path);
        checksum.add({word.c_str(), word.size() + 1});
    }
    return checksum.text();
}

std::string command_in(const std::filesystem::path& folder, const std::string& command) {
    return "cd " + shell_word(folder.string()) + std::string{after_the_folder} + command;
}

} // namespace bidwidth

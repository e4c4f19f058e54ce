#include "sim/input/names.hpp"

#include <algorithm>

namespace bidwidth {

std::size_t Names::add(const std::string& name, const Location& where) {
    const auto [first, is_new] = known_.emplace(name, Known{known_.size(), where.line});
    if (is_new) return first->second.position;
    throw InputError{where, "duplicate {} id {}, first used on line {}; rename one", kind_,
                     in_quotes(name), first->second.line};
}

std::optional<std::size_t> Names::find(const std::string& name) const {
    const auto found = known_.find(name);
    if (found == known_.end()) return std::nullopt;
    return found->second.position;
}

std::size_t Names::look_up(const Value& name, std::string_view user) const {
    if (!name.is_text()) {
        name.reject("expected a {}'s name in {}, not {}", kind_, user, name.describe());
    }
    if (const std::optional<std::size_t> position = find(name.text())) return *position;

    Words all(known_.size());
    for (const auto& [known, place] : known_) all[place.position] = known;
    // Nodes that share a label in their file are told apart as LABEL#ID.
    Words namesakes;
    const std::string prefix = name.text() + '#';
    std::ranges::copy_if(all, std::back_inserter(namesakes),
                         [&](std::string_view known) -> bool { return known.starts_with(prefix); });
    if (namesakes.size() > 1) {
        name.reject("ambiguous {} {} in {}; write one of {}", kind_, name.describe(), user,
                    joined(namesakes));
    }
    name.reject("unknown {} {} in {}{}", kind_, name.describe(), user,
                suggestion(name.text(), all));
}

} // namespace bidwidth

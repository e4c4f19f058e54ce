#include "sim/formats/names.hpp"

namespace bidwidth {
namespace {

std::uint32_t hash_of(std::string_view name) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name));
}

} // namespace

std::size_t Names::add(std::string_view name, const Location& where) {
    if (2 * known_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(name);
    Slot& slot = slots_[slot_of(name, hash)];
    if (slot.number != 0)
        where.reject("duplicate_id", "duplicate {} id {}, first used on line {}; rename one", kind_,
                     in_quotes(name), known_[slot.number - 1].line);
    letters_ += name;
    known_.push_back({static_cast<std::uint32_t>(letters_.size()), where.line});
    slot = {hash, static_cast<std::uint32_t>(known_.size())};
    return known_.size() - 1;
}

std::optional<std::size_t> Names::find(std::string_view name) const {
    const Slot slot = slots_[slot_of(name, hash_of(name))];
    return slot.number != 0 ? std::optional<std::size_t>{slot.number - 1} : std::nullopt;
}

std::optional<std::size_t> Names::match(std::string_view name) const {
    if (const std::optional<std::size_t> position = find(name)) return position;
    for (std::size_t next = folded_.size(); next < size(); ++next)
        folded_.emplace(folded(name_at(next)), next);
    const auto [first, last] = folded_.equal_range(folded(name));
    return first != last && std::next(first) == last ? std::optional{first->second} : std::nullopt;
}

std::size_t Names::look_up(const Value& name, std::string_view user) const {
    if (!name.is_text())
        name.reject("not_a_name", "expected a {}'s name in {}, not {}", kind_, user,
                    name.describe());
    if (const std::optional<std::size_t> position = match(name.text())) return *position;

    Words all(known_.size());
    for (std::size_t position = 0; position < all.size(); ++position)
        all[position] = name_at(position);
    // Nodes that share a label in their file are named LABEL#ID.
    Words namesakes;
    const std::string spelling = folded(name.text());
    std::ranges::copy_if(all, std::back_inserter(namesakes), [&](std::string_view known) -> bool {
        return folded(known) == spelling || folded(known).starts_with(spelling + '#');
    });
    if (namesakes.size() > 1)
        name.reject("ambiguous_name", "ambiguous {} {} in {}; write one of {}", kind_,
                    name.describe(), user, joined(namesakes));
    name.reject("unknown_name", "unknown {} {} in {}{}", kind_, name.describe(), user,
                suggestion(name.text(), all));
}

std::string_view Names::name_at(std::size_t position) const {
    const std::size_t start = position == 0 ? 0 : known_[position - 1].end;
    return std::string_view{letters_}.substr(start, known_[position].end - start);
}

std::size_t Names::slot_of(std::string_view name, std::uint32_t hash) const {
    for (std::size_t place = hash;; ++place) {
        place &= slots_.size() - 1;
        const Slot slot = slots_[place];
        if (slot.number == 0 || (slot.hash == hash && name_at(slot.number - 1) == name))
            return place;
    }
}

void Names::grow() {
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.number == 0) continue;
        std::size_t place = slot.hash & (slots_.size() - 1);
        while (slots_[place].number != 0) place = (place + 1) & (slots_.size() - 1);
        slots_[place] = slot;
    }
}

} // namespace bidwidth

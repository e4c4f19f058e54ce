#pragma once

#include "sim/formats/text/fields.hpp"

#include <array>
#include <unordered_map>
#include <vector>

namespace bidwidth {

/// Assigns positions to the names of one kind of thing. Refuses duplicate and unknown names.
class Names {
public:
    /// `kind` is for messages, as in "node".
    explicit Names(std::string kind) : kind_{std::move(kind)} {}

    std::size_t add(std::string_view name, const Location& where);
    std::optional<std::size_t> find(std::string_view name) const;
    /// Like `find`, but in any letter case and either form of accents, if only one name fits.
    std::optional<std::size_t> match(std::string_view name) const;

    /// The name's match. `user` is for messages, as in `bidder "a"`.
    std::size_t look_up(const Value& name, std::string_view user) const;
    std::size_t size() const { return known_.size(); }

private:
    // A custom hash table: a million names take 24 MB here, and 80 MB in the standard one.
    struct Known {
        std::uint32_t end; ///< in `letters_`
        std::uint32_t line;
    };
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t number = 0; ///< the name's position plus 1, or 0 for a free slot
    };

    std::string_view name_at(std::size_t position) const;
    /// The name's slot, or the free one that it would take.
    std::size_t slot_of(std::string_view name, std::uint32_t hash) const;
    void grow();

    std::string kind_;
    std::string letters_;
    std::vector<Known> known_;
    mutable std::unordered_multimap<std::string, std::size_t> folded_; ///< filled when first needed
    std::vector<Slot> slots_ = std::vector<Slot>(16); ///< A power of two, and at most half in use.
};

/// The positions of the names in a list, or in space-separated text. In text, a name with spaces
/// needs double quotes only if it would be ambiguous without them. `user` is for messages.
std::vector<std::size_t> read_name_list(const Field& list, const Names& names,
                                        std::string_view user);

} // namespace bidwidth

#pragma once

#include "sim/results/means.hpp"

namespace bidwidth {

/// The varied keys of a study and their values, as short as they can be and still be told apart.
class SettingNames {
public:
    explicit SettingNames(const std::vector<Means>& rows);

    std::size_t key_count() const { return keys_.size(); }
    /// `load` for bidders.generate.load.
    const std::string& key(std::size_t position) const { return keys_[position]; }
    std::string value(const RunLabel& label, std::size_t position) const;
    /// As in "B = 4.47, load = 2". `without` is the position of a key to omit.
    std::string text(const RunLabel& label,
                     std::optional<std::size_t> without = std::nullopt) const;

private:
    std::vector<std::string> keys_;
    std::vector<bool> may_shorten_;
};

} // namespace bidwidth

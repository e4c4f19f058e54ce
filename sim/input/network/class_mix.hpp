#pragma once

#include "sim/input/reading.hpp"
#include "sim/model/label.hpp"

namespace bidwidth {

/// The keys that a class may have.
Words class_keys();

/// The settings of one class of generated bidders.
struct ClassSettings {
    Label name;
    double share = 1;
    Fields fields; ///< the generator's keys, overridden by the class's
};

/// One for each of the scenario's `classes`, with shares that add up to 1; none without that key.
/// `keys` are those that the generator may have.
std::vector<ClassSettings> read_class_mix(const Fields& scenario, const Fields& generator,
                                          const Words& keys, Notes& notes);

} // namespace bidwidth

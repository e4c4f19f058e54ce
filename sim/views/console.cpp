#include "sim/views/console.hpp"

#include "sim/model/printable.hpp"

#include <ostream>

namespace bidwidth {

void Console::print(std::string_view text) {
    progress_.make_way_for([&]() -> void { *streams_.results << text << std::flush; });
}

void Console::note(const Notes& notes) {
    if (is_quiet_) return;
    progress_.make_way_for([&]() -> void {
        for (const Note& note : notes)
            *streams_.notes << "note: " << tag_of(note.kind) << printable(note.text) << '\n';
    });
}

} // namespace bidwidth

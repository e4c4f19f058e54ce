#pragma once

#include "sim/formats/text/fields.hpp"

namespace bidwidth {

/// What a column holds, and so which units its heading may give.
enum class CellKind { text, number, money, rate, delay, length, size, moment, duration };

enum class Presence { required, optional, idle }; ///< An idle column changes no outcome.

inline bool is_a_time(CellKind kind) {
    return kind == CellKind::moment || kind == CellKind::duration;
}

/// A column that a reader wants, or an attribute of a graph's edges.
struct InputColumn {
    std::string_view key;
    CellKind kind = CellKind::text;
    Presence need = Presence::optional;
    // Each of these is words between spaces, in lower case and without punctuation.
    /// Other names. Those after a | give way to those before it, and a * stands for a unit that
    /// must follow.
    std::string_view names{};
    std::string_view fillers{}; ///< may stand before or after a name, as in `Source node`
    std::string_view hints{};   ///< parts of a heading whose numbers may be meant for this column
};
using InputColumns = std::vector<InputColumn>;

Words keys_of(const InputColumns& columns);

/// The user's keys beside a `file`, and the scenario's `decimal_mark`.
struct FileOptions {
    Value keys{};
    char decimal_mark = 0;
};

/// What a heading means.
struct Meaning {
    const InputColumn* column = nullptr;
    std::string unit{}; ///< or a time zone or a pattern, as in `Start (UTC)`
    /// Of two headings for one column the lower rank wins. It is negative if the user named it.
    int rank = 0;
    bool is_ignored = false; ///< by the user's wish
};

/// In lower case and without punctuation or a final part in brackets, so that `From_Node` is
/// `fromnode`.
std::string letters_of(std::string_view heading);

/// Whether the user's name for a heading means it, with or without its unit.
bool names_heading(std::string_view name, std::string_view heading);

bool is_unit_of(CellKind kind, std::string_view unit);

/// The columns must outlive the result.
Meaning meaning_of(std::string_view heading, const InputColumns& columns,
                   const FileOptions& options = {});

/// The column whose name the heading misspells, if there is one.
const InputColumn* misspelt_by(std::string_view heading, const InputColumns& columns);

/// Says that a heading may be meant as the key, and what settles it.
InputError unread(const Value& heading, std::string_view key);

/// Empty, or what spreadsheets, databases, R and Python write for a missing number.
bool is_blank_cell(std::string_view text);

/// A row of a table, or an item of a list, by the keys of its columns.
class Record {
public:
    struct Slot {
        std::string_view key;
        Field field; ///< nothing, if the cell is empty
    };

    Record() = default;
    /// Refuses other keys. The keys' text must outlive it.
    Record(const Field& map, const Words& keys);

    /// Null if the cell is empty or missing.
    const Field* find(std::string_view key) const {
        for (const Slot& slot : slots) {
            // Without a call of memcmp, which costs a long log a tenth of its time.
            if (std::ranges::equal(slot.key, key, std::equal_to{}))
                return slot.field.value.is_nothing() ? nullptr : &slot.field;
        }
        return nullptr;
    }
    bool has(std::string_view key) const { return find(key) != nullptr; }
    const Field& require(std::string_view key) const;
    void refuse_both(std::string_view key, std::string_view other) const;
    Value as_a_map() const;

    std::vector<Slot> slots;
    Location where;
    std::string owner = "this row"; ///< what messages call it
};

} // namespace bidwidth

#include "sim/formats/text/words.hpp"
#include "sim/views/overview.hpp"

#include <fmt/ranges.h>

namespace bidwidth {
namespace {

/// Whether the remark repeats the table, or is about a figure that only the files have.
bool is_background(const Remark& remark) {
    return is_among(remark.kind, {"no_guarantee", "round_by_round", "frugality"});
}

} // namespace

RemarkList::RemarkList(const std::vector<Means>& rows, bool is_study) : is_study_{is_study} {
    std::set<std::string> mechanisms;
    std::size_t numbers = 0;
    for (const Means& row : rows) {
        mechanisms.insert(row.label.mechanism);
        for (const Remark& remark : row.claims.remarks) {
            const std::size_t position = position_of(remark);
            if (position == entries_.size())
                entries_.push_back({remark, remark.about == Subject::none ? 0 : ++numbers});
            Entry& entry = entries_[position];
            entry.varies = entry.varies || remark.text != entry.remark.text ||
                           row.varying_remarks.contains(remark.kind);
            if (std::ranges::count(entry.mechanisms, row.label.mechanism) == 0)
                entry.mechanisms.push_back(row.label.mechanism);
        }
    }
    mechanism_count_ = mechanisms.size();
}

std::string RemarkList::marks_of(const Means& row, Subject subject) const {
    std::set<std::size_t> numbers;
    for (const Remark& remark : row.claims.remarks) {
        if (remark.about == subject) numbers.insert(entries_[position_of(remark)].number);
    }
    numbers.erase(0);
    return numbers.empty() ? "" : fmt::format("[{}]", fmt::join(numbers, ","));
}

std::vector<Overview::Note> RemarkList::notes() const {
    std::vector<Overview::Note> notes;
    for (const Entry& entry : entries_) {
        std::string lead;
        if (entry.mechanisms.size() < mechanism_count_)
            lead = fmt::to_string(fmt::join(entry.mechanisms, ", "));
        if (entry.varies)
            lead += lead.empty() ? "In one run, for example" : ", in one run for example";
        notes.push_back({entry.remark.kind, (lead.empty() ? "" : lead + ": ") + entry.remark.text,
                         is_background(entry.remark),
                         entry.number > 0 ? fmt::format("[{}]", entry.number) : ""});
    }
    std::ranges::stable_partition(
        notes, [](const Overview::Note& note) -> bool { return !note.mark.empty(); });
    return notes;
}

std::size_t RemarkList::position_of(const Remark& remark) const {
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) -> bool {
        return entry.remark.kind == remark.kind && entry.remark.about == remark.about &&
               (is_study_ || entry.remark.text == remark.text);
    });
    return static_cast<std::size_t>(found - entries_.begin());
}

} // namespace bidwidth

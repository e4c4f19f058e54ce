#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/lines.hpp"
#include "sim/model/limits.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <sstream>
#include <unordered_map>

namespace bidwidth {
namespace {

class ValueBuilder final : public YAML::EventHandler {
public:
    ValueBuilder(Location start, bool with_positions)
        : start_{std::move(start)}, with_positions_{with_positions} {}

    const Value& document() const { return document_; }
    Location locate(const YAML::Mark& mark) const {
        if (!with_positions_ || mark.is_null()) return start_;
        return start_.at(static_cast<std::size_t>(mark.line) + 1,
                         static_cast<std::size_t>(mark.column) + 1);
    }

    void OnDocumentStart(const YAML::Mark& /*mark*/) override { document_ = {}; }
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        add({Value::nothing(locate(mark)), 1, 0}, anchor, 1);
    }
    void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  const std::string& text) override {
        // Long text counts as several values, since every alias copies it.
        const std::uint64_t size = 1 + (text.size() / sizeof(Value));
        add({Value::text(text, locate(mark)), size, 0}, anchor, size);
    }
    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end())
            locate(mark).reject("alias_loop", "this alias refers to the value that contains it");
        check_depth(found->second.depth, mark);
        add(found->second, YAML::NullAnchor, found->second.size);
    }
    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open(mark, anchor);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open(mark, anchor);
    }
    void OnSequenceEnd() override {
        close(Value::list(std::move(open_.back().parts), open_.back().where));
    }
    void OnMapEnd() override {
        close(Value::map_of_pairs(std::move(open_.back().parts), open_.back().where));
    }

private:
    struct Measured {
        Value value;
        std::uint64_t size; ///< with aliases expanded
        std::uint64_t depth;
    };
    struct Open {
        Location where;
        YAML::anchor_t anchor;
        std::uint64_t total_before;
        std::uint64_t depth;
        std::vector<Value> parts;
    };

    void check_depth(std::uint64_t more, const YAML::Mark& mark) const {
        check_nesting(open_.size() + more, locate(mark));
    }
    void open(const YAML::Mark& mark, YAML::anchor_t anchor) {
        check_depth(1, mark);
        open_.push_back({locate(mark), anchor, total_, 0, {}});
    }
    void close(Value value) {
        const Open closed = std::move(open_.back());
        open_.pop_back();
        add({std::move(value), total_ - closed.total_before + 1, closed.depth + 1}, closed.anchor,
            1);
    }
    void add(Measured measured, YAML::anchor_t anchor, std::uint64_t not_yet_counted) {
        total_ += not_yet_counted;
        if (total_ > limits::values)
            measured.value.reject("limit",
                                  "more than the limit of {} values, with aliases expanded; put "
                                  "bidders in a CSV file",
                                  limits::values);
        if (anchor != YAML::NullAnchor) anchors_.insert_or_assign(anchor, measured);
        if (open_.empty()) {
            document_ = std::move(measured.value);
        } else {
            open_.back().depth = std::max(open_.back().depth, measured.depth);
            open_.back().parts.push_back(std::move(measured.value));
        }
    }

    Location start_;
    bool with_positions_;
    std::vector<Open> open_;
    std::unordered_map<YAML::anchor_t, Measured> anchors_;
    std::uint64_t total_ = 0;
    Value document_;
};

std::string hint_for(const std::string& text, const YAML::Mark& mark) {
    const Words lines = split(text, '\n');
    const std::string_view line =
        lines[std::min(static_cast<std::size_t>(mark.line), lines.size() - 1)];
    const bool tab_indented = line.find('\t') < line.find_first_not_of(" \t");
    return tab_indented ? "indent with spaces, not tabs"
                        : "check the indentation, brackets and quotes here and just above";
}

Value parse(const std::string& text, const Location& start, bool with_positions) {
    std::istringstream stream{text};
    ValueBuilder builder{start, with_positions};
    try {
        YAML::Parser parser{stream};
        parser.HandleNextDocument(builder);
        const Value first = builder.document();
        // Bounded, because yaml-cpp finds endless empty documents in some broken files.
        constexpr int most_documents = 16;
        for (int count = 0; parser.HandleNextDocument(builder); ++count) {
            if (builder.document().is_nothing() && count < most_documents) continue;
            builder.document().reject("trailing_text",
                                      "text follows the end of the YAML document; check the "
                                      "brackets above, or remove a `---` line");
        }
        return first.is_nothing() ? Value::nothing(start) : first;
    } catch (const YAML::Exception& error) {
        builder.locate(error.mark)
            .reject("bad_yaml", "not valid YAML ({}); {}", error.msg, hint_for(text, error.mark));
    }
}

} // namespace

Value parse_yaml(const TextFile& file) {
    // Check first, since yaml-cpp buffers all tokens of a flow sequence before it reports any.
    check_markup_size(file, ",:[{?");
    for (const char* const pasted : {":\u00A0", "-\u00A0", "\n\u00A0"}) {
        const std::size_t place = file.text.find(pasted);
        // In a comment or in quotes it does no harm.
        if (place != std::string::npos &&
            file.text.find_first_of("#\"'", file.text.rfind('\n', place) + 1) > place)
            throw InputError{LineIndex{file}.at(place + 1), "no_break_space",
                             "this is a no-break space, as pasted from a web page; type a space"};
    }
    return parse(file.text, file.start, true);
}

Value parse_yaml_option(const std::string& text, const Location& option) {
    return parse(text, option, false);
}

} // namespace bidwidth

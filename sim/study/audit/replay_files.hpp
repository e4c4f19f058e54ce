#pragma once

#include "sim/output/folder/own_files.hpp"
#include "sim/study/audit/audit.hpp"

namespace bidwidth {

/// A scenario in YAML that replays the finding, under a comment that describes it.
std::string replay_text(const Finding& finding);

/// Writes `text` as STEM.yaml, or under a similar name if that is taken, and returns the path. If
/// `is_forced`, it replaces an unedited replay that is not among the inputs. Throws
/// std::system_error.
std::filesystem::path save_replay(const std::string& text, const std::filesystem::path& folder,
                                  const std::string& stem, bool is_forced, const Paths& inputs);

} // namespace bidwidth

#pragma once

namespace bidwidth {

enum class StopRule : bool {
    paper, ///< when the prices reach their limit, as in line 8 of Figure 4
    fill,  ///< when no bidder fits any more
};

} // namespace bidwidth

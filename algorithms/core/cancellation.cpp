#include "algorithms/core/cancellation.hpp"

#include <oneapi/tbb/task_group.h>

namespace bidwidth {

bool is_cancelled() {
    return tbb::is_current_task_group_canceling();
}

} // namespace bidwidth

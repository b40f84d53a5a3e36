#include "fuzz/targets.h"

#include <string.h>

#include "core/error.h"
#include "support/allocator.h"

/* A few bytes of STP may ask for ten million nodes, which is legal and slow. */
enum {
    MEMORY_CAP = 2 << 20
};

static bool has_room(const test_allocator *memory, size_t size)
{
    return size <= MEMORY_CAP - memory->live_bytes;
}

static void *allocate(void *user, size_t size)
{
    test_allocator *memory = user;

    return has_room(memory, size) ? memory->allocator.allocate(user, size) : NULL;
}

static void *reallocate(void *user, void *block, size_t old_size, size_t new_size)
{
    test_allocator *memory = user;

    return has_room(memory, new_size) ? memory->allocator.reallocate(user, block, old_size, new_size) : NULL;
}

const char *fuzz_target_name(int32_t index)
{
    static const char *const others[] = {"detect", "demands", "result", "protocol"};

    if ((size_t)index < MCI_COUNT_OF(others))
        return others[index];
    return mc_format_name(index - (int32_t)MCI_COUNT_OF(others));
}

static bool dispatch(const char *target, fuzz_case input)
{
    if (strcmp(target, "demands") == 0)
        return fuzz_demands(input);
    if (strcmp(target, "result") == 0)
        return fuzz_result(input);
    if (strcmp(target, "protocol") == 0)
        return fuzz_protocol(input);
    return fuzz_instance(input, strcmp(target, "detect") == 0 ? NULL : target);
}

bool fuzz_run(const char *target, const void *bytes, size_t size)
{
    test_allocator memory;
    mc_allocator capped;
    bool accepted;

    test_allocator_init(&memory);
    capped = (mc_allocator){allocate, reallocate, memory.allocator.release, &memory};
    accepted = dispatch(target, (fuzz_case){bytes, size, &capped});
    test_allocator_require_empty(&memory);
    return accepted;
}

#define _DEFAULT_SOURCE /* for madvise */

#include "core/memory.h"

#include <stdlib.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 * 1024 * 1024
};

/* A large solve otherwise spends much of its time on page faults and on translating addresses. It is only a hint. */
static void *system_allocate(void *user, size_t size)
{
    char *block = malloc(size);

    (void)user;
#ifdef MADV_HUGEPAGE
    if (block && size >= 2 * (size_t)HUGE_PAGE) {
        size_t skipped = -(uintptr_t)block % HUGE_PAGE;

        (void)madvise(block + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
#endif
    return block;
}

static void *system_reallocate(void *user, void *block, size_t old_size, size_t new_size)
{
    (void)user;
    (void)old_size;
    return realloc(block, new_size);
}

static void system_release(void *user, void *block, size_t size)
{
    (void)user;
    (void)size;
    free(block);
}

mc_status mci_allocator_init(mc_allocator *allocator, const mc_allocator *given)
{
    *allocator = given ? *given : (mc_allocator){system_allocate, system_reallocate, system_release, NULL};
    return allocator->allocate && allocator->reallocate && allocator->release ? MC_OK : MC_INVALID_ARGUMENT;
}

/* The size of a request, which is 0 only when it is too large to count. */
static size_t bytes_for(size_t count, size_t size)
{
    size_t bytes;

    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)
        return 0;
    return bytes ? bytes : 1;
}

void *mci_allocate(const mc_allocator *allocator, size_t count, size_t size)
{
    size_t bytes = bytes_for(count, size);

    return bytes ? allocator->allocate(allocator->user, bytes) : NULL;
}

void *mci_reallocate(const mc_allocator *allocator, void *block, size_t old_count, size_t new_count, size_t size)
{
    size_t bytes = bytes_for(new_count, size);

    if (!block)
        return mci_allocate(allocator, new_count, size);
    return bytes ? allocator->reallocate(allocator->user, block, bytes_for(old_count, size), bytes) : NULL;
}

void mci_release(const mc_allocator *allocator, void *block, size_t count, size_t size)
{
    if (block)
        allocator->release(allocator->user, block, bytes_for(count, size));
}

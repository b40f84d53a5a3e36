#include "support/allocator.h"

#include <stdlib.h>
#include <string.h>

#include "support/test.h"

enum {
    GARBAGE = 0xa5 /* so that reading fresh memory does not pass by luck */
};

typedef union header {
    struct {
        const test_allocator *owner;
        size_t size;
    };
    max_align_t alignment;
} header;

static void enter(test_allocator *memory)
{
    REQUIRE(!atomic_exchange(&memory->busy, true), "two threads used the allocator at once");
}

static void *leave(test_allocator *memory, void *block)
{
    atomic_store(&memory->busy, false);
    return block;
}

static void *grant(test_allocator *memory, size_t size)
{
    long turn = ++memory->requests;
    header *head;

    REQUIRE(size > 0, "a request for 0 bytes");
    if (memory->fail_at && (turn == memory->fail_at || (memory->fail_for_good && turn > memory->fail_at))) {
        memory->refusals++;
        return NULL;
    }
    head = malloc(sizeof *head + size);
    REQUIRE(head, "the system has no room for %zu bytes", size);
    head->owner = memory;
    head->size = size;
    memory->live_blocks++;
    memory->live_bytes += size;
    if (memory->live_bytes > memory->peak_bytes)
        memory->peak_bytes = memory->live_bytes;
    return memset(head + 1, GARBAGE, size);
}

static header *header_of(const test_allocator *memory, void *block, size_t size)
{
    header *head;

    REQUIRE(block, "NULL was handed back to the allocator");
    head = (header *)block - 1;
    REQUIRE(head->owner == memory, "a block was handed to an allocator that does not own it");
    REQUIRE(head->size == size, "a block of %zu bytes was handed back as %zu", head->size, size);
    return head;
}

static void take_back(test_allocator *memory, header *head)
{
    memory->live_blocks--;
    memory->live_bytes -= head->size;
    free(head);
}

static void *allocate(void *user, size_t size)
{
    enter(user);
    return leave(user, grant(user, size));
}

/* Always moves the block, which exposes stale pointers. */
static void *reallocate(void *user, void *block, size_t old_size, size_t new_size)
{
    header *old = header_of(user, block, old_size);
    void *moved;

    enter(user);
    moved = grant(user, new_size);
    if (moved) {
        memcpy(moved, block, old_size < new_size ? old_size : new_size);
        take_back(user, old);
    }
    return leave(user, moved);
}

static void release(void *user, void *block, size_t size)
{
    enter(user);
    take_back(user, header_of(user, block, size));
    leave(user, NULL);
}

void test_allocator_init(test_allocator *memory)
{
    *memory = (test_allocator){.allocator = {allocate, reallocate, release, memory}};
}

void test_allocator_fail(test_allocator *memory, long turn, bool for_good)
{
    memory->fail_at = turn ? memory->requests + turn : 0;
    memory->fail_for_good = for_good;
}

void test_allocator_require_empty(const test_allocator *memory)
{
    REQUIRE(memory->live_blocks == 0, "%zu bytes in %ld blocks leaked (request to refuse: %ld%s)", memory->live_bytes,
            memory->live_blocks, memory->fail_at, memory->fail_for_good ? " and on" : "");
}

void test_each_allocation_failure(mc_status (*attempt)(const mc_allocator *allocator, void *context), void *context)
{
    for (long turn = 1;; turn++) {
        for (int for_good = 0; for_good < 2; for_good++) {
            test_allocator memory;
            mc_status status;

            test_allocator_init(&memory);
            test_allocator_fail(&memory, turn, for_good);
            status = attempt(&memory.allocator, context);
            test_allocator_require_empty(&memory);
            REQUIRE(status == MC_OK || (status == MC_OUT_OF_MEMORY && memory.refusals),
                    "\"%s\" with request %ld refused", mc_status_name(status), turn);
            if (!memory.refusals) {
                REQUIRE(turn > 1, "the attempt never used its allocator");
                return;
            }
        }
    }
}

/* An allocator that holds the library to its contract, counts, and fails on demand. */
#ifndef TEST_SUPPORT_ALLOCATOR_H
#define TEST_SUPPORT_ALLOCATOR_H

#include <mcopt/common.h>
#include <stdatomic.h>

/* It fails the test on a wrong or zero size, a foreign block, or use by two threads at once. It must not be moved. */
typedef struct test_allocator {
    mc_allocator allocator; /* what to pass to the library */
    long requests;          /* to allocate or reallocate, refused ones included */
    long refusals;
    long live_blocks;
    size_t live_bytes, peak_bytes;
    long fail_at; /* the request to refuse, counting from 1; 0 for none */
    bool fail_for_good;
    atomic_bool busy;
} test_allocator;

/* Starts with nothing allocated, and no failure planned. */
void test_allocator_init(test_allocator *memory);

/* Refuses request number `turn` from now, counting from 1; with `for_good`, all later ones too. 0 refuses none. */
void test_allocator_fail(test_allocator *memory, long turn, bool for_good);

/* Fails the test if a block is still held. */
void test_allocator_require_empty(const test_allocator *memory);

/*
 * Runs `attempt` with a failure at each allocation in turn, singly and for good, until it needs no more. It frees
 * what it made, and returns MC_OUT_OF_MEMORY, or MC_OK if it could do without the memory.
 */
void test_each_allocation_failure(mc_status (*attempt)(const mc_allocator *allocator, void *context), void *context);

#endif

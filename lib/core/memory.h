/* The caller's allocator, for memory that a handle owns. Scratch memory comes from an arena instead. */
#ifndef MCI_MEMORY_H
#define MCI_MEMORY_H

#include <mcopt/common.h>

/* A copy of `given`, or malloc for NULL. Refuses an allocator that lacks a function. */
mc_status mci_allocator_init(mc_allocator *allocator, const mc_allocator *given);

/* Room for `count` items, which may be 0. NULL when memory is short or the size overflows. */
void *mci_allocate(const mc_allocator *allocator, size_t count, size_t size);

/* As realloc; `block` may be NULL. */
void *mci_reallocate(const mc_allocator *allocator, void *block, size_t old_count, size_t new_count, size_t size);

/* `block` may be NULL. */
void mci_release(const mc_allocator *allocator, void *block, size_t count, size_t size);

#endif

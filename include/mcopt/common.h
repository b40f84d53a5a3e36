/**
 * @file
 * Types that every call shares: statuses, errors, allocators and the numbers of nodes, links and groups.
 * @since 1.0
 */
#ifndef MCOPT_COMMON_H
#define MCOPT_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** @cond */
#ifdef __GNUC__
#define MC_API __attribute__((visibility("default")))
#else
#define MC_API
#endif

#ifdef __cplusplus
#define MC_BEGIN_DECLS extern "C" {
#define MC_END_DECLS }
#else
#define MC_BEGIN_DECLS
#define MC_END_DECLS
#endif
/** @endcond */

MC_BEGIN_DECLS

typedef int32_t mc_node;  /**< A node: they count from 0 in the order added. */
typedef int32_t mc_link;  /**< A link: they count from 0 in the order added. */
typedef int32_t mc_group; /**< A group: they count from 0 in the order added. */

#define MC_NONE (-1)           /**< No node, link or group. */
#define MC_MAX_NODES 10000000  /**< The most nodes in a graph. */
#define MC_MAX_LINKS 100000000 /**< The most links in a graph. */

/** How a call ended. A call that fails leaks nothing and leaves its inputs as they were. */
typedef enum mc_status {
    MC_OK = 0,               /**< Success. After a solve, there is a valid solution. */
    MC_INFEASIBLE = 1,       /**< It is proved that no solution exists. */
    MC_NOT_FOUND = 2,        /**< Nothing was found, though a solution may exist. */
    MC_INVALID_ARGUMENT = 3, /**< An argument or the instance breaks a rule. */
    MC_PARSE_ERROR = 4,      /**< The text is malformed. */
    MC_OVER_LIMIT = 5,       /**< The input is larger than the library takes. */
    MC_UNSUPPORTED = 6,      /**< This build, or this method, cannot do what was asked. */
    MC_OUT_OF_MEMORY = 7,    /**< The allocator refused a request. */
    MC_IO_ERROR = 8,         /**< A file could not be read or written. */
    MC_INVALID_SOLUTION = 9  /**< Verification found a fault in the solution. */
} mc_status;

/** Why a call failed. Every `mc_error *` argument may be NULL, and is written only on failure. */
typedef struct mc_error {
    mc_status status;  /**< What the call returned. */
    uint32_t line;     /**< The line of the input at fault, from 1; else 0. */
    char message[504]; /**< The cause in the caller's terms: one line of UTF-8 without control characters. */
} mc_error;

/**
 * Where memory comes from. Every `const mc_allocator *` argument may be NULL for malloc, and is copied.
 *
 * Blocks must be aligned as malloc's are. Sizes are never 0, and `block` is never NULL. One call into the library
 * never uses its allocator from two threads at once, even when it runs on several.
 */
typedef struct mc_allocator {
    void *(*allocate)(void *user, size_t size); /**< Returns a new block, or NULL. */
    /** Returns the resized block, or NULL with the old one intact. */
    void *(*reallocate)(void *user, void *block, size_t old_size, size_t new_size);
    void (*release)(void *user, void *block, size_t size); /**< Takes a block back. */
    void *user;                                            /**< Passed to all three. */
} mc_allocator;

/** The version of the library in use, such as "1.0.0". */
MC_API const char *mc_version(void);

/** A few words for a status, such as "out of memory". */
MC_API const char *mc_status_name(mc_status status);

MC_END_DECLS

#endif

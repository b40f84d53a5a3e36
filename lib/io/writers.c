#include "io/writers.h"

#include "core/graph.h"
#include "core/solution.h"
#include "core/text.h"
#include "io/contents.h"

static const struct writer {
    const char *name;
    mc_status (*put)(mci_output *output, mci_arena *arena, const mc_solution *solution, const mc_instance *instance);
} writers[] = {
    {"json", mci_put_result},
    {"csv", mci_put_table},
    {"dot", mci_put_dot},
    {"svg", mci_put_svg},
};

const char *mc_output_format_name(int32_t index)
{
    return (size_t)index < MCI_COUNT_OF(writers) ? writers[index].name : NULL;
}

static const struct writer *find_writer(const char *format, mc_error *error)
{
    mci_listing names = {0};

    for (size_t i = 0; i < MCI_COUNT_OF(writers); i++) {
        if (format && mci_equal_folded(format, writers[i].name))
            return &writers[i];
        mci_listing_add(&names, writers[i].name);
    }
    mci_fail(error, MC_INVALID_ARGUMENT, "there is no output format \"%.100s\"; the formats are %s",
             format ? format : "", mci_listing_finish(&names));
    return NULL;
}

mc_status mc_solution_write(const mc_solution *solution, const mc_instance *instance, const char *format,
                            mc_write_callback write, void *user, mc_error *error)
{
    const struct writer *writer = find_writer(format, error);
    mci_output output;
    mci_arena arena;
    mc_status status;

    if (!writer)
        return MC_INVALID_ARGUMENT;
    if (!solution || !instance || !write)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the solution, the instance and the callback must not be NULL");
    MCI_TRY(mci_arena_open(&arena, &solution->allocator));
    mci_output_open(&output, write, user);
    status = mci_check_fit(&arena, solution, instance, error);
    if (status == MC_OK)
        status = writer->put(&output, &arena, solution, instance);
    mci_arena_close(&arena);
    return status == MC_OK ? mci_output_close(&output, error) : mci_note_memory(error, status);
}

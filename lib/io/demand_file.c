/* Reading a file of demands into an instance that exists. */
#include "core/run.h"
#include "io/native.h"

#define EXCHANGE(type, member)                                                                                         \
    do {                                                                                                               \
        type held = a->member;                                                                                         \
        a->member = b->member;                                                                                         \
        b->member = held;                                                                                              \
    } while (0)

#define EXCHANGE_LIST(type, count_type, name)                                                                          \
    do {                                                                                                               \
        EXCHANGE(type *, name##s);                                                                                     \
        EXCHANGE(count_type, name##_count);                                                                            \
        EXCHANGE(size_t, name##_room);                                                                                 \
    } while (0)

/* Doing it twice undoes it. A matrix goes with the groups and hosts that it was written for. */
static void exchange_lists(mc_instance *a, mc_instance *b, const char *const *parts)
{
    bool new_shape = parts[MCI_PART_GROUPS] || parts[MCI_PART_HOSTS];

    if (parts[MCI_PART_GROUPS])
        EXCHANGE_LIST(mci_group, int32_t, group);
    if (parts[MCI_PART_FLOWS])
        EXCHANGE_LIST(mci_flow, size_t, flow);
    if (parts[MCI_PART_USERS])
        EXCHANGE_LIST(mci_user, size_t, user);
    if (parts[MCI_PART_HOSTS])
        EXCHANGE_LIST(mci_host, size_t, host);
    if (parts[MCI_PART_HOST_COSTS] || new_shape)
        EXCHANGE(mci_host_matrix, host_costs);
    if (parts[MCI_PART_HOST_LOADS] || new_shape)
        EXCHANGE(mci_host_matrix, host_loads);
}

static void exchange_parameters(mc_instance *a, mc_instance *b)
{
    for (int key = 0; key < MCI_PARAMETERS; key++)
        if (b->parameters[key].set)
            EXCHANGE(mci_parameter, parameters[key]);
}

/* The demands are read into an instance of their own first, so that a failure changes nothing. */
static mc_status read_demand(mci_reader *reader, mc_instance *instance)
{
    const char *root, *parts[MCI_PARTS];
    mc_status status;

    reader->graph = instance->graph;
    MCI_TRY(mci_open_document(reader, false, &root, parts));
    MCI_TRY(mc_instance_new(instance->graph, &instance->allocator, &reader->instance));
    MCI_TRY(mci_read_demands(reader, parts));
    exchange_lists(instance, reader->instance, parts);
    status = mci_check_demands(reader, instance, parts);
    if (status == MC_OK)
        exchange_parameters(instance, reader->instance);
    else
        exchange_lists(instance, reader->instance, parts);
    return status;
}

mc_status mc_input_read_demand(mc_input *input, mc_instance *instance, mc_error *error)
{
    double start = mci_clock();
    mci_reader reader;
    mc_status status;

    if (!input || !instance)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the input and the instance must not be NULL");
    status = mci_reader_open(&reader, input, &instance->allocator, error);
    if (status == MC_OK)
        status = read_demand(&reader, instance);
    if (status == MC_OK)
        instance->read_seconds += input->load_seconds + mci_clock() - start;
    mc_instance_free(reader.instance);
    return mci_reader_close(&reader, status);
}

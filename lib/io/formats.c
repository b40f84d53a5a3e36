/* The table of instance formats. A new one is a file that defines its mci_format, and a row here. */
#include <string.h>

#include "core/run.h"
#include "core/text.h"
#include "io/reader.h"

/* The first that detects a text reads it. */
static const mci_format *const formats[] = {
    &mci_frr_format,     &mci_netjson_format, &mci_native_format,   &mci_sndlib_xml_format,
    &mci_graphml_format, &mci_sndlib_format,  &mci_repetita_format, &mci_gml_format,
    &mci_stp_format,     &mci_csv_format,     &mci_caida_format,    &mci_list_format,
};

const char *mc_format_name(int32_t index)
{
    return index >= 0 && (size_t)index < MCI_COUNT_OF(formats) ? formats[index]->name : NULL;
}

static const char *list_formats(mci_listing *listing)
{
    for (size_t i = 0; i < MCI_COUNT_OF(formats); i++)
        mci_listing_add(listing, formats[i]->name);
    return mci_listing_finish(listing);
}

static const mci_format *format_of(const mc_input *input)
{
    for (size_t i = 0; !input->format && i < MCI_COUNT_OF(formats); i++)
        if (formats[i]->detect(input->text))
            return formats[i];
    return input->format;
}

const char *mc_input_format(const mc_input *input)
{
    const mci_format *format = input ? format_of(input) : NULL;

    return format ? format->name : NULL;
}

mc_status mc_input_set_format(mc_input *input, const char *format, mc_error *error)
{
    const mci_format *found = NULL;
    mci_listing listing = {0};

    if (!input)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the input is NULL");
    for (size_t i = 0; format && i < MCI_COUNT_OF(formats); i++)
        if (mci_equal_folded(format, formats[i]->name))
            found = formats[i];
    if (format && !found)
        return mci_fail(error, MC_INVALID_ARGUMENT, "there is no input format \"%.100s\"; the formats are %s", format,
                        list_formats(&listing));
    input->format = found;
    return MC_OK;
}

static mc_status read_instance(mci_reader *reader, const mc_allocator *allocator)
{
    const mci_format *format = format_of(reader->input);
    const char *start = reader->input->text + strspn(reader->input->text, " \t\n");
    mci_listing listing = {0};
    mc_status status;

    if (!*start)
        return MCI_REFUSE(reader, start, "the file is empty");
    if (!format)
        return MCI_REFUSE(reader, start, "unknown format, starting with %s; the formats are %s",
                          mci_excerpt_at(start).text, list_formats(&listing));
    MCI_TRY(mc_graph_new(allocator, &reader->graph));
    status = mc_instance_new(reader->graph, allocator, &reader->instance);
    mc_graph_free(reader->graph); /* the instance holds it */
    MCI_TRY(status);
    MCI_TRY(format->read(reader));
    return mci_choose_default_attributes(reader->graph);
}

mc_status mc_input_read_instance(mc_input *input, const mc_allocator *allocator, mc_instance **instance,
                                 mc_error *error)
{
    double start = mci_clock();
    mci_reader reader;
    mc_status status;

    if (instance)
        *instance = NULL;
    if (!input || !instance)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the input and the place for the instance must not be NULL");
    status = mci_reader_open(&reader, input, allocator, error);
    if (status == MC_OK)
        status = read_instance(&reader, allocator);
    if (status == MC_OK) {
        *instance = reader.instance;
        reader.instance->read_seconds = input->load_seconds + mci_clock() - start;
    } else {
        mc_instance_free(reader.instance);
    }
    return mci_reader_close(&reader, status);
}

mc_status mc_instance_read(const char *path, const mc_allocator *allocator, mc_instance **instance, mc_error *error)
{
    mc_input *input;
    mc_status status;

    if (instance)
        *instance = NULL;
    MCI_TRY(mc_input_from_path(path, allocator, &input, error));
    status = mc_input_read_instance(input, allocator, instance, error);
    mc_input_free(input);
    return status;
}

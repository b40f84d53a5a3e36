/* The targets that read text. A refusal has a message, and what is accepted can be written and read back. */
#include <stdlib.h>
#include <string.h>

#include "core/text.h"
#include "fuzz/targets.h"

typedef struct output {
    char *text;
    size_t size;
} output;

static bool append(void *user, const char *bytes, size_t size)
{
    output *to = user;

    to->text = realloc(to->text, to->size + size + 1);
    REQUIRE(to->text, "the system has no room for the output");
    memcpy(to->text + to->size, bytes, size);
    to->size += size;
    to->text[to->size] = '\0';
    return true;
}

/* UTF-8 that cannot steer a terminal. */
static void require_plain(const char *text, size_t size, const char *allowed)
{
    REQUIRE(mci_utf8_span(text, size) == size, "this is not UTF-8: %s", text);
    for (size_t i = 0; i < size; i++)
        REQUIRE((unsigned char)text[i] >= ' ' || (text[i] && strchr(allowed, text[i])), "byte %d in: %s", text[i],
                text);
}

/* Clears the error for the next call. */
static bool succeeded(mc_status status, mc_error *error)
{
    if (status != MC_OK) {
        REQUIRE(error->status == status && *error->message, "\"%s\" came without its message", mc_status_name(status));
        require_plain(error->message, strlen(error->message), "");
    }
    *error = (mc_error){0};
    return status == MC_OK;
}

static mc_input *load(fuzz_case input)
{
    mc_error error = {0};
    mc_input *loaded;

    succeeded(mc_input_from_memory(input.bytes, input.size, NULL, input.allocator, &loaded, &error), &error);
    return loaded;
}

static mc_instance *read_instance(fuzz_case input, const char *format)
{
    mc_input *loaded = load(input);
    mc_error error = {0};
    mc_instance *instance;
    mc_status status;

    if (!loaded)
        return NULL;
    REQUIRE_OK(mc_input_set_format(loaded, format, NULL));
    status = mc_input_read_instance(loaded, input.allocator, &instance, &error);
    REQUIRE(status != MC_INVALID_ARGUMENT, "the caller is blamed for the text: %s", error.message);
    REQUIRE(succeeded(status, &error) == (instance != NULL), "the status and the instance disagree");
    for (int32_t i = 0; mc_input_warning(loaded, i); i++)
        require_plain(mc_input_warning(loaded, i), strlen(mc_input_warning(loaded, i)), "");
    mc_input_free(loaded);
    return instance;
}

static output write_instance(const mc_instance *instance)
{
    output written = {0};

    REQUIRE_OK(mc_instance_write_json(instance, append, &written, NULL));
    require_plain(written.text, written.size, "\n");
    return written;
}

static void require_same(output first, output second)
{
    REQUIRE(strcmp(first.text, second.text) == 0, "%s became %s", first.text, second.text);
    free(first.text);
    free(second.text);
}

static void require_round_trip(const mc_instance *instance)
{
    output first = write_instance(instance);
    mc_input *loaded = load((fuzz_case){first.text, first.size, NULL});
    mc_error error = {0};
    mc_instance *copy;

    REQUIRE(mc_input_read_instance(loaded, NULL, &copy, &error) == MC_OK, "%s in %s", error.message, first.text);
    require_same(first, write_instance(copy));
    mc_instance_free(copy);
    mc_input_free(loaded);
}

static void choose_attributes(mc_graph *graph)
{
    mc_error error = {0};

    succeeded(mc_graph_choose_attribute(graph, MC_LINK_COST, "km", &error), &error);
    for (int32_t i = 0; i < 4 && mc_graph_link_attribute(graph, i); i++)
        succeeded(mc_graph_choose_attribute(graph, (mc_link_key)i, mc_graph_link_attribute(graph, i), &error), &error);
}

bool fuzz_instance(fuzz_case input, const char *format)
{
    mc_instance *instance = read_instance(input, format);

    if (!instance)
        return false;
    require_round_trip(instance);
    choose_attributes(mc_instance_graph(instance));
    mc_instance_free(instance);
    return true;
}

/* Reads the instance before the divider, and loads the rest. Gives both or neither. */
static bool open_pair(fuzz_case input, mc_instance **instance, mc_input **rest)
{
    const char *divider = input.size > 0 ? memchr(input.bytes, FUZZ_DIVIDER, input.size) : NULL;
    size_t size = divider ? (size_t)(divider - input.bytes) : 0;

    *instance = divider ? read_instance((fuzz_case){input.bytes, size, input.allocator}, NULL) : NULL;
    *rest = *instance ? load((fuzz_case){divider + 1, input.size - size - 1, input.allocator}) : NULL;
    if (!*rest)
        mc_instance_free(*instance);
    return *rest != NULL;
}

bool fuzz_demands(fuzz_case input)
{
    mc_error error = {0};
    mc_instance *instance;
    mc_input *demands;
    output before;
    bool accepted;

    if (!open_pair(input, &instance, &demands))
        return false;
    before = write_instance(instance);
    accepted = succeeded(mc_input_read_demand(demands, instance, &error), &error);
    if (accepted) {
        free(before.text);
        require_round_trip(instance);
    } else {
        require_same(before, write_instance(instance));
    }
    mc_input_free(demands);
    mc_instance_free(instance);
    return accepted;
}

static void require_valid_result(output written, const mc_instance *instance)
{
    mc_input *loaded = load((fuzz_case){written.text, written.size, NULL});
    mc_error error = {0};
    mc_solution *copy;

    REQUIRE(mc_input_read_solution(loaded, instance, NULL, &copy, &error) == MC_OK &&
                mc_solution_verify(copy, instance, NULL, &error) == MC_OK,
            "%s in %s", error.message, written.text);
    mc_solution_free(copy);
    mc_input_free(loaded);
}

/* A caller may write a solution that it has not verified, so the writers get the invalid ones too. */
static void write_every_format(const mc_solution *solution, const mc_instance *instance, bool valid)
{
    for (int32_t i = 0; mc_output_format_name(i); i++) {
        const char *format = mc_output_format_name(i);
        mc_error error = {0};
        output written = {0};
        mc_status status = mc_solution_write(solution, instance, format, append, &written, &error);

        REQUIRE(status == MC_OK || status == MC_OUT_OF_MEMORY || !valid, "%s: %s", format, error.message);
        if (succeeded(status, &error)) {
            require_plain(written.text, written.size, "\r\n");
            if (valid && strcmp(format, "json") == 0)
                require_valid_result(written, instance);
        }
        free(written.text);
    }
}

bool fuzz_result(fuzz_case input)
{
    mc_error error = {0};
    mc_instance *instance;
    mc_solution *solution;
    mc_input *result;
    bool valid = false;

    if (!open_pair(input, &instance, &result))
        return false;
    if (succeeded(mc_input_read_solution(result, instance, input.allocator, &solution, &error), &error)) {
        valid = succeeded(mc_solution_verify(solution, instance, input.allocator, &error), &error);
        write_every_format(solution, instance, valid);
    }
    mc_solution_free(solution);
    mc_input_free(result);
    mc_instance_free(instance);
    return valid;
}

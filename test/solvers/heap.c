/*
 * Behind a custom allocator, nothing but Clp uses the C heap. This program replaces glibc's malloc, so that it also
 * sees the calls that libc makes on the library's behalf.
 */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include <errno.h>
#include <link.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "solvers/trial.h"
#include "support/network.h"

void *glibc_malloc(size_t size) __asm__("__libc_malloc");
void *glibc_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *glibc_realloc(void *block, size_t size) __asm__("__libc_realloc");
void *glibc_memalign(size_t alignment, size_t size) __asm__("__libc_memalign");

/* The code of Clp, and of the C++ runtime, which nothing else uses. */
static struct {
    uintptr_t start, size;
} excused[32];
static size_t excused_count;
static _Thread_local long strays;

static int excuse_clp(struct dl_phdr_info *object, size_t size, void *unused)
{
    const char *name = object->dlpi_name;

    (void)size;
    (void)unused;
    if (!strstr(name, "/libClp") && !strstr(name, "/libCoinUtils") && !strstr(name, "/libstdc++"))
        return 0;
    for (int i = 0; i < object->dlpi_phnum && excused_count < MCI_COUNT_OF(excused); i++) {
        if (object->dlpi_phdr[i].p_type == PT_LOAD && object->dlpi_phdr[i].p_flags & PF_X) {
            excused[excused_count].start = object->dlpi_addr + object->dlpi_phdr[i].p_vaddr;
            excused[excused_count++].size = object->dlpi_phdr[i].p_memsz;
        }
    }
    return 0;
}

__attribute__((constructor)) static void find_clp(void)
{
    dl_iterate_phdr(excuse_clp, NULL);
}

static void note_call(const void *caller)
{
    for (size_t i = 0; i < excused_count; i++)
        if ((uintptr_t)caller - excused[i].start < excused[i].size)
            return;
    strays++;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
void *malloc(size_t size)
{
    note_call(__builtin_return_address(0));
    return glibc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    note_call(__builtin_return_address(0));
    return glibc_calloc(count, size);
}

void *realloc(void *block, size_t size)
{
    note_call(__builtin_return_address(0));
    return glibc_realloc(block, size);
}

void *aligned_alloc(size_t alignment, size_t size)
{
    note_call(__builtin_return_address(0));
    return glibc_memalign(alignment, size);
}

int posix_memalign(void **block, size_t alignment, size_t size)
{
    note_call(__builtin_return_address(0));
    *block = glibc_memalign(alignment, size);
    return *block ? 0 : ENOMEM;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

static void *reallocate(void *user, void *block, size_t old_size, size_t new_size)
{
    (void)user;
    (void)old_size;
    return glibc_realloc(block, new_size);
}

static void *allocate(void *user, size_t size)
{
    return reallocate(user, NULL, 0, size);
}

static void release(void *user, void *block, size_t size)
{
    (void)user;
    (void)size;
    free(block);
}

static const mc_allocator own = {allocate, reallocate, release, NULL};

/* The calls to the heap since this was last asked. The volatile access keeps the compiler from knowing better. */
static long take_strays(void)
{
    volatile long *counter = &strays;
    long count = *counter;

    *counter = 0;
    return count;
}

#define REQUIRE_NO_STRAYS(what) REQUIRE(take_strays() == 0, "%s used the C heap", what)

TEST(the_watch_sees_the_library_and_libc)
{
    mc_options *options;
    FILE *stream;

    take_strays();
    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE(take_strays() == 1, "the default allocator went unseen");
    stream = tmpfile();
    REQUIRE(stream && take_strays() > 0, "libc's own call went unseen");
    fclose(stream);
    mc_options_free(options);
}

static void use_solution(const trial *t, const mc_solution *solution, const mc_instance *instance)
{
    char *text;
    mc_solution *copy;

    REQUIRE_OK(mc_solution_verify(solution, instance, &own, NULL));
    EXPECT(t, take_strays() == 0, "verifying used the C heap");
    if (strcmp(t->options->method, "fast") != 0)
        return;
    for (int32_t i = 0; mc_output_format_name(i); i++) {
        mc_solution_write(solution, instance, mc_output_format_name(i), test_discard, NULL, &(mc_error){0});
        EXPECT(t, take_strays() == 0, "writing %s used the C heap", mc_output_format_name(i));
    }
    REQUIRE_OK(mc_instance_write_json(instance, test_discard, NULL, NULL));
    EXPECT(t, take_strays() == 0, "writing the instance used the C heap");
    text = test_solution_text(solution, instance);
    take_strays();
    REQUIRE_OK(test_read_solution(text, instance, &own, &copy));
    EXPECT(t, take_strays() == 0, "reading the result used the C heap");
    mc_solution_free(copy);
    free(text);
}

/* The instance is copied, since a solve indexes the graph with the graph's allocator. */
static void check_solve(trial *t)
{
    char *text = test_instance_text(t->instance);
    mc_instance *instance;
    answer given;

    take_strays();
    REQUIRE_OK(test_read_instance(text, &own, &instance));
    EXPECT(t, take_strays() == 0, "reading the instance used the C heap");
    given.status = mc_solve(t->problem->name, instance, t->options, &own, &given.solution, &given.error);
    EXPECT(t, take_strays() == 0, "solving used the C heap");
    if (given.status == MC_OK)
        use_solution(t, given.solution, instance);
    else
        REQUIRE_OK(
            mc_failure_write_json(&given.error, instance, t->problem->name, "auto", 0.5, test_discard, NULL, NULL));
    EXPECT(t, take_strays() == 0, "writing the failure used the C heap");
    trial_judge_finished(t, &given);
    mc_solution_free(given.solution);
    mc_instance_free(instance);
    free(text);
}

TEST_EACH(no_method_or_writer_uses_the_heap, test_problem_count())
{
    run_trials(_i, 20, 4, 1, check_solve);
}

static const struct {
    const char *format, *text;
} samples[] = {
    {"frr", "{\"ted\": {\"vertices\": [{\"vertex-id\": 1}, {\"vertex-id\": 2}], \"edges\": [{\"metric\": 4,"
            "\"local-vertex-id\": 1, \"remote-vertex-id\": 2}]}}"},
    {"netjson", "{\"type\": \"NetworkGraph\", \"nodes\": [{\"id\": \"a\"}]}"},
    {"json", "{\"nodes\": [{\"id\": 0, \"pos\": [12.00000000000000000000001, 4.2e-300]}]}"},
    {"sndlib-xml", "<network><networkStructure><nodes><node id='a'/></nodes><links><link id='l'><source>a</source>"
                   "<target>a</target></link></links></networkStructure></network>"},
    {"graphml", "<graphml><graph><edge source='a' target='b'/><node id='a'/><node id='b'/></graph></graphml>"},
    {"sndlib", "?SNDlib native\nNODES ( a ( 9 50 ) b ( 8 51 ) )\nLINKS ( l ( a b ) 0 0 1 2 ( 40 3 ) )"},
    {"repetita", "NODES 2\nlabel x y\na 0 0\nb 1 1\n\nEDGES 1\nlabel src dest weight bw delay\nl 0 1 5 40 7"},
    {"gml", "graph [ node [ id 0 label \"&amp;\" ] node [ id 1 ] edge [ source 0 target 1 cost 2.5 ] ]"},
    {"stp", "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3\nEND\nSECTION Terminals\nTerminals 1\nT 1\nEND\nEOF\n"},
    {"csv", "from,to,cost\na,b,2.5\n"},
    {"caida", "7|9|-1\n"},
    {"links", "a b 2.5\nb c 3\n"},
};

static const char *sample_of(const char *format)
{
    for (size_t i = 0; i < MCI_COUNT_OF(samples); i++)
        if (strcmp(samples[i].format, format) == 0)
            return samples[i].text;
    test_fail(__FILE__, __LINE__, "the format %s has no sample", format);
}

static mc_status read_start(const char *format, size_t size)
{
    mc_instance *instance;
    mc_status status;
    mc_input *input;
    mc_error error;

    MCI_TRY(mc_input_from_memory(sample_of(format), size, NULL, &own, &input, &error));
    REQUIRE_OK(mc_input_set_format(input, format, &error));
    status = mc_input_read_instance(input, &own, &instance, &error);
    mc_instance_free(instance);
    mc_input_free(input);
    return status;
}

/* Texts that are cut short take the readers through their error messages. */
TEST(no_reader_uses_the_heap)
{
    const char *format;

    take_strays();
    for (int32_t i = 0; (format = mc_format_name(i)); i++) {
        size_t size = strlen(sample_of(format));
        mc_status status = read_start(format, size);

        REQUIRE(status == MC_OK || status == MC_UNSUPPORTED, "the sample of %s is refused", format);
        while (size-- > 0)
            read_start(format, size);
        REQUIRE_NO_STRAYS(format);
    }
}

TEST(loading_a_stream_does_not_use_the_heap)
{
    static char buffer[BUFSIZ];
    FILE *stream = tmpfile();
    mc_input *input;

    REQUIRE(stream && setvbuf(stream, buffer, _IOFBF, sizeof buffer) == 0 && fputs(sample_of("csv"), stream) >= 0,
            "there is no temporary file");
    rewind(stream);
    take_strays();
    REQUIRE_OK(mc_input_from_stream(stream, NULL, &own, &input, NULL));
    REQUIRE_NO_STRAYS("loading a stream");
    mc_input_free(input);
    fclose(stream);
}

TEST(loading_a_path_takes_nothing_from_the_heap)
{
    mc_input *input;

    take_strays();
    REQUIRE_OK(mc_input_from_path("/dev/null", &own, &input, NULL));
    REQUIRE(take_strays() == 0, "loading a path used the C heap");
    mc_input_free(input);
}

static mc_instance *generate(const char *family)
{
    mc_generator *generator;
    mc_instance *instance;

    REQUIRE_OK(mc_generator_new(family, &own, &generator, NULL));
    REQUIRE_OK(mc_generate(generator, &own, &instance, NULL));
    mc_generator_free(generator);
    return instance;
}

TEST(no_generator_uses_the_heap)
{
    take_strays();
    for (int32_t i = 0; mc_family_name(i); i++) {
        mc_instance_free(generate(mc_family_name(i)));
        REQUIRE_NO_STRAYS(mc_family_name(i));
    }
}

TEST(a_live_tree_does_not_use_the_heap)
{
    mc_instance *instance = generate("mesh");
    mc_node nodes = mc_graph_node_count(mc_instance_graph(instance));
    mc_live *live;
    mc_solution *snapshot;

    take_strays();
    REQUIRE_OK(mc_live_new(instance, NULL, &own, &live, NULL));
    for (mc_node node = 0; node < nodes; node += 3) {
        mc_link link;

        REQUIRE_OK(mc_live_join(live, node, NAN, NULL));
        link = mc_live_incoming(live, node);
        for (int down = 1; down >= 0 && link != MC_NONE; down--)
            REQUIRE_OK(mc_live_set_link(live, link, MC_LINK_DOWN, down, NULL));
        if (node % 2)
            REQUIRE_OK(mc_live_leave(live, node, NULL));
    }
    REQUIRE_OK(mc_live_improve(live, 100, NULL, NULL));
    REQUIRE_OK(mc_live_snapshot(live, NULL, &own, &snapshot, NULL));
    mc_live_free(live);
    REQUIRE_OK(mc_live_resume(instance, snapshot, &own, &live, NULL));
    mc_solution_free(snapshot);
    mc_live_free(live);
    REQUIRE_NO_STRAYS("the live tree");
    mc_instance_free(instance);
}

TEST(a_trade_off_does_not_use_the_heap)
{
    mc_instance *instance = generate("waxman");
    mc_trade_off *centers;

    take_strays();
    REQUIRE_OK(mc_center_trade_off(instance, NULL, &own, &centers, NULL));
    mc_trade_off_free(centers);
    REQUIRE_NO_STRAYS("the trade-off");
    mc_instance_free(instance);
}

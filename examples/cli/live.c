/* mcopt live FILE: a JSON line for the first tree, and one for each event. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "events.h"

/* Room for any list of the tree's, and for a line of input. */
typedef struct session {
    const job *work;
    const mc_graph *graph;
    size_t room;
    mc_link *links;
    mc_node *from, *to;
    char *text;
    size_t text_room;
} session;

static void put_string(const char *before, const char *text)
{
    fputs(before, stdout);
    mc_text_write_json(text, mc_write_to_stream, stdout, NULL);
}

static void put_links(const session *self, const char *key, mc_live_link_set set, bool has_changed)
{
    size_t count =
        has_changed ? mc_live_links(self->work->live, set, self->room, self->links, self->from, self->to) : 0;

    printf(", \"%s\": [", key);
    for (size_t i = 0; i < count; i++) {
        printf("%s{\"link\": %d", i ? ", " : "", self->links[i]);
        put_string(", \"from\": ", mc_graph_node_id(self->graph, self->from[i]));
        put_string(", \"to\": ", mc_graph_node_id(self->graph, self->to[i]));
        putchar('}');
    }
    putchar(']');
}

static void put_receivers(const session *self, const char *key, mc_live_receiver_set set, bool is_wanted)
{
    size_t count = is_wanted ? mc_live_receivers(self->work->live, set, self->room, self->from) : 0;

    printf(", \"%s\": [", key);
    for (size_t i = 0; i < count; i++)
        put_string(i ? ", " : "", mc_graph_node_id(self->graph, self->from[i]));
    putchar(']');
}

/* A controller waits for each line, so it is flushed. */
static outcome answer(const session *self, long number, const event *line, mc_status status)
{
    bool has_changed = status == MC_OK && isnan(line->bound);
    const char *failure = status == MC_INFEASIBLE ? "infeasible" : status == MC_NOT_FOUND ? "unknown" : "invalid";

    printf("{\"line\": %ld", number);
    put_string(", \"event\": ", line->words[0]);
    put_string(", \"status\": ", status == MC_OK ? "ok" : failure);
    if (status != MC_OK)
        put_string(", \"message\": ", line->error.message);
    put_links(self, "add", MC_LIVE_ADDED, has_changed);
    put_links(self, "remove", MC_LIVE_REMOVED, has_changed);
    put_receivers(self, "gained", MC_LIVE_GAINED, has_changed);
    put_receivers(self, "lost", MC_LIVE_LOST, has_changed);
    put_receivers(self, "waiting", MC_LIVE_WAITING, true);
    printf(", \"cost\": %.17g", mc_live_cost(self->work->live));
    if (!isnan(line->bound))
        printf(", \"bound\": %.17g", line->bound);
    puts("}");
    if (fflush(stdout) != 0 || ferror(stdout))
        return COMPLAIN(FAILED, "cannot write standard output: %s", strerror(errno));
    return DONE;
}

static outcome follow_events(session *self)
{
    static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";
    outcome worst = DONE;
    ssize_t length;

    TRY(answer(self, 0, &(event){.words = {"start"}, .bound = NAN}, MC_OK));
    for (long number = 1; (length = getline(&self->text, &self->text_room, stdin)) >= 0; number++) {
        event line;
        mc_status status;

        if (strlen(self->text) < (size_t)length)
            return COMPLAIN(BAD_INPUT, "standard input:%ld: a zero byte; events must be UTF-8 text", number);
        status = apply_event(self->work, self->text + (strncmp(self->text, BYTE_ORDER_MARK, 3) ? 0 : 3), &line);
        if (status == MC_OUT_OF_MEMORY)
            return report(status, NULL);
        if (status != MC_OK && status != MC_INFEASIBLE && status != MC_NOT_FOUND)
            worst = COMPLAIN(BAD_INPUT, "standard input:%ld: %s", number, line.error.message);
        if (line.count > 0)
            TRY(answer(self, number, &line, status));
    }
    return feof(stdin) ? worst : COMPLAIN(FAILED, "cannot read standard input: %s", strerror(errno));
}

/* A live group may start empty, so a source alone will do. */
static outcome start(job *work)
{
    const char *demand = value_of(&work->asked, DEMAND);

    if (strcmp(work->asked.file, "-") == 0 || (demand && strcmp(demand, "-") == 0))
        return COMPLAIN(BAD_INPUT, "live reads its events from the standard input, so no file can be -");
    work->asked.may_lack_receivers = true;
    TRY(prepare_solve(work, "delay"));
    if (mc_instance_group_count(work->file.instance) == 0)
        return COMPLAIN(BAD_INPUT, "the file has no group: give --source NODE, or --demand FILE");
    return report(mc_live_new(work->file.instance, work->options, NULL, &work->live, &work->failure), &work->failure);
}

outcome run_live(job *work)
{
    session self = {.work = work};
    outcome result;

    TRY(start(work));
    self.graph = mc_instance_graph(work->file.instance);
    self.room = (size_t)mc_graph_node_count(self.graph);
    self.links = calloc(self.room, sizeof *self.links);
    self.from = calloc(self.room, sizeof *self.from);
    self.to = calloc(self.room, sizeof *self.to);
    result = self.links && self.from && self.to ? follow_events(&self) : report(MC_OUT_OF_MEMORY, NULL);
    free(self.links);
    free(self.from);
    free(self.to);
    free(self.text);
    return result;
}

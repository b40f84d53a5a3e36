/* An index of labels. mc_graph_find_node looks at every node, which a file of many demands cannot afford for each. */
#include <string.h>

#include "core/text.h"
#include "io/reader.h"

/* A key is one of these and then the label, as it is or in lower case. */
enum {
    EXACT = '=',
    FOLDED = '~'
};

static mc_status spell_key(mci_labels *index, char kind, const char *label)
{
    index->key.size = 0;
    MCI_TRY(mci_buffer_add(&index->key, &kind, 1));
    MCI_TRY(mci_buffer_add(&index->key, label, strlen(label)));
    if (kind == FOLDED)
        mci_fold(index->key.bytes);
    return MC_OK;
}

static mc_status add_key(mci_reader *reader, char kind, mc_node node)
{
    mci_labels *index = &reader->labels;
    int32_t number;

    MCI_TRY(spell_key(index, kind, mc_graph_node_label(reader->graph, node)));
    number = mci_names_find(&index->keys, index->key.bytes);
    if (number != MC_NONE) {
        index->nodes[number] = MC_NONE;
        return MC_OK;
    }
    index->nodes[index->keys.count] = node;
    return mci_names_add(&reader->arena.allocator, &index->keys, 1, (const char *[]){index->key.bytes}, 0, NULL);
}

static mc_status build(mci_reader *reader)
{
    reader->labels.key = mci_buffer_new(&reader->arena);
    reader->labels.nodes = MCI_ARRAY(&reader->arena, mc_node, 2 * (size_t)reader->graph->ids.count);
    MCI_TRY(mci_arena_status(&reader->arena));
    for (mc_node node = 0; node < reader->graph->ids.count; node++) {
        MCI_TRY(add_key(reader, EXACT, node));
        MCI_TRY(add_key(reader, FOLDED, node));
    }
    return MC_OK;
}

mc_status mci_reader_find_node(mci_reader *reader, const char *at, const char *name, mc_node *node)
{
    mci_labels *index = &reader->labels;
    int32_t number = MC_NONE;
    mc_error cause;

    *node = mci_names_find(&reader->graph->ids, name);
    if (*node != MC_NONE)
        return MC_OK;
    if (!index->nodes)
        MCI_TRY(build(reader));
    for (int i = 0; i < 2 && number == MC_NONE; i++) {
        MCI_TRY(spell_key(index, i == 0 ? EXACT : FOLDED, name));
        number = mci_names_find(&index->keys, index->key.bytes);
    }
    *node = number != MC_NONE ? index->nodes[number] : MC_NONE;
    if (*node != MC_NONE)
        return MC_OK;
    return mci_blame(reader, at, mc_graph_find_node(reader->graph, name, node, &cause), &cause); /* which says why */
}

/* GraphML. */
#include "core/text.h"
#include "io/xml.h"

enum {
    MAX_DEFAULTS = 64 /* each is copied to every node or link */
};

typedef struct key {
    size_t name, fallback; /* offsets into the strings; 0 is none */
    size_t latest_owner;
    char domain; /* the first letter of node, edge, graph or all */
    char type;   /* the first letter of string, boolean or a type of number */
} key;

typedef struct graphml {
    mci_xml xml;
    mci_names key_ids;
    key *keys;
    mci_buffer strings;
    int32_t defaults[MAX_DEFAULTS], default_count;
    int32_t open_key, graph_count;
    size_t owner;     /* counts nodes and edges */
    size_t postponed; /* the first edge that came before one of its nodes, else 0 */
    const char *owner_at;
    char domain;
    bool one_way, second_pass, skipping, has_label;
} graphml;

static mc_status keep(graphml *file, const char *text, size_t *offset)
{
    *offset = file->strings.size;
    return mci_buffer_add(&file->strings, text, strlen(text) + 1);
}

static mc_status start_key(graphml *file, const char **attributes)
{
    mci_reader *reader = file->xml.reader;
    const char *id = mci_xml_attribute(attributes, "id"), *name = mci_xml_attribute(attributes, "attr.name");
    const char *domain = mci_xml_attribute(attributes, "for"), *type = mci_xml_attribute(attributes, "attr.type");
    int32_t index = file->key_ids.count;

    if (!id || mci_names_find(&file->key_ids, id) != MC_NONE)
        return MCI_REFUSE(reader, file->xml.at, "a key needs an id of its own");
    MCI_TRY(mci_names_add(&reader->graph->allocator, &file->key_ids, 1, &id, 0, NULL));
    MCI_TRY(MCI_RESERVE(&reader->arena, file->keys, (size_t)index + 1));
    file->keys[index] = (key){.domain = *(domain ? domain : "all"), .type = *(type ? type : "string")};
    return mci_xml_attribute(attributes, "yfiles.type") ? MC_OK : keep(file, name ? name : id, &file->keys[index].name);
}

static mc_status end_default(graphml *file, const char *text)
{
    int32_t index = file->key_ids.count - 1;

    if (file->default_count == MAX_DEFAULTS)
        return mci_input_fail(file->xml.reader->input, file->xml.at, file->xml.reader->error, MC_OVER_LIMIT,
                              "more than %d keys have a default", MAX_DEFAULTS);
    file->defaults[file->default_count++] = index;
    return keep(file, text, &file->keys[index].fallback);
}

static mc_status add_data(graphml *file, key *given, const char *text)
{
    const char *name = file->strings.bytes + given->name;

    given->latest_owner = file->owner;
    if (!given->name || !*text)
        return MC_OK;
    if (file->domain == 'n' && mci_xml_is(name, "id"))
        name = "data_id";
    else if (file->domain == 'e' && (mci_xml_is(name, "source") || mci_xml_is(name, "target")))
        name = *name == 's' ? "data_source" : "data_target";
    file->has_label |= mci_xml_is(name, "label");
    MCI_TRY(mci_xml_add(&file->xml, name, text));
    if (given->type == 'b')
        return mci_record_make_switch(file->xml.reader);
    return given->type == 's' ? MC_OK : mci_record_try_number(file->xml.reader);
}

static mc_status start_owner(graphml *file, char domain, const char **attributes)
{
    const mci_names *ids = &file->xml.reader->graph->ids;
    const char *source = mci_xml_attribute(attributes, "source"), *target = mci_xml_attribute(attributes, "target");

    file->owner++;
    file->owner_at = file->xml.at;
    file->domain = domain;
    file->has_label = false;
    if (domain == 'e' && !file->postponed && source && target &&
        (mci_names_find(ids, source) == MC_NONE || mci_names_find(ids, target) == MC_NONE))
        file->postponed = file->owner;
    file->skipping = file->second_pass != (domain == 'e' && file->postponed && file->owner >= file->postponed);
    mci_record_clear(file->xml.reader);
    if (domain == 'n')
        return mci_xml_add(&file->xml, "id", mci_xml_attribute(attributes, "id"));
    MCI_TRY(mci_xml_add(&file->xml, "source", source));
    MCI_TRY(mci_xml_add(&file->xml, "target", target));
    return mci_xml_add(&file->xml, "directed", mci_xml_attribute(attributes, "directed"));
}

static mc_status end_owner(graphml *file)
{
    if (file->skipping)
        return MC_OK;
    for (int32_t i = 0; i < file->default_count; i++) {
        key *usual = &file->keys[file->defaults[i]];

        if (usual->latest_owner != file->owner && (usual->domain == file->domain || usual->domain == 'a'))
            MCI_TRY(add_data(file, usual, file->strings.bytes + usual->fallback));
    }
    return file->domain == 'n' ? mci_record_add_node(file->xml.reader, file->owner_at)
                               : mci_record_add_link(file->xml.reader, file->owner_at, file->one_way);
}

static mc_status start_graph(graphml *file, const char *direction)
{
    if (file->graph_count++ > 0 || file->xml.depth != 2)
        return MCI_REFUSE(file->xml.reader, file->xml.at, "a second or nested graph is not read; save one flat graph");
    file->one_way = direction && mci_equal_folded(direction, "directed");
    if (direction && !file->one_way && !mci_equal_folded(direction, "undirected"))
        return MCI_REFUSE(file->xml.reader, file->xml.at, "edgedefault must be \"directed\" or \"undirected\"");
    return MC_OK;
}

static mc_status start_element(mci_xml *xml, const char *name, const char **attributes)
{
    graphml *file = (graphml *)xml;

    if (xml->depth == 1 && !mci_xml_is(name, "graphml"))
        return MCI_REFUSE(xml->reader, xml->at, "the XML is <%.100s>, not <graphml> or SNDlib's <network>", name);
    if (mci_xml_is(name, "data") && xml->depth <= 4) {
        const char *id = mci_xml_attribute(attributes, "key");

        file->open_key = id ? mci_names_find(&file->key_ids, id) : MC_NONE;
        if (file->open_key == MC_NONE)
            return MCI_REFUSE(xml->reader, xml->at, "the key \"%.100s\" is not declared", id ? id : "");
    } else if (mci_xml_is(name, "node") || mci_xml_is(name, "edge")) {
        if (xml->depth != 3)
            return MCI_REFUSE(xml->reader, xml->at, "<%s> must stand directly inside <graph>", name);
        return start_owner(file, *name, attributes);
    } else if (mci_xml_is(name, "graph")) {
        return start_graph(file, mci_xml_attribute(attributes, "edgedefault"));
    } else if (mci_xml_is(name, "hyperedge")) {
        return MCI_REFUSE(xml->reader, xml->at, "hyperedges are not read");
    } else if (mci_xml_is(name, "key") && xml->depth == 2 && !file->second_pass) {
        return start_key(file, attributes);
    }
    return MC_OK;
}

static mc_status end_element(mci_xml *xml, const char *name, const char *text)
{
    graphml *file = (graphml *)xml;

    if (mci_xml_is(name, "data") && xml->depth == 4 && file->domain)
        return add_data(file, &file->keys[file->open_key], text);
    if (mci_xml_is(name, "NodeLabel") && file->domain == 'n' && *text && !file->has_label) { /* from yEd */
        file->has_label = true;
        return mci_xml_add(xml, "label", text);
    }
    if (mci_xml_is(name, "node") || mci_xml_is(name, "edge")) {
        MCI_TRY(end_owner(file));
        file->domain = '\0';
    } else if (mci_xml_is(name, "data") && xml->depth == 3 && !file->second_pass) {
        mci_record_clear(xml->reader);
        MCI_TRY(add_data(file, &file->keys[file->open_key], text));
        return mci_record_describe_graph(xml->reader);
    } else if (mci_xml_is(name, "default") && xml->depth == 3 && file->key_ids.count > 0 && !file->second_pass) {
        return end_default(file, text);
    }
    return MC_OK;
}

static mc_status read_passes(graphml *file)
{
    MCI_TRY(mci_arena_status(&file->xml.reader->arena));
    MCI_TRY(mci_buffer_add(&file->strings, "", 1));
    MCI_TRY(mci_xml_parse(&file->xml));
    if (file->graph_count == 0)
        return MCI_REFUSE(file->xml.reader, file->xml.at, "there is no <graph>");
    if (!file->postponed)
        return MC_OK;
    file->second_pass = true;
    file->owner = 0;
    file->graph_count = 0;
    for (int32_t i = 0; i < file->key_ids.count; i++)
        file->keys[i].latest_owner = 0;
    return mci_xml_parse(&file->xml);
}

static mc_status read_graphml(mci_reader *reader)
{
    graphml file = {.xml = {.reader = reader, .start = start_element, .end = end_element}};
    mc_status status;

    file.keys = MCI_GROWABLE(&reader->arena, key, 16);
    file.strings = mci_buffer_new(&reader->arena);
    status = read_passes(&file);
    mci_names_free(&reader->graph->allocator, &file.key_ids);
    return status;
}

static bool detect_graphml(const char *text)
{
    return text[strspn(text, " \t\n")] == '<';
}

const mci_format mci_graphml_format = {"graphml", detect_graphml, read_graphml};

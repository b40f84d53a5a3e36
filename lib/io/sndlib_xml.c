/* SNDlib's XML. It gives the same instance as the native text. */
#include "io/output.h"
#include "io/xml.h"

enum {
    OWNER_DEPTH = 4 /* network, networkStructure, nodes or links, node or link */
};

typedef struct sndlib {
    mci_xml xml;
    const char *owner_at; /* NULL outside nodes and links */
    mci_level module;
    double values[4];
    bool in_module, geographical, has_links;
} sndlib;

static mc_status start_element(mci_xml *xml, const char *name, const char **attributes)
{
    sndlib *file = (sndlib *)xml;

    if (xml->depth == OWNER_DEPTH && (mci_xml_is(name, "node") || mci_xml_is(name, "link"))) {
        file->owner_at = xml->at;
        memset(file->values, 0, sizeof file->values);
        mci_record_clear(xml->reader);
        return mci_xml_add(xml, "id", mci_xml_attribute(attributes, "id"));
    }
    if (mci_xml_is(name, "addModule")) {
        file->in_module = true;
        file->module = (mci_level){.link = xml->reader->graph->link_count, .capacity = NAN, .cost = NAN};
    } else if (mci_xml_is(name, "nodes")) {
        file->geographical = mci_xml_is(mci_xml_attribute(attributes, "coordinatesType"), "geographical");
    }
    file->has_links |= mci_xml_is(name, "links");
    return MC_OK;
}

static mc_status end_link(sndlib *file)
{
    static const char *const names[] = {"preinstalled_capacity", "preinstalled_cost", "routing_cost", "setup_cost"};
    mc_graph *graph = file->xml.reader->graph;

    MCI_TRY(mci_record_add_link(file->xml.reader, file->owner_at, false));
    for (size_t i = 0; i < MCI_COUNT_OF(names); i++)
        MCI_TRY(mci_attributes_add(&graph->allocator, &graph->link_attributes, graph->link_count - 1, names[i],
                                   MCI_TAG_JSON,
                                   file->values[i] == 0 ? "0" : mci_json_number_text(file->values[i]).text));
    return MC_OK;
}

static double *place_of(sndlib *file, const char *name)
{
    if (mci_xml_is(name, "capacity"))
        return file->in_module ? &file->module.capacity : &file->values[0];
    if (mci_xml_is(name, "cost"))
        return file->in_module ? &file->module.cost : &file->values[1];
    if (mci_xml_is(name, "routingCost"))
        return &file->values[2];
    return mci_xml_is(name, "setupCost") ? &file->values[3] : NULL;
}

static mc_status end_element(mci_xml *xml, const char *name, const char *text)
{
    sndlib *file = (sndlib *)xml;
    double *value = place_of(file, name);

    if (!file->owner_at)
        return MC_OK;
    if (xml->depth == OWNER_DEPTH) {
        MCI_TRY(*name == 'n' ? mci_record_add_node(xml->reader, file->owner_at) : end_link(file));
        file->owner_at = NULL;
    } else if (mci_xml_is(name, "source") || mci_xml_is(name, "target")) {
        return mci_xml_add(xml, name, text);
    } else if (mci_xml_is(name, "x") || mci_xml_is(name, "y")) {
        return mci_xml_add(xml, !file->geographical ? name : *name == 'x' ? "lon" : "lat", text);
    } else if (mci_xml_is(name, "addModule")) {
        file->in_module = false;
        return mci_reader_add_level(xml->reader, xml->at, file->module);
    } else if (value && !mci_parse_real(text, value)) {
        return MCI_REFUSE(xml->reader, xml->at, "<%s> must be a number, not \"%.100s\"", name, text);
    }
    return MC_OK;
}

static mc_status read_sndlib_xml(mci_reader *reader)
{
    sndlib file = {.xml = {.reader = reader, .start = start_element, .end = end_element}};
    const mc_instance *instance = reader->instance;

    MCI_TRY(mci_xml_parse(&file.xml));
    if (instance->level_count > 0 && instance->levels[instance->level_count - 1].link >= reader->graph->link_count)
        return MCI_REFUSE(reader, file.xml.at, "an <addModule> stands outside a <link>");
    return file.has_links ? MC_OK : MCI_REFUSE(reader, file.xml.at, "there is no <links>");
}

static bool detect_sndlib_xml(const char *text)
{
    text += strspn(text, " \t\n");
    while (text && *text == '<' && (text[1] == '?' || text[1] == '!')) {
        text = text[2] == '-' ? strstr(text, "-->") : text + 1;
        text = text ? strchr(text, '<') : NULL;
    }
    return text && strncmp(text, "<network", 8) == 0;
}

const mci_format mci_sndlib_xml_format = {"sndlib-xml", detect_sndlib_xml, read_sndlib_xml};

/* XML through expat. */
#include <expat.h>
#include <stddef.h>

#include "io/xml.h"

enum {
    CHUNK = 1 << 16 /* expat copies what it is given */
};

typedef struct parsing {
    mci_xml *xml;
    XML_Parser parser;
    const char *start;
    mci_buffer text;
    mc_status status;
    bool short_of_memory;
} parsing;

/* Expat's allocation functions take no user pointer. This is set only during mci_xml_parse. */
static _Thread_local parsing *current;

typedef union block_header {
    size_t size;
    max_align_t alignment;
} block_header;

static void *resize(void *block, size_t size)
{
    block_header *header = block ? (block_header *)block - 1 : NULL;

    size = size < SIZE_MAX - sizeof *header ? size + sizeof *header : SIZE_MAX;
    header = mci_reallocate(&current->xml->reader->graph->allocator, header, header ? header->size : 0, size, 1);
    if (!header) {
        current->short_of_memory = true;
        return NULL;
    }
    header->size = size;
    return header + 1;
}

static void *allocate(size_t size)
{
    return resize(NULL, size);
}

static void release(void *block)
{
    block_header *header = block ? (block_header *)block - 1 : NULL;

    if (header)
        mci_release(&current->xml->reader->graph->allocator, header, header->size, 1);
}

static const char *place(const parsing *state)
{
    XML_Index index = XML_GetCurrentByteIndex(state->parser);

    return state->start + (index > 0 ? index : 0);
}

static void note(parsing *state, mc_status status)
{
    state->status = status;
    if (status != MC_OK)
        XML_StopParser(state->parser, XML_FALSE);
}

static const char *local_name(const char *name)
{
    for (const char *at = name; *at; at++)
        if (*at == ':')
            return at + 1;
    return name;
}

static void on_start(void *data, const char *name, const char **attributes)
{
    parsing *state = data;
    mci_xml *xml = state->xml;

    if (state->status != MC_OK)
        return;
    state->text.size = 0;
    xml->at = place(state);
    note(state, ++xml->depth > MCI_MAX_DEPTH ? mci_refuse_depth(xml->reader, xml->at)
                                             : xml->start(xml, local_name(name), attributes));
}

static void on_end(void *data, const char *name)
{
    parsing *state = data;
    mci_buffer *text = &state->text;

    if (state->status != MC_OK)
        return;
    while (text->size > 0 && (unsigned char)text->bytes[text->size - 1] <= ' ')
        text->size--;
    text->bytes[text->size] = '\0';
    note(state, state->xml->end(state->xml, local_name(name), text->bytes));
    state->xml->depth--;
    text->size = 0;
}

static void on_text(void *data, const char *text, int size)
{
    parsing *state = data;

    for (; state->text.size == 0 && size > 0 && (unsigned char)*text <= ' '; size--)
        text++;
    if (state->status == MC_OK && size > 0)
        note(state, mci_buffer_add(&state->text, text, (size_t)size));
}

/* Entities and attribute defaults, the two ways to make a small file huge, can only be declared there. */
static void on_doctype(void *data, const char *name, const char *system, const char *public, int has_declarations)
{
    parsing *state = data;

    (void)name, (void)system, (void)public;
    if (has_declarations)
        note(state, MCI_REFUSE(state->xml->reader, place(state),
                               "a DOCTYPE with entities or other declarations of its own is not read"));
}

static void on_skipped_entity(void *data, const char *name, int is_parameter)
{
    parsing *state = data;

    (void)is_parameter;
    if (state->status == MC_OK)
        note(state, MCI_REFUSE(state->xml->reader, place(state), "the entity &%.100s; is not defined", name));
}

static mc_status feed(parsing *state)
{
    mci_reader *reader = state->xml->reader;
    const char *at = state->start, *end = reader->input->text + reader->input->size;
    bool parsed = true;

    XML_SetUserData(state->parser, state);
    XML_SetElementHandler(state->parser, on_start, on_end);
    XML_SetCharacterDataHandler(state->parser, on_text);
    XML_SetStartDoctypeDeclHandler(state->parser, on_doctype);
    XML_SetSkippedEntityHandler(state->parser, on_skipped_entity);
    while (parsed && at < end) {
        /* Expat scans an unfinished token again with each chunk, so chunks grow with it to keep the time linear. */
        ptrdiff_t size = CHUNK + (at - place(state));

        size = size < end - at ? size : end - at;
        size = size < 1 << 29 ? size : 1 << 29;
        parsed = XML_Parse(state->parser, at, (int)size, at + size == end) == XML_STATUS_OK;
        at += size;
    }
    if (state->short_of_memory)
        return MC_OUT_OF_MEMORY;
    if (parsed || state->status != MC_OK)
        return state->status;
    if (XML_GetErrorCode(state->parser) == XML_ERROR_NO_ELEMENTS)
        return MCI_REFUSE(reader, end, "the file ends before its XML does");
    return MCI_REFUSE(reader, place(state), "bad XML: %s", XML_ErrorString(XML_GetErrorCode(state->parser)));
}

mc_status mci_xml_parse(mci_xml *xml)
{
    static const XML_Memory_Handling_Suite memory = {allocate, resize, release};
    const char *text = xml->reader->input->text;
    parsing state = {.xml = xml, .start = text + strspn(text, " \t\n"), .text = mci_buffer_new(&xml->reader->arena)};
    parsing *outer = current;
    mc_status status = MC_OUT_OF_MEMORY;

    MCI_TRY(mci_arena_status(&xml->reader->arena));
    current = &state;
    state.parser = XML_ParserCreate_MM("UTF-8", &memory, NULL); /* the text is decoded, whatever it declares */
    if (state.parser) {
        status = feed(&state);
        XML_ParserFree(state.parser);
    }
    current = outer;
    return status;
}

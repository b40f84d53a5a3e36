/* XML as a stream of elements, whose names come without their prefixes. */
#ifndef MCI_XML_H
#define MCI_XML_H

#include <string.h>

#include "core/text.h"
#include "io/record.h"

/* The first member of a format's own state. */
typedef struct mci_xml {
    mci_reader *reader;
    mc_status (*start)(struct mci_xml *xml, const char *name, const char **attributes);
    mc_status (*end)(struct mci_xml *xml, const char *name,
                     const char *text); /* the text since the last tag, trimmed */
    const char *at;                     /* the latest start tag */
    int depth;                          /* 1 for the root */
} mci_xml;

mc_status mci_xml_parse(mci_xml *xml);

static inline bool mci_xml_is(const char *name, const char *wanted)
{
    return name && mci_equal(name, wanted);
}

/* NULL if it is absent. */
static inline const char *mci_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (mci_xml_is(*attributes, name))
            return attributes[1];
    return NULL;
}

/* Adds a field to the record, unless `value` is NULL. */
static inline mc_status mci_xml_add(mci_xml *xml, const char *name, const char *value)
{
    return value ? mci_record_add_text(xml->reader, xml->at, name, value, strlen(value)) : MC_OK;
}

#endif

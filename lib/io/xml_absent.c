/* Stands in for expat. */
#include "io/xml.h"

mc_status mci_xml_parse(mci_xml *xml)
{
    mci_reader *reader = xml->reader;
    const char *start = reader->input->text + strspn(reader->input->text, " \t\n");

    if (*start != '<')
        return MCI_REFUSE(reader, start, "XML starts with '<', not %s", mci_excerpt_at(start).text);
    return mci_input_fail(reader->input, start, reader->error, MC_UNSUPPORTED,
                          "this library was built without XML; install expat and build it with -Dxml=enabled");
}

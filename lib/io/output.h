/* Buffered writing through the caller's callback. A failure is remembered, and reported once at the end. */
#ifndef MCI_OUTPUT_H
#define MCI_OUTPUT_H

#include <mcopt/io.h>

#include "core/number.h"

typedef struct mci_output {
    mc_write_callback write;
    void *user;
    bool failed;
    size_t size;
    char bytes[4096];
} mci_output;

void mci_output_open(mci_output *output, mc_write_callback write, void *user);
mc_status mci_output_close(mci_output *output, mc_error *error);

void mci_put(mci_output *output, const char *text);

void mci_put_whole(mci_output *output, int64_t value);

/* As an XML element's content, or within DOT's quotes. Past `limit` characters it ends in an ellipsis. */
void mci_put_xml_text(mci_output *output, const char *text, size_t limit);
void mci_put_dot_text(mci_output *output, const char *text, size_t limit);

/* A cell that no spreadsheet evaluates, and from which the text can be recovered. NULL is empty. */
void mci_put_csv_text(mci_output *output, const char *text);

/* In quotes, with everything escaped that JSON or a terminal would act on. NULL is null. */
void mci_put_json_string(mci_output *output, const char *text);

/* Text that is JSON already. */
void mci_put_json(mci_output *output, const char *json);

/* NaN is null, and infinity a number too large for a double. */
mci_number_text mci_json_number_text(double value);
void mci_put_json_number(mci_output *output, double value);

/* `"name": ` after `*separator`, which is a comma from then on. */
void mci_put_json_key(mci_output *output, const char **separator, const char *name);

#endif

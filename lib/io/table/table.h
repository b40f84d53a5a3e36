/* What the formats with a link on each line share. */
#ifndef MCI_TABLE_H
#define MCI_TABLE_H

#include "io/lines.h"

enum {
    MCI_MAX_PLAIN_COLUMNS = 12
};

typedef struct mci_table {
    mci_reader *reader;
    const char *at;
    char separator;   /* a space stands for any run of blanks */
    mci_buffer names; /* of the columns, if there is a header */
    size_t column_count;
    size_t plain_count; /* of the columns, if rows can take the short way, else 0 */
    const char *plain_names[MCI_MAX_PLAIN_COLUMNS];
    int roles[MCI_MAX_PLAIN_COLUMNS];
    size_t end_columns[2]; /* of the source and the target */
    mc_node *numbered;     /* the nodes whose ids are small numbers, which spares the hash */
    size_t numbered_count;
    const char *sure_comma, *sure_point, *unsure_comma, *unsure_point; /* numbers that show the decimal mark, or not */
    bool has_other_comma; /* a cell such as "2,5" in a column that need not hold numbers */
    uint64_t asymmetry;   /* stays 0 if every link is also listed in reverse */
} mci_table;

/* Gives a cell without its quotes, and moves to the next. Returns false for quotes that do not enclose the cell. */
bool mci_take_cell(const char **place, char separator, mci_span *cell, bool *more);

/* Gives the cells of a line and moves to its end. Returns their number, or 0 if it is malformed or has over `room`. */
int mci_split_line(const char **place, char separator, mci_span *cells, int room);

/* Passes over empty lines, comments that start with # or %, and a line that names the separator. */
const char *mci_next_row(const char *at);

/* Whether the line has nothing but separators. */
bool mci_is_empty_row(const char *at);

/* The long way, which takes any row: its cells become the reader's record, and that a link. */
mc_status mci_table_next_cell(mci_table *rows, mci_span *cell, bool *more);
mc_status mci_table_add_cell(mci_table *rows, const char *name, mci_span cell);
mc_status mci_table_add_row(mci_table *rows, const char *at);

/* Makes the record from a line of cells with these names, of which the first `needed` must be there. */
mc_status mci_table_load_line(mci_table *rows, const char *const *names, size_t needed);

/* Call it for each column when a row with every cell is read the long way, which shows that no key is named twice. */
bool mci_table_plan_column(mci_table *rows, const char *name);

/* The short way, without a record. It leaves `rows->at` alone unless the row is plain. */
mc_status mci_table_read_plain_row(mci_table *rows);

/* Notes what a value with a point shows of the file's decimal mark. */
void mci_table_note_decimal_point(mci_table *rows, char *value, const char *at);

void mci_table_note_ends(mci_table *rows, mci_ends ends);

/* Judges what was noted of all the rows. */
mc_status mci_table_finish(mci_table *rows);

/* The library's name for a heading, whatever its letter case and spacing, else NULL. */
const char *mci_known_heading(mci_span cell);

/* Gives the cells of a line that is two names and perhaps a number, and returns 2 or 3; for any other line 0. */
int mci_split_link(const char *line, char separator, mci_span cells[3]);

/* Whether the comments above the first row are those of CAIDA's AS relationships. */
bool mci_has_caida_comments(const char *text);

#endif

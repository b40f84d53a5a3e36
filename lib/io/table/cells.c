/* Splitting a line into cells. */
#include "io/table/table.h"

static const char *skip_padding(const char *at, char separator)
{
    while (*at == ' ' || (*at == '\t' && separator != '\t') || (*at == '\xc2' && at[1] == '\xa0'))
        at += *at == '\xc2' ? 2 : 1;
    return at;
}

static mci_span trimmed(const char *start, const char *end)
{
    while (end > start &&
           (end[-1] == ' ' || end[-1] == '\t' || (end - start > 1 && end[-1] == '\xa0' && end[-2] == '\xc2')))
        end -= end[-1] == '\xa0' ? 2 : 1;
    return (mci_span){start, (size_t)(end - start)};
}

bool mci_take_cell(const char **place, char separator, mci_span *cell, bool *more)
{
    const char *start = skip_padding(*place, separator), *at = start;

    if (*at == '"') {
        for (at = strchr(at + 1, '"'); at && at[1] == '"';)
            at = strchr(at + 2, '"');
        if (!at)
            return false;
        *cell = trimmed(skip_padding(start + 1, separator), at);
        at = skip_padding(at + 1, separator);
        if (!mci_ends_line(*at) && (separator == ' ' ? at[-1] == '"' : *at != separator))
            return false;
    } else {
        while (*at != separator && !mci_ends_line(*at) && (separator != ' ' || *at != '\t'))
            at++;
        *cell = trimmed(start, at);
    }
    if (separator == ' ')
        at = skip_padding(at, separator);
    *more = separator == ' ' ? !mci_ends_line(*at) && *at != '#' : *at == separator;
    *place = *more && separator != ' ' ? at + 1 : *at == '#' ? mci_line_end(at) : at;
    return true;
}

int mci_split_line(const char **place, char separator, mci_span *cells, int room)
{
    bool more = true;
    int count = 0;

    while (more && count < room && mci_take_cell(place, separator, &cells[count], &more))
        count++;
    return more ? 0 : count;
}

int mci_split_link(const char *line, char separator, mci_span cells[3])
{
    bool more = true;
    int count = 0;

    for (; more && count < 3; count++)
        if (!mci_take_cell(&line, separator, &cells[count], &more))
            return 0;
    if (more && !mci_is_empty_row(line)) /* a spreadsheet may pad the row */
        return 0;
    if (count < 3 || cells[2].size == 0)
        return count < 2 ? 0 : 2;
    return strspn(cells[2].at, "0123456789+-.,eE") >= cells[2].size && strspn(cells[2].at, "+-.,eE") < cells[2].size
               ? 3
               : 0;
}

/* Such as "sep=;", which is there for a spreadsheet. */
static bool is_separator_hint(const char *at)
{
    return *at == 's' && strncmp(at, "sep=", 4) == 0 && !mci_ends_line(at[4]) && mci_ends_line(at[5]);
}

const char *mci_next_row(const char *at)
{
    for (at = mci_skip_comments(at); *at == '%' || is_separator_hint(at);)
        at = mci_skip_comments(mci_line_end(at));
    return at;
}

bool mci_is_empty_row(const char *at)
{
    return mci_ends_line(at[strspn(at, ",;| \t")]);
}

#include "output.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char SUFFIX[] = ".XXXXXX";

static bool is_standard_output(const char *path)
{
    struct stat named, standard;

    if (!path || strcmp(path, "-") == 0)
        return true;
    return stat(path, &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 && named.st_dev == standard.st_dev &&
           named.st_ino == standard.st_ino;
}

/* A device or a pipe must not be replaced, and opening it has effects of its own. */
static bool is_stream(const char *path)
{
    struct stat named;

    return stat(path, &named) == 0 && !S_ISREG(named.st_mode) && !S_ISDIR(named.st_mode);
}

/* Those of the file that is replaced, else those of a new one. False if the file must be left alone. */
static bool find_permissions(const char *path, mode_t *mode)
{
    mode_t mask = umask(0);
    struct stat old;

    umask(mask);
    *mode = 0666 & ~mask;
    if (stat(path, &old) != 0)
        return errno == ENOENT && *path;
    *mode = old.st_mode & 0777;
    errno = EISDIR;
    return !S_ISDIR(old.st_mode) && access(path, W_OK) == 0;
}

/* The file that symbolic links lead to, which need not exist yet. find_permissions has refused a loop of them. */
static char *follow_links(const char *path)
{
    char *file = strdup(path), target[PATH_MAX];

    for (ssize_t length; file && (length = readlink(file, target, sizeof target)) > 0;) {
        const char *slash = target[0] == '/' ? NULL : strrchr(file, '/');
        size_t folder = slash ? (size_t)(slash + 1 - file) : 0, size = folder + (size_t)length + 1;
        char *next = malloc(size);

        if (next)
            snprintf(next, size, "%.*s%.*s", (int)folder, file, (int)length, target);
        free(file);
        file = next;
    }
    return file;
}

/* Beside the file that a symbolic link leads to, since renaming works only within one file system. */
static FILE *open_temporary(output *out, const char *path)
{
    size_t size;
    mode_t mode;
    FILE *file;
    int descriptor;

    if (!find_permissions(path, &mode))
        return NULL;
    if (!(out->target = follow_links(path)))
        return NULL;
    size = strlen(out->target) + sizeof SUFFIX;
    if (!(out->temporary = malloc(size)))
        return NULL;
    snprintf(out->temporary, size, "%s%s", out->target, SUFFIX);
    if ((descriptor = mkstemp(out->temporary)) < 0)
        return NULL;
    fchmod(descriptor, mode); /* some file systems have no permissions, which is no reason to fail */
    if (!(file = fdopen(descriptor, "w"))) {
        close(descriptor);
        unlink(out->temporary);
    }
    return file;
}

static outcome finish(output *out, outcome result)
{
    free(out->target);
    free(out->temporary);
    return result;
}

static outcome cannot_write(const output *out, outcome result)
{
    return COMPLAIN(result, "cannot write %s: %s", out->name, strerror(errno));
}

outcome output_open(output *out, const char *path)
{
    *out = (output){.file = stdout, .name = "standard output"};
    if (is_standard_output(path))
        return DONE;
    out->name = path;
    out->file = is_stream(path) ? fopen(path, "w") : open_temporary(out, path);
    return out->file ? DONE : finish(out, cannot_write(out, FAILED));
}

outcome output_close(output *out, outcome written)
{
    if (ferror(out->file) || fflush(out->file) != 0)
        written = cannot_write(out, FAILED);
    if (written == DONE && out->temporary && fsync(fileno(out->file)) != 0)
        written = cannot_write(out, FAILED);
    if (out->file != stdout && fclose(out->file) != 0 && written == DONE)
        written = cannot_write(out, FAILED);
    if (written == DONE && out->temporary && rename(out->temporary, out->target) != 0)
        written = cannot_write(out, FAILED);
    if (written != DONE && out->temporary)
        unlink(out->temporary);
    return finish(out, written);
}

outcome output_check(const char *path)
{
    output trial;

    if (is_standard_output(path) || is_stream(path))
        return DONE;
    TRY(output_open(&trial, path));
    output_close(&trial, FAILED);
    return DONE;
}

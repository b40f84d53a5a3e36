/* libFuzzer's side of the targets. It passes over flags with two dashes, so --target=NAME chooses one. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/targets.h"

int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const char *target;

void test_fail(const char *file, int line, const char *format, ...)
{
    va_list arguments;

    fprintf(stderr, "%s:%d: broken promise: ", file, line);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    abort();
}

/* Without a target, it lists them. */
int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    static const char flag[] = "--target=";
    const char *first = *count > 1 ? (*arguments)[1] : "";

    for (int32_t i = 0; (target = fuzz_target_name(i)); i++)
        if (strncmp(first, flag, strlen(flag)) == 0 && strcmp(first + strlen(flag), target) == 0)
            return 0;
    for (int32_t i = 0; fuzz_target_name(i); i++)
        puts(fuzz_target_name(i));
    exit(*count > 1 ? 2 : 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_run(target, bytes, size);
    return 0;
}

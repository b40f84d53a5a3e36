#include "terminal.h"

#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double QUIET_SECONDS = 0.3, REDRAW_SECONDS = 0.1;

static atomic_bool interrupted;
static atomic_long interrupted_at;

static struct {
    bool wanted;
    double start, next_draw, cost, bound;
    int width; /* of the line on the screen */
    struct sigaction previous_action;
} watch;

/* The length of the UTF-8 character at `text`, or 0 if it is broken, a control or an override of writing direction. */
static size_t showable_length(const unsigned char *text)
{
    size_t length = text[0] >= 0xf0 ? 4 : text[0] >= 0xe0 ? 3 : 2;
    unsigned code = text[0] & (0x7fU >> length);

    if (text[0] < 0xc2 || text[0] > 0xf4)
        return text[0] >= ' ' && text[0] <= '~';
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3fU);
    }
    return code < 0xa0 || (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069) ? 0 : length;
}

void put_text(FILE *out, const char *text)
{
    while (*text) {
        size_t length = showable_length((const unsigned char *)text);

        fwrite(length ? text : "?", 1, length ? length : 1, out);
        text += length ? length : 1;
    }
}

void say(const char *format, ...)
{
    char message[2048];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fputs("mcopt: ", stderr);
    put_text(stderr, message);
    fputc('\n', stderr);
}

outcome report(mc_status status, const mc_error *error)
{
    if (status == MC_OK)
        return DONE;
    say("%s", error && error->status == status ? error->message : mc_status_name(status));
    if (status == MC_INFEASIBLE || status == MC_NOT_FOUND || status == MC_INVALID_SOLUTION)
        return NO_SOLUTION;
    return status == MC_OUT_OF_MEMORY ? FAILED : BAD_INPUT;
}

figure figure_of(double value)
{
    figure made;

    snprintf(made.text, sizeof made.text, value >= 1e5 && value < 1e16 ? "%.0f" : "%.6g", value);
    return made;
}

double gap_percent(double cost, double bound)
{
    return cost > bound ? 100 * (cost - bound) / cost : 0;
}

double clock_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* A later Ctrl-C ends the program. One that follows at once is an echo: timeout(1), for one, signals twice. */
static void on_interrupt(int number)
{
    long now = (long)time(NULL);

    if (!atomic_exchange(&interrupted, true)) {
        interrupted_at = now;
    } else if (now > interrupted_at + 1) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void draw_progress(void)
{
    double seconds = clock_seconds() - watch.start;
    char line[128];

    if (seconds < watch.next_draw || !isfinite(watch.cost))
        return;
    watch.next_draw = seconds + REDRAW_SECONDS;
    snprintf(line, sizeof line, "%.1f s  cost %s  bound %s  gap %.2f%%", seconds, figure_of(watch.cost).text,
             figure_of(watch.bound).text, gap_percent(watch.cost, watch.bound));
    if ((int)strlen(line) > watch.width)
        watch.width = (int)strlen(line);
    fprintf(stderr, "\r%-*s", watch.width, line);
    fflush(stderr);
}

static void on_progress(void *user, double cost, double bound, double seconds)
{
    (void)user;
    (void)seconds;
    watch.cost = cost;
    watch.bound = bound;
}

/* Drawing here keeps the clock on the screen moving while nothing improves. */
static bool on_poll(void *user)
{
    (void)user;
    if (watch.wanted)
        draw_progress();
    return interrupted;
}

void begin_watch(mc_options *options)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};

    watch.wanted = isatty(STDERR_FILENO);
    watch.start = clock_seconds();
    watch.next_draw = QUIET_SECONDS;
    watch.cost = INFINITY;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, &watch.previous_action);
    mc_options_set_cancel(options, on_poll, NULL);
    mc_options_set_progress(options, watch.wanted ? on_progress : NULL, NULL);
}

void end_watch(mc_options *options)
{
    if (watch.width > 0) {
        fprintf(stderr, "\r%*s\r", watch.width, "");
        fflush(stderr);
    }
    if (!interrupted)
        sigaction(SIGINT, &watch.previous_action, NULL);
    mc_options_set_cancel(options, NULL, NULL);
    mc_options_set_progress(options, NULL, NULL);
}

bool is_interrupted(void)
{
    return interrupted;
}

const char *stop_words(mc_stop stop)
{
    return stop == MC_STOP_TIME_LIMIT  ? ", stopped by the time limit"
           : stop == MC_STOP_CANCELLED ? ", interrupted"
                                       : "";
}

/* mcopt convert FILE and mcopt generate FAMILY, which both write an instance in the native format. */
#include "commands.h"

static outcome check_format(const job *work)
{
    if (value_of(&work->asked, FORMAT) && !work->json)
        return COMPLAIN(BAD_INPUT, "%s writes only --format json", work->asked.command);
    return DONE;
}

static outcome print_instance(FILE *out, const job *work)
{
    mc_error error;

    return written(mc_instance_write_json(work->file.instance, mc_write_to_stream, out, &error), &error);
}

outcome run_convert(job *work)
{
    TRY(check_format(work));
    TRY(load_instance(&work->asked, &work->file));
    return deliver(work, print_instance);
}

static outcome configure(mc_generator *generator, const option *given)
{
    const mc_error *error = mc_generator_last_error(generator);
    uint64_t seed;
    double value;

    if (given->kind == SEED) {
        TRY(parse_whole(given->flag, given->value, UINT64_MAX, &seed));
        return report(mc_generator_set_seed(generator, seed), error);
    }
    if (given->kind != SETTING)
        return DONE;
    TRY(parse_real(given->flag, given->value, &value));
    return report(mc_generator_set(generator, given->key, value), error);
}

outcome run_generate(job *work)
{
    mc_error error;

    TRY(check_format(work));
    TRY(report(mc_generator_new(work->asked.operands[0], NULL, &work->generator, &error), &error));
    for (int i = 0; i < work->asked.option_count; i++)
        TRY(configure(work->generator, &work->asked.options[i]));
    TRY(report(mc_generate(work->generator, NULL, &work->file.instance, &error), &error));
    return deliver(work, print_instance);
}

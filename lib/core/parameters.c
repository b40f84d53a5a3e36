/* The parameters of all problems, and the group that one of them picks. */
#include <string.h>

#include "core/instance.h"
#include "core/number.h"
#include "core/text.h"

typedef enum parameter_kind {
    NUMBER,
    WORD,
    NUMBER_OR_NAME
} parameter_kind;

typedef struct parameter_rule {
    parameter_kind kind;
    mci_quantity quantity;
    const char *default_word;
    const char *words[8]; /* up to the first NULL */
} parameter_rule;

static const parameter_rule rules[MCI_PARAMETERS] = {
    [MCI_PARAMETER_GROUP] = {NUMBER_OR_NAME, {"group", MCI_INDEX, NAN}, NULL, {NULL}},
    [MCI_PARAMETER_UNREACHABLE] = {WORD, {.name = "unreachable"}, "fail", {"fail", "skip"}},
    [MCI_PARAMETER_OBJECTIVE] = {WORD,
                                 {.name = "objective"},
                                 NULL,
                                 {"bandwidth", "median", "minimax", "cost", "count", "congestion"}},
    [MCI_PARAMETER_LAMBDA] = {NUMBER, {"lambda", MCI_AMOUNT, 1}, NULL, {NULL}},
    [MCI_PARAMETER_MAX_UTILIZATION] = {NUMBER, {"max_utilization", MCI_POSITIVE, 1}, NULL, {NULL}},
    [MCI_PARAMETER_MAX_GROUPS] = {NUMBER, {"max_groups", MCI_RANK, NAN}, NULL, {NULL}},
    [MCI_PARAMETER_SOURCE_WEIGHT] = {NUMBER, {"source_weight", MCI_AMOUNT, 0}, NULL, {NULL}},
    [MCI_PARAMETER_ROUTING] = {WORD, {.name = "routing"}, "flow", {"flow", "tree"}},
    [MCI_PARAMETER_DISJOINT] = {WORD, {.name = "disjoint"}, "link", {"link", "node"}},
    [MCI_PARAMETER_SELECTION] = {WORD, {.name = "selection"}, NULL, {"cost", "cost-delay"}},
    [MCI_PARAMETER_INNER] = {WORD,
                             {.name = "inner"},
                             "fast",
                             {"fast", "auto", "exact", "kmb", "mehlhorn", "takahashi"}},
    [MCI_PARAMETER_EPSILON] = {NUMBER, {"epsilon", MCI_POSITIVE, 0.1}, NULL, {NULL}},
    [MCI_PARAMETER_RADIUS] = {NUMBER, {"radius", MCI_AMOUNT, NAN}, NULL, {NULL}},
    [MCI_PARAMETER_HOPS] = {NUMBER, {"hops", MCI_RANK, 20}, NULL, {NULL}},
    [MCI_PARAMETER_ORDER] = {WORD, {.name = "order"}, "nearest", {"nearest", "farthest", "number"}},
    [MCI_PARAMETER_PATH] = {WORD, {.name = "path"}, "shortest", {"shortest", "depth-first", "random"}},
    [MCI_PARAMETER_PICK] = {WORD, {.name = "pick"}, "largest", {"largest", "nearest", "random"}},
    [MCI_PARAMETER_DELAY_WEIGHT] = {NUMBER, {"delay_weight", MCI_AMOUNT, 0}, NULL, {NULL}},
};

const char *mci_parameter_name(mci_parameter_key key)
{
    return rules[key].quantity.name;
}

double mci_parameter_number(const mc_instance *instance, mci_parameter_key key)
{
    if (instance->parameters[key].set)
        return instance->parameters[key].number;
    return rules[key].kind == WORD ? NAN : rules[key].quantity.fallback;
}

const char *mci_parameter_word(const mc_instance *instance, mci_parameter_key key)
{
    return instance->parameters[key].set ? instance->parameters[key].text : rules[key].default_word;
}

bool mci_parameter_is(const mc_instance *instance, mci_parameter_key key, const char *word)
{
    const char *value = mci_parameter_word(instance, key);

    return value && strcmp(value, word) == 0;
}

/* MCI_PARAMETERS if there is none of that name. */
static mci_parameter_key find_key(const char *name, mc_error *error)
{
    mci_listing names = {0};

    for (mci_parameter_key key = 0; name && key < MCI_PARAMETERS; key++)
        if (strcmp(name, mci_parameter_name(key)) == 0)
            return key;
    for (mci_parameter_key key = 0; key < MCI_PARAMETERS; key++)
        mci_listing_add(&names, mci_parameter_name(key));
    mci_fail(error, MC_INVALID_ARGUMENT, "there is no parameter \"%.100s\"; the parameters are %s", name ? name : "",
             mci_listing_finish(&names));
    return MCI_PARAMETERS;
}

static mc_status store(mc_instance *instance, mci_parameter_key key, double number, const char *text)
{
    mci_parameter *parameter = &instance->parameters[key];

    MCI_TRY(mci_note_memory(&instance->last_error, mci_replace_text(&instance->allocator, &parameter->text, text)));
    parameter->number = mci_without_negative_zero(number);
    parameter->set = text || !isnan(number);
    return MC_OK;
}

static mc_status store_word(mc_instance *instance, mci_parameter_key key, const char *text)
{
    mci_listing words = {0};

    for (const char *const *word = rules[key].words; *word; word++) {
        if (mci_equal_folded(*word, text))
            return store(instance, key, NAN, *word);
        mci_listing_add(&words, *word);
    }
    return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT, "%s must be one of %s, not \"%s\"",
                    mci_parameter_name(key), mci_listing_finish(&words), text);
}

mc_status mc_instance_set_parameter(mc_instance *instance, const char *name, double value)
{
    mci_parameter_key key = instance ? find_key(name, &instance->last_error) : MCI_PARAMETERS;

    if (key == MCI_PARAMETERS)
        return MC_INVALID_ARGUMENT;
    if (rules[key].kind == WORD)
        return store_word(instance, key, mci_real_text(value).text);
    MCI_TRY(mci_check_value(&rules[key].quantity, value, &instance->last_error));
    return store(instance, key, value, NULL);
}

mc_status mc_instance_set_parameter_text(mc_instance *instance, const char *name, const char *value)
{
    mci_parameter_key key = instance ? find_key(name, &instance->last_error) : MCI_PARAMETERS;
    double number;

    if (key == MCI_PARAMETERS)
        return MC_INVALID_ARGUMENT;
    if (!value)
        return store(instance, key, NAN, NULL);
    if (rules[key].kind == WORD)
        return store_word(instance, key, value);
    if (!mci_parse_real(value, &number))
        number = NAN;
    if (rules[key].kind == NUMBER_OR_NAME) {
        MCI_TRY(mci_check_text(value, name, &instance->last_error));
        return store(instance, key, mci_check_value(&rules[key].quantity, number, NULL) == MC_OK ? number : NAN, value);
    }
    if (isnan(number))
        return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT, "%s must be a number, not \"%s\"", name, value);
    return mc_instance_set_parameter(instance, name, number);
}

double mc_instance_get_parameter(const mc_instance *instance, const char *name)
{
    mci_parameter_key key = instance ? find_key(name, NULL) : MCI_PARAMETERS;

    return key == MCI_PARAMETERS ? NAN : mci_parameter_number(instance, key);
}

const char *mc_instance_get_parameter_text(const mc_instance *instance, const char *name)
{
    mci_parameter_key key = instance ? find_key(name, NULL) : MCI_PARAMETERS;

    return key == MCI_PARAMETERS ? NULL : mci_parameter_word(instance, key);
}

static const char *list_groups(const mc_instance *instance, mci_listing *listing)
{
    for (mc_group group = 0; group < instance->group_count; group++) {
        const char *name = instance->groups[group].name;

        mci_listing_add(listing, name ? name : mci_real_text(group).text);
    }
    return mci_listing_finish(listing);
}

/* A name comes before a number that is spelt the same. */
static mc_status find_chosen_group(const mc_instance *instance, mc_group *group, mc_error *error)
{
    const mci_parameter *choice = &instance->parameters[MCI_PARAMETER_GROUP];
    mci_listing listing = {0};

    for (mc_group named = 0; choice->text && named < instance->group_count; named++) {
        if (!instance->groups[named].name || strcmp(instance->groups[named].name, choice->text) != 0)
            continue;
        if (*group != MC_NONE)
            return mci_fail(error, MC_INVALID_ARGUMENT, "groups %d and %d are both named \"%s\", so pick one by number",
                            *group, named, choice->text);
        *group = named;
    }
    if (*group == MC_NONE && choice->number < instance->group_count)
        *group = (mc_group)choice->number;
    if (*group != MC_NONE)
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "there is no group \"%.100s\"; the groups, numbered from 0, are %s",
                    choice->text ? choice->text : mci_real_text(choice->number).text, list_groups(instance, &listing));
}

mc_status mci_instance_pick_group(const mc_instance *instance, mc_group *group, mc_error *error)
{
    *group = MC_NONE;
    if (instance->group_count == 0)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the instance has no group");
    if (instance->parameters[MCI_PARAMETER_GROUP].set) {
        MCI_TRY(find_chosen_group(instance, group, error));
    } else if (instance->group_count == 1) {
        *group = 0;
    } else {
        mci_listing listing = {0};

        return mci_fail(error, MC_INVALID_ARGUMENT,
                        "this problem takes one group and the instance has %d; pick one with the parameter \"group\" "
                        "(mcopt's --group): %s",
                        instance->group_count, list_groups(instance, &listing));
    }
    if (instance->groups[*group].source == MC_NONE)
        return mci_fail(error, MC_INVALID_ARGUMENT, "group %d has no source; give it one (mcopt's --source)", *group);
    return MC_OK;
}

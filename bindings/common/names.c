/* The Prolog names of the kernel's domains, options, statistics and widenings. */
#include <stdio.h>
#include <string.h>

#include "glue.h"

typedef struct {
    const char *type; /* as errors call it */
    struct {
        const char *name;
        uint32_t code;
    } members[7]; /* closed by a NULL name */
} enumeration;

static const enumeration domains = {"setshare_domain",
                                    {{"share", SETSHARE_DOMAIN_SHARE},
                                     {"shfr", SETSHARE_DOMAIN_SHFR},
                                     {"share_clique", SETSHARE_DOMAIN_SHARE_CLIQUE},
                                     {"shfr_clique", SETSHARE_DOMAIN_SHFR_CLIQUE},
                                     {"shfrlin", SETSHARE_DOMAIN_SHFRLIN}}};
static const enumeration modes = {
    "setshare_mode",
    {{"+", SETSHARE_MODE_GROUND}, {"-", SETSHARE_MODE_FREE}, {"?", SETSHARE_MODE_ANY}}};
static const enumeration parts = {"setshare_part",
                                  {{"cliques", SETSHARE_PART_CLIQUES},
                                   {"groups", SETSHARE_PART_GROUPS},
                                   {"meaning", SETSHARE_PART_MEANING}}};
static const enumeration statistics = {"setshare_statistic",
                                       {{"widened", SETSHARE_STATISTIC_WIDENED},
                                        {"steps", SETSHARE_STATISTIC_STEPS},
                                        {"memory", SETSHARE_STATISTIC_MEMORY},
                                        {"handles", SETSHARE_STATISTIC_HANDLES},
                                        {"nodes", SETSHARE_STATISTIC_NODES},
                                        {"bitmaps", SETSHARE_STATISTIC_BITMAPS}}};
static const enumeration entries = {
    "setshare_call2entry",
    {{"plain", SETSHARE_CALL2ENTRY_PLAIN}, {"freeness", SETSHARE_CALL2ENTRY_FREENESS}}};
static const enumeration normalizations = {"setshare_normalize",
                                           {{"needed", SETSHARE_NORMALIZE_NEEDED},
                                            {"call2entry", SETSHARE_NORMALIZE_CALL2ENTRY},
                                            {"always", SETSHARE_NORMALIZE_ALWAYS}}};
static const enumeration widenings = {"setshare_widening",
                                      {{"none", SETSHARE_WIDENING_NONE},
                                       {"threshold", SETSHARE_WIDENING_THRESHOLD},
                                       {"groups", SETSHARE_WIDENING_GROUPS},
                                       {"components", SETSHARE_WIDENING_COMPONENTS}}};
static const enumeration budget_policies = {
    "setshare_on_budget", {{"widen", SETSHARE_ON_BUDGET_WIDEN}, {"fail", SETSHARE_ON_BUDGET_FAIL}}};

static const struct {
    const char *name;
    uint32_t code;
    const enumeration *settings; /* NULL for a number */
} options[] = {
    {"call2entry", SETSHARE_OPTION_CALL2ENTRY, &entries},
    {"normalize", SETSHARE_OPTION_NORMALIZE, &normalizations},
    {"widening", SETSHARE_OPTION_WIDENING, &widenings},
    {"threshold", SETSHARE_OPTION_THRESHOLD, NULL},
    {"max_groups", SETSHARE_OPTION_MAX_GROUPS, NULL},
    {"budget", SETSHARE_OPTION_BUDGET, NULL},
    {"on_budget", SETSHARE_OPTION_ON_BUDGET, &budget_policies},
    {"memory", SETSHARE_OPTION_MEMORY, NULL},
};

static uint32_t read_member(glue_session *session, const enumeration *choices, host_term term)
{
    const char *name = glue_name(session, term, 0);
    for (size_t i = 0; choices->members[i].name; i++)
        if (strcmp(name, choices->members[i].name) == 0)
            return choices->members[i].code;

    char message[128] = "expected one of";
    for (size_t i = 0; choices->members[i].name; i++) {
        size_t used = strlen(message);
        snprintf(message + used, sizeof message - used, "%s %s", i ? "," : "",
                 choices->members[i].name);
    }
    glue_expected(session, "domain_error", choices->type, term, message);
}

/* A code from a newer kernel stays a number. */
static host_term member_name(glue_session *session, const enumeration *choices, uint64_t code)
{
    for (size_t i = 0; choices->members[i].name; i++)
        if (choices->members[i].code == code)
            return glue_atom(session, choices->members[i].name);
    return host_integer(session, (int64_t)code);
}

/* "No limit" may be a number that a host's integers cannot hold. */
static host_term amount(glue_session *session, uint64_t number)
{
    const uint64_t largest = glue_largest_integer(session);
    return host_integer(session, (int64_t)(number < largest ? number : largest));
}

uint32_t glue_read_domain(glue_session *session, host_term name)
{
    return read_member(session, &domains, name);
}

host_term glue_domain_name(glue_session *session, uint32_t domain)
{
    return member_name(session, &domains, domain);
}

uint32_t glue_read_mode(glue_session *session, host_term name)
{
    return read_member(session, &modes, name);
}

uint32_t glue_read_part(glue_session *session, host_term name)
{
    return read_member(session, &parts, name);
}

host_term glue_statistic(glue_session *session, host_term name)
{
    uint64_t number;
    uint32_t which = read_member(session, &statistics, name);
    KERNEL(setshare_statistic, which, &number);
    return amount(session, number);
}

void glue_set_option(glue_session *session, host_term option)
{
    const char *name = glue_name(session, option, 1);
    for (size_t i = 0; i < GLUE_COUNT(options); i++) {
        if (strcmp(name, options[i].name) != 0)
            continue;
        host_term argument = host_argument(session, option, 0);
        uint64_t setting = options[i].settings
                               ? read_member(session, options[i].settings, argument)
                               : glue_read_natural(session, argument, INT64_MAX);
        KERNEL(setshare_set_option, options[i].code, setting);
        return;
    }
    glue_expected(session, "domain_error", "setshare_option", option, "no such option");
}

host_term glue_options(glue_session *session)
{
    host_term list[GLUE_COUNT(options)];
    for (size_t i = 0; i < GLUE_COUNT(options); i++) {
        uint64_t setting;
        KERNEL(setshare_get_option, options[i].code, &setting);
        list[i] = glue_wrap(session, options[i].name,
                            options[i].settings ? member_name(session, options[i].settings, setting)
                                                : amount(session, setting));
    }
    return host_list(session, list, GLUE_COUNT(options));
}

void glue_copy_options(glue_session *session, setshare_context *from)
{
    for (size_t i = 0; i < GLUE_COUNT(options); i++) {
        uint64_t setting;
        glue_check(session, setshare_get_option(from, options[i].code, &setting));
        KERNEL(setshare_set_option, options[i].code, setting);
    }
}

setshare_value glue_widen(glue_session *session, host_term how, setshare_value value)
{
    uint32_t widening = SETSHARE_WIDENING_COMPONENTS;
    uint64_t parameter = 0;
    if (strcmp(glue_name(session, how, 0), "components") != 0) {
        const char *name = glue_name(session, how, 1);
        if (strcmp(name, "threshold") == 0)
            widening = SETSHARE_WIDENING_THRESHOLD;
        else if (strcmp(name, "groups") == 0)
            widening = SETSHARE_WIDENING_GROUPS;
        else
            glue_expected(session, "domain_error", widenings.type, how,
                          "expected threshold(Percent), groups(N) or components");
        parameter = glue_read_natural(session, host_argument(session, how, 0), INT64_MAX);
    }
    KERNEL(setshare_widen, value, widening, parameter, &value);
    return value;
}

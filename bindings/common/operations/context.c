/* The kernel's context: options, statistics and memory. */
#include "operations.h"

OPERATION(set_option)
{
    glue_set_option(session, in[0]);
    return glue_truth(session, true);
}

OPERATION(options)
{
    (void)in;
    return glue_options(session);
}

OPERATION(statistic) { return glue_statistic(session, in[0]); }

OPERATION(collect)
{
    glue_terms kept = glue_read_list(session, in[0]);
    setshare_value *values = glue_allocate(session, kept.length, sizeof *values);
    for (size_t i = 0; i < kept.length; i++)
        values[i] = glue_read_asub(session, kept.items[i]).value;
    KERNEL(setshare_collect, values, kept.length);
    host_collected(session);
    return glue_truth(session, true);
}

OPERATION(version)
{
    (void)in;
    return glue_atom(session, setshare_version());
}

static const glue_operation operations[] = {
    {"collect", 1, 1, collect},
    {"current_option", 0, 1, options},
    {"set_option", 1, 1, set_option},
    {"statistic", 1, 2, statistic},
    {"version", 0, 1, version},
};
const glue_table glue_context_operations = {operations, GLUE_COUNT(operations)};

/* From a request, Name(Input, ...), to its operation. */
#include <stdlib.h>
#include <string.h>

#include "operations.h"

static int compare_names(const void *name, const void *operation)
{
    return strcmp(name, ((const glue_operation *)operation)->name);
}

static const glue_operation *find(const char *name)
{
    static const glue_table *const tables[] = {&glue_execution_operations, &glue_making_operations,
                                               &glue_lattice_operations, &glue_queries_operations,
                                               &glue_context_operations, &glue_analysis_operations};
    const glue_operation *found = NULL;
    for (size_t i = 0; !found && i < GLUE_COUNT(tables); i++)
        found = bsearch(name, GLUE_ARRAY(*tables[i]), sizeof *found, compare_names);
    return found;
}

OPERATION(dispatch)
{
    uint32_t arity = host_inspect(session, in[0]).arity;
    const glue_operation *found = find(glue_name(session, in[0], arity));
    if (!found || found->inputs != arity)
        glue_expected(session, "domain_error", "setshare_request", in[0], "no such operation");

    host_term *inputs = glue_allocate(session, arity, sizeof *inputs);
    for (uint32_t i = 0; i < arity; i++)
        inputs[i] = host_argument(session, in[0], i);
    session->operation = found;
    session->inputs = inputs;
    return found->run(session, inputs);
}

glue_outcome glue_run(glue_session *session, host_term request, host_term *reply)
{
    static const glue_operation run = {"run", 1, 2, dispatch};
    return glue_call(session, &run, &request, reply);
}

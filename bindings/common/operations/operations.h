/* This folder has one function for each request of asub.pl, which documents them. */
#ifndef SETSHARE_OPERATIONS_H
#define SETSHARE_OPERATIONS_H

#include "../glue.h"

/* Sorted by name. */
typedef struct {
    const glue_operation *items;
    size_t length;
} glue_table;

extern const glue_table glue_making_operations, glue_execution_operations, glue_lattice_operations,
    glue_queries_operations, glue_context_operations, glue_analysis_operations;

static inline bool is_bottom(const glue_asub *asub)
{
    return asub->value == SETSHARE_BOTTOM;
}

static inline host_term asub_term(glue_session *session, const glue_asub *asub)
{
    return glue_make_asub(session, &asub->frame, asub->value);
}

/* Bottom has no variables of its own, so it accepts any. */
static inline glue_lookup lookup_in(const glue_asub *asub)
{
    return is_bottom(asub) ? GLUE_ADD : GLUE_KNOWN;
}

static inline glue_cells term_in(glue_session *session, glue_asub *asub, host_term term)
{
    return glue_read_term(session, &asub->frame, term, lookup_in(asub));
}

static inline setshare_var variable_in(glue_session *session, glue_asub *asub, host_term variable)
{
    return glue_position(session, &asub->frame, variable, lookup_in(asub));
}

static inline glue_positions variables_in(glue_session *session, glue_asub *asub, host_term term)
{
    glue_frame variables = glue_term_variables(session, term);
    return glue_locate(session, &asub->frame, &variables, lookup_in(asub));
}

#endif

/* The effects of built-ins, as Prolog terms. */
#include <string.h>

#include "glue.h"

typedef struct {
    const char *name;
    uint32_t arity;
    uint32_t kind;
} effect_name;

static const effect_name names[] = {
    {"fail", 0, SETSHARE_EFFECT_FAIL},
    {"unify", 2, SETSHARE_EFFECT_UNIFY},
    {"identical", 2, SETSHARE_EFFECT_IDENTICAL},
    {"ground", 1, SETSHARE_EFFECT_GROUND},
    {"is_ground", 1, SETSHARE_EFFECT_IS_GROUND},
    {"is_var", 1, SETSHARE_EFFECT_IS_VAR},
    {"is_nonvar", 1, SETSHARE_EFFECT_IS_NONVAR},
    {"any", 1, SETSHARE_EFFECT_ANY},
    {"instantiate", 1, SETSHARE_EFFECT_INSTANTIATE},
    {"fresh", 1, SETSHARE_EFFECT_FRESH},
    {"copy", 2, SETSHARE_EFFECT_COPY},
    {"subterm", 2, SETSHARE_EFFECT_SUBTERM},
    {"same_vars", 2, SETSHARE_EFFECT_SAME_VARS},
    {"univ", 2, SETSHARE_EFFECT_UNIV},
    {"ground_head", 1, SETSHARE_EFFECT_GROUND_HEAD},
    {"instantiate_linear", 1, SETSHARE_EFFECT_INSTANTIATE_LINEAR},
    {"part", 2, SETSHARE_EFFECT_PART},
    {"permutation", 2, SETSHARE_EFFECT_PERMUTATION},
    {"variables", 2, SETSHARE_EFFECT_VARIABLES},
    {"copies", 2, SETSHARE_EFFECT_COPIES},
};

static const effect_name *read_name(glue_session *session, host_term effect)
{
    uint32_t arity = host_inspect(session, effect).arity;
    const char *name = glue_name(session, effect, arity);
    for (size_t i = 0; i < GLUE_COUNT(names); i++)
        if (names[i].arity == arity && strcmp(name, names[i].name) == 0)
            return &names[i];
    glue_expected(session, "domain_error", "setshare_effect", effect, "no such effect");
}

/* The kernel's effects refer to a goal's arguments, so the operands are gathered into a goal. */
glue_effects glue_read_effects(glue_session *session, glue_frame *frame, host_term list,
                               glue_lookup lookup)
{
    glue_terms terms = glue_read_list(session, list);
    setshare_effect *effects = glue_allocate(session, terms.length, sizeof *effects);
    glue_cells goal = {0};
    GLUE_PUSH(session, &goal, ((setshare_cell){SETSHARE_CELL_FUNCTOR, 0, 0}));
    for (size_t i = 0; i < terms.length; i++) {
        const effect_name *name = read_name(session, terms.items[i]);
        uint32_t operands[2] = {0, 0};
        for (uint32_t n = 0; n < name->arity; n++) {
            host_term operand = host_argument(session, terms.items[i], n);
            glue_append_term(session, &goal, frame, operand, lookup);
            operands[n] = ++goal.items[0].arity;
        }
        effects[i] = (setshare_effect){name->kind, operands[0], operands[1]};
    }
    return (glue_effects){goal, effects, terms.length};
}

bool glue_find_builtin(glue_session *session, host_term goal, glue_effects *effects)
{
    setshare_cell cell = glue_require_callable(session, goal);
    const char *name = host_name(session, cell.id);
    return name &&
           setshare_builtin(name, cell.arity, &effects->items, &effects->length) == SETSHARE_OK;
}

static host_term effect_term(glue_session *session, setshare_effect effect)
{
    host_term operands[] = {host_integer(session, effect.first),
                            host_integer(session, effect.second)};
    for (size_t i = 0; i < GLUE_COUNT(names); i++)
        if (names[i].kind == effect.kind)
            return host_compound(session, names[i].name, names[i].arity, operands);
    /* An effect from a newer kernel: the worst case, on the whole goal. */
    return glue_wrap(session, "any", host_integer(session, 0));
}

host_term glue_builtins(glue_session *session, host_term wanted)
{
    const char *only = glue_name(session, wanted, 0);
    glue_terms table = {0};
    const char *name;
    uint32_t arity;
    for (size_t index = 0; setshare_builtin_at(index, &name, &arity) == SETSHARE_OK; index++) {
        if (*only && strcmp(name, only) != 0)
            continue;
        const setshare_effect *effects;
        size_t length;
        glue_check(session, setshare_builtin(name, arity, &effects, &length));
        glue_terms list = {0};
        for (size_t i = 0; i < length; i++)
            GLUE_PUSH(session, &list, effect_term(session, effects[i]));
        host_term entry[] = {glue_atom(session, name), host_integer(session, arity),
                             host_list(session, GLUE_ARRAY(list))};
        GLUE_PUSH(session, &table, host_compound(session, "builtin", 3, entry));
    }
    return host_list(session, GLUE_ARRAY(table));
}

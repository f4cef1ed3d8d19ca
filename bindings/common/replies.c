/* The small terms that replies and errors are made of. */
#include "glue.h"

host_term glue_atom(glue_session *session, const char *name)
{
    return host_compound(session, name, 0, NULL);
}

host_term glue_wrap(glue_session *session, const char *name, host_term argument)
{
    return host_compound(session, name, 1, &argument);
}

host_term glue_boolean(glue_session *session, bool value)
{
    return glue_atom(session, value ? "true" : "false");
}

host_term glue_truth(glue_session *session, bool holds)
{
    if (!holds)
        glue_exit(session, GLUE_FAILED);
    return host_list(session, NULL, 0);
}

/* The ways out of a request, which all lead back to glue_call. */
#include "glue.h"

void glue_exit(glue_session *session, glue_outcome outcome)
{
    session->outcome = outcome;
    longjmp(session->exit, 1);
}

void glue_escape(glue_session *session)
{
    glue_exit(session, GLUE_ESCAPED);
}

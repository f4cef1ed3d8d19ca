/* The life of one request. */
#include "glue.h"

glue_outcome glue_call(glue_session *session, const glue_operation *operation,
                       const host_term *inputs, host_term *reply)
{
    session->operation = operation;
    session->inputs = inputs;
    session->interrupted = false;
    session->rewrite = NULL;
    if (setjmp(session->exit) == 0) {
        if (!session->kernel && setshare_context_new(&session->kernel) != SETSHARE_OK)
            glue_exhausted(session, "memory", "no memory for a context");
        session->reply = operation->run(session, inputs);
        session->outcome = GLUE_SUCCEEDED;
    }
    glue_release_scratch(session);
    *reply = session->reply;
    return session->outcome;
}

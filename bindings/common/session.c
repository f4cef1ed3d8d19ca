/* The life of one request. */
#include "glue.h"

static void make_context(glue_session *session)
{
    if (session->renew_context ? !session->renew_context(session)
                               : setshare_context_new(&session->kernel) != SETSHARE_OK)
        glue_exhausted(session, "memory", "no memory for a context");
}

void glue_borrow_context(glue_session *session)
{
    session->set_aside = session->kernel;
    session->kernel = NULL;
    make_context(session);
}

glue_outcome glue_call(glue_session *session, const glue_operation *operation,
                       const host_term *inputs, host_term *reply)
{
    session->operation = operation;
    session->inputs = inputs;
    session->interrupted = false;
    session->rewrite = NULL;
    if (setjmp(session->exit) == 0) {
        if (!session->kernel)
            make_context(session);
        session->reply = operation->run(session, inputs);
        session->outcome = GLUE_SUCCEEDED;
    }
    if (session->set_aside) {
        setshare_context_free(session->kernel);
        session->kernel = session->set_aside;
        session->set_aside = NULL;
    }
    glue_release_scratch(session);
    *reply = session->reply;
    return session->outcome;
}

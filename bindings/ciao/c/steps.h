/* The steps of CiaoPP's fixpoint that would take several requests of asub.pl. */
#ifndef SETSHARE_CIAO_STEPS_H
#define SETSHARE_CIAO_STEPS_H

#include "../../common/glue.h"

glue_outcome steps_run(glue_session *session, host_term request, host_term *reply);

#endif

// Eight threads with a context each give the results of one, even on small stacks.
#include <pthread.h>

#include "workload.h"

enum { THREADS = 8, RUNS = 12, GOALS = 12, STACK = 256 << 10 };

typedef struct {
  setshare_context *context;
  uint64_t seed, digest;
} job;

static void *work(void *data) {
  job *task = data;
  task->digest = 0;
  for (uint64_t run = 0; run < RUNS; run++) {
    task->digest ^= workload(task->context, task->seed * RUNS + run, GOALS);
    if (run % 4 == 3) OK(setshare_collect(task->context, NONE));
  }
  return NULL;
}

int main(void) {
  job jobs[THREADS];
  pthread_t threads[THREADS];
  pthread_attr_t attributes;
  CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STACK) == 0);
  // Each context is made and freed on another thread than the one that uses it.
  for (size_t i = 0; i < THREADS; i++) {
    jobs[i] = (job){new_context(), i, 0};
    CHECK(pthread_create(&threads[i], &attributes, work, &jobs[i]) == 0);
  }
  job alone = {new_context(), 0, 0};
  for (size_t i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
  for (size_t i = 0; i < THREADS; i++) {
    alone.seed = i;
    work(&alone);
    CHECK(jobs[i].digest == alone.digest);
    CHECK(jobs[i].digest != jobs[(i + 1) % THREADS].digest);
    setshare_context_free(jobs[i].context);
  }
  setshare_context_free(alone.context);
  pthread_attr_destroy(&attributes);
  return 0;
}

/* A program that starts and ends Prolog several times, and uses the library in each life.
 *
 *   embedder --home=HOME -p library=FOLDER ...     Prolog gets the arguments */
#include <SWI-Prolog.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { LIVES = 4 };

static void require(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "embedder: failed: %s\n", what);
        exit(1);
    }
}

static void prove(const char *goal)
{
    term_t term = PL_new_term_ref();
    require(PL_chars_to_term(goal, term) && PL_call(term, NULL), goal);
}

/* Each life has its own atoms, starts with the default options, and knows no earlier handle. */
static void use_library(void)
{
    prove("setshare_current_option(threshold(50)), setshare_set_option(threshold(13)),"
          "setshare_fresh(shfr, [X,Y], A), setshare_amgu(X, f(Y), A, B), garbage_collect_atoms,"
          "setshare_props(B, P), P == [cliques([]), groups([[X,Y]]), free([Y])],"
          "arg(2, B, Blob), blob(Blob, setshare)");
    prove("steps_statistic(handles, 0), steps_top(share, 3, V), steps_count(meaning, V, 7)");
}

/* A thread of the embedder's own. It works in the first two lives, and ends after the second. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static int turn;

static void give_turn(int next)
{
    pthread_mutex_lock(&lock);
    turn = next;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
}

static void await_turn(int wanted)
{
    pthread_mutex_lock(&lock);
    while (turn != wanted)
        pthread_cond_wait(&changed, &lock);
    pthread_mutex_unlock(&lock);
}

enum { MAIN, WORK, END };

static void *worker(void *unused)
{
    for (int life = 0; life < 2; life++) {
        await_turn(WORK);
        require(PL_thread_attach_engine(NULL) > 0, "PL_thread_attach_engine");
        use_library();
        PL_thread_destroy_engine();
        give_turn(MAIN);
    }
    await_turn(END);
    return unused;
}

int main(int count, char **arguments)
{
    pthread_t thread;
    require(pthread_create(&thread, NULL, worker, NULL) == 0, "pthread_create");
    for (int life = 0; life < LIVES; life++) {
        require(PL_initialise(count, arguments), "PL_initialise");
        if (life % 2)
            prove("forall(between(1, 1000, N), (atom_concat(shift, N, A), assertz(kept(A))))");
        prove("use_module(library(setshare)), use_module(library(setshare/steps))");
        use_library();
        if (life < 2) {
            give_turn(WORK);
            await_turn(MAIN);
        }
        require(PL_cleanup(0) == PL_CLEANUP_SUCCESS, "PL_cleanup");
        if (life == 1) {
            give_turn(END);
            pthread_join(thread, NULL);
        }
    }
    printf("embedder: %d lives of Prolog passed\n", LIVES);
    return 0;
}

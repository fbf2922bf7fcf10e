/* HpcLop from C: linear ordering and QUBO. MIT licence.
 *
 * Create a solver, load a problem, set options, solve, read the result, destroy.
 *
 * A function that returns hpclop_code says whether the call worked; why a search ended is in hpclop_result.
 * The library copies every array and string that it is given, except in hpclop_borrow_ordering and hpclop_borrow_qubo.
 * Strings are UTF-8, and indexes count from 0.
 * Different solvers may be used from different threads at once. One solver serves one call at a time, except
 * hpclop_cancel. The library cannot be unloaded. In a child made by fork() after the first call, every call fails.
 */
#ifndef HPCLOP_H
#define HPCLOP_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hpclop_solver hpclop_solver;

typedef int32_t hpclop_code;
enum {
    HPCLOP_OK = 0,
    HPCLOP_ERROR_ARGUMENT = 1, /* a null pointer, a bad size, or a solver that does not exist */
    HPCLOP_ERROR_INPUT = 2,    /* weights, an option or a checkpoint that cannot be used */
    HPCLOP_ERROR_STATE = 3,    /* no problem or no result yet, the solver is busy, or the process was forked */
    HPCLOP_ERROR_MEMORY = 4,
    HPCLOP_ERROR_INTERNAL = 5, /* a fault of the library's own */
    HPCLOP_ERROR_ENGINE = 6    /* no engine for this CPU lies beside libhpclop.so */
};

enum { HPCLOP_MAXIMIZE = 0, HPCLOP_MINIMIZE = 1, HPCLOP_SENSE_OF_FILE = 2 };

/* The type of an array's numbers. */
enum {
    HPCLOP_INT8 = 0,
    HPCLOP_INT16 = 1,
    HPCLOP_INT32 = 2,
    HPCLOP_INT64 = 3,
    HPCLOP_UINT8 = 4,
    HPCLOP_UINT16 = 5,
    HPCLOP_UINT32 = 6,
    HPCLOP_UINT64 = 7,
    HPCLOP_FLOAT16 = 8,
    HPCLOP_FLOAT32 = 9,
    HPCLOP_FLOAT64 = 10
};

/* What hpclop_get_count counts. */
enum {
    HPCLOP_COUNT_LENGTH = 0, /* the loaded problem's items or variables */
    HPCLOP_COUNT_LABELS = 1, /* as many if its file names them, and otherwise 0 */
    HPCLOP_COUNT_ALTERNATIVES = 2,
    HPCLOP_COUNT_TIES = 3,
    HPCLOP_COUNT_BACKWARD_ARCS = 4,
    HPCLOP_COUNT_SPINS = 5, /* all the variables of a QUBO that was loaded as spins, and otherwise 0 */
    HPCLOP_COUNT_SAMPLES = 6
};

enum {
    HPCLOP_STATUS_OPTIMAL = 0, /* proved */
    HPCLOP_STATUS_FEASIBLE = 1
};

enum {
    HPCLOP_STOP_PROVED = 0,
    HPCLOP_STOP_CONVERGED = 1, /* no limit was set, and more time had stopped paying */
    HPCLOP_STOP_TIME = 2,
    HPCLOP_STOP_ITERATIONS = 3,
    HPCLOP_STOP_TARGET = 4,
    HPCLOP_STOP_INTERRUPTED = 5
};

typedef struct hpclop_progress {
    double seconds;
    double value; /* the best so far */
    double bound; /* NaN while there is none */
    int64_t iterations;
} hpclop_progress;

typedef struct hpclop_result {
    double value; /* the objective, recomputed from the weights that were loaded */
    double bound; /* a proven bound on the best value, or NaN */
    double seconds;
    double seconds_to_best;
    double search_seconds; /* without building Q */
    int64_t iterations;    /* summed over threads */
    int64_t seed;
    int32_t status; /* HPCLOP_STATUS_... */
    int32_t stop;   /* HPCLOP_STOP_... */
    int32_t threads;
    int32_t length;      /* of the solution */
    char value_text[32]; /* the value in full, which a double may round */
    char isa[16];        /* what ran, by the names of the options; never "auto" */
    char method[16];
    char storage[16];
} hpclop_result;

/* An item that can move, while the others keep their order, without changing the value. */
typedef struct hpclop_tie {
    int32_t item;
    int32_t place;
    int32_t first_place; /* the earliest and the latest place that give the same value */
    int32_t last_place;
} hpclop_tie;

/* A positive weight that the order gives up, because the source stands after the target. */
typedef struct hpclop_arc {
    int32_t source;
    int32_t target;
    double weight;
} hpclop_arc;

/* Callbacks run on the thread that called hpclop_solve. They must return: no longjmp, no C++ exception.
 * Their pointers are good until they do. A progress callback that returns non-zero cancels the solve. */
typedef int32_t (*hpclop_progress_callback)(const hpclop_progress *progress, void *user_data);
typedef void (*hpclop_warning_callback)(const char *message, void *user_data);

/* The version, such as "0.2.0". Empty if no engine could be loaded. */
const char *hpclop_version(void);

/* The kernels used by default: "avx512", "avx2" or "vec128". Empty if no engine could be loaded. */
const char *hpclop_isa(void);

/* The cause of this thread's last failed call, or "". Good until its next failed call. */
const char *hpclop_last_error(void);

hpclop_code hpclop_create(hpclop_solver **solver);

/* Destroying NULL does nothing. A solver that is solving is not destroyed: HPCLOP_ERROR_STATE. */
hpclop_code hpclop_destroy(hpclop_solver *solver);

/* Loading replaces the problem and drops its start, fixed variables and result; options stay. A failed load changes nothing.
 * A double is read as the shortest decimal that stands for it, so 0.1 is one tenth. */

/* weights[i * n + j] is gained when item i comes before item j. The diagonal is ignored. length is n * n. */
hpclop_code hpclop_load_ordering(hpclop_solver *solver, int32_t n, const int64_t *weights, int64_t length);
hpclop_code hpclop_load_ordering_double(hpclop_solver *solver, int32_t n, const double *weights, int64_t length);

/* Reads weights[i * stride + j] where it lies. The array must stay, unchanged, until the next load or hpclop_destroy. */
hpclop_code hpclop_borrow_ordering(hpclop_solver *solver, int32_t n, int32_t sense, int32_t type, const void *weights,
                                   int64_t stride);

/* weights[k] is gained when sources[k] comes before targets[k]. Each array has length entries; repeats add. */
hpclop_code hpclop_load_ordering_arcs(hpclop_solver *solver, int32_t n, int32_t sense, const int32_t *sources,
                                      const int32_t *targets, int32_t type, const void *weights, int64_t length);

/* Ballots, whose best order is a Kemeny ranking. Ballot b ranks items[starts[b]] to items[starts[b + 1] - 1], best first, so
 * starts has ballots + 1 entries and begins with 0. ranks is NULL, or has a rank for each entry of items: the lowest is then
 * the best, and equal ones tie. voters is NULL, or says how many cast each ballot. The items that a ballot leaves out are not
 * compared or, if unranked_last is not 0, tie for its last place. */
hpclop_code hpclop_load_ordering_rankings(hpclop_solver *solver, int32_t n, int32_t sense, int32_t ballots,
                                          const int64_t *starts, const int32_t *items, const int32_t *ranks,
                                          const int64_t *voters, int32_t unranked_last);

/* Any file that `hpclop solve` or `hpclop qubo` reads. reading is NULL, or names and values in turn and then NULL, such as
 * {"sheet", "2019", "by-position", "yes", NULL}. They are the command's options without the dashes, and a flag takes "yes"
 * or "no". Doubts about the file go to the warning callback. */
hpclop_code hpclop_load_ordering_file(hpclop_solver *solver, const char *path, int32_t sense, const char *const *reading);
hpclop_code hpclop_load_qubo_file(hpclop_solver *solver, const char *path, int32_t sense, const char *const *reading);

/* The objective is the sum of q[i * n + j] * x[i] * x[j] over all i and j. length is n * n. */
hpclop_code hpclop_load_qubo(hpclop_solver *solver, int32_t n, int32_t sense, const int64_t *q, int64_t length);
hpclop_code hpclop_load_qubo_double(hpclop_solver *solver, int32_t n, int32_t sense, const double *q, int64_t length);

/* The objective is the sum of weights[k] * x[rows[k]] * x[columns[k]]. Each array has length entries; repeats add. */
hpclop_code hpclop_load_qubo_terms(hpclop_solver *solver, int32_t n, int32_t sense, const int32_t *rows,
                                   const int32_t *columns, const double *weights, int64_t length);

/* Like hpclop_load_qubo_terms, plus a constant. If spins is not 0, the variables are -1 or +1, a term with the same row and
 * column is a field, and a solution holds 0 for -1. */
hpclop_code hpclop_load_qubo_model(hpclop_solver *solver, int32_t n, int32_t sense, const int32_t *rows,
                                   const int32_t *columns, int32_t type, const void *weights, int64_t length,
                                   double constant, int32_t spins);

/* Like hpclop_load_qubo, plus a constant and spins as above, with q[i * stride + j] read where it lies. No copy of the whole
 * matrix is made. The array must stay, unchanged, until the next load or hpclop_destroy. */
hpclop_code hpclop_borrow_qubo(hpclop_solver *solver, int32_t n, int32_t sense, int32_t type, const void *q, int64_t stride,
                               double constant, int32_t spins);

/* Any setter takes any option that its value suits. A NULL string restores the default.
 *
 *   time              seconds; with no limit, the search stops when more time has stopped paying
 *   iterations        a limit of work; with one thread and a seed, the result repeats on every CPU
 *   target            stop at a value at least this good
 *   threads, seed     by default every core, and a fresh seed
 *   method            auto, xqx, insert, anneal, bifurcation
 *   storage           auto, packed, square, sparse, implicit
 *   penalty           fixes P in the recast of an ordering
 *   isa               auto, avx512, avx2, vec128, scalar
 *   checkpoint        a file to save to, and to resume from if it exists
 *   checkpoint_every  seconds; 30 by default
 *   samples           for a QUBO, make this many independent runs, for hpclop_get_sample; they share the time
 *   top               also find up to this many distinct best solutions, for hpclop_get_alternative
 */
hpclop_code hpclop_set_int(hpclop_solver *solver, const char *option, int64_t value);
hpclop_code hpclop_set_double(hpclop_solver *solver, const char *option, double value);
hpclop_code hpclop_set_string(hpclop_solver *solver, const char *option, const char *value);

/* A solution of the loaded problem to begin from, laid out as by hpclop_get_solution. NULL and 0 drop it. */
hpclop_code hpclop_set_start(hpclop_solver *solver, const int32_t *solution, int32_t length);

/* Holds a QUBO's variables[k] at values[k], which is 0 or 1, in place of those held before. A length of 0 frees all. */
hpclop_code hpclop_set_fixed(hpclop_solver *solver, const int32_t *variables, const int32_t *values, int32_t length);

/* Called about ten times a second, and at the end. NULL removes it. */
hpclop_code hpclop_set_progress_callback(hpclop_solver *solver, hpclop_progress_callback callback, void *user_data);

/* Told of trouble that does not end the solve, such as a full disk under a checkpoint. NULL removes it. */
hpclop_code hpclop_set_warning_callback(hpclop_solver *solver, hpclop_warning_callback callback, void *user_data);

/* Returns when the search ends. A limit or a cancel is a success, with the best solution so far. */
hpclop_code hpclop_solve(hpclop_solver *solver);

/* Ends the solve under way or, if there is none, the next one. For any thread, but not for a signal handler:
 * there, set a flag that the progress callback returns. */
hpclop_code hpclop_cancel(hpclop_solver *solver);

hpclop_code hpclop_get_result(hpclop_solver *solver, hpclop_result *result);

/* Writes the items, first to last, or each variable's 0 or 1. capacity must be at least n. */
hpclop_code hpclop_get_solution(hpclop_solver *solver, int32_t *solution, int32_t capacity);

/* what is HPCLOP_COUNT_... Ties and backward arcs belong to an ordering's result, and take a pass over its weights. */
hpclop_code hpclop_get_count(hpclop_solver *solver, int32_t what, int64_t *count);

/* An item's or a variable's name, and the line that says how the file was read ("" if there was none).
 * The text is good until the next call on this solver. */
hpclop_code hpclop_get_label(hpclop_solver *solver, int32_t index, const char **label);
hpclop_code hpclop_get_reading(hpclop_solver *solver, const char **reading);

/* One of the solutions that the option top asked for, best first. The value is in full, and good until the next call. */
hpclop_code hpclop_get_alternative(hpclop_solver *solver, int32_t index, const char **value, int32_t *solution,
                                   int32_t capacity);

/* Likewise, what one of the runs that the option samples asked for found, in the order of their seeds. */
hpclop_code hpclop_get_sample(hpclop_solver *solver, int32_t index, const char **value, int32_t *solution, int32_t capacity);

/* Both are in the order of the places. capacity must be at least their count. */
hpclop_code hpclop_get_ties(hpclop_solver *solver, hpclop_tie *ties, int64_t capacity);
hpclop_code hpclop_get_backward_arcs(hpclop_solver *solver, hpclop_arc *arcs, int64_t capacity);

#ifdef __cplusplus
}
#endif

#endif

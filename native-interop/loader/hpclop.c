/* libhpclop.so: picks the engine built for this CPU, and passes every call on to it.
 * Code compiled ahead of time uses only the instructions that it was built for, hence one engine for each level. */
#define _GNU_SOURCE
#include "hpclop.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each call's type, name, answer when there is no engine, parameters and arguments. */
#define CODE_CALL(X, name, parameters, arguments) X(hpclop_code, name, refusal, parameters, arguments)
#define CALLS(X)                                                                                                    \
    X(const char *, version, "", (void), ())                                                                        \
    X(const char *, isa, "", (void), ())                                                                            \
    X(const char *, last_error, failure, (void), ())                                                                \
    CODE_CALL(X, create, (hpclop_solver **s), (s))                                                                  \
    CODE_CALL(X, destroy, (hpclop_solver *s), (s))                                                                  \
    CODE_CALL(X, load_ordering, (hpclop_solver *s, int32_t n, const int64_t *w, int64_t l), (s, n, w, l))           \
    CODE_CALL(X, load_ordering_double, (hpclop_solver *s, int32_t n, const double *w, int64_t l), (s, n, w, l))     \
    CODE_CALL(X, load_qubo, (hpclop_solver *s, int32_t n, int32_t d, const int64_t *q, int64_t l), (s, n, d, q, l)) \
    CODE_CALL(X, load_qubo_double, (hpclop_solver *s, int32_t n, int32_t d, const double *q, int64_t l),            \
              (s, n, d, q, l))                                                                                      \
    CODE_CALL(X, load_qubo_terms,                                                                                   \
              (hpclop_solver *s, int32_t n, int32_t d, const int32_t *r, const int32_t *c, const double *w,         \
               int64_t l),                                                                                          \
              (s, n, d, r, c, w, l))                                                                                \
    CODE_CALL(X, set_int, (hpclop_solver *s, const char *o, int64_t v), (s, o, v))                                  \
    CODE_CALL(X, set_double, (hpclop_solver *s, const char *o, double v), (s, o, v))                                \
    CODE_CALL(X, set_string, (hpclop_solver *s, const char *o, const char *v), (s, o, v))                           \
    CODE_CALL(X, set_start, (hpclop_solver *s, const int32_t *x, int32_t l), (s, x, l))                             \
    CODE_CALL(X, set_progress_callback, (hpclop_solver *s, hpclop_progress_callback c, void *u), (s, c, u))         \
    CODE_CALL(X, set_warning_callback, (hpclop_solver *s, hpclop_warning_callback c, void *u), (s, c, u))           \
    CODE_CALL(X, solve, (hpclop_solver *s), (s))                                                                    \
    CODE_CALL(X, cancel, (hpclop_solver *s), (s))                                                                   \
    CODE_CALL(X, get_result, (hpclop_solver *s, hpclop_result *r), (s, r))                                          \
    CODE_CALL(X, get_solution, (hpclop_solver *s, int32_t *x, int32_t c), (s, x, c))                                \
    CODE_CALL(X, borrow_ordering, (hpclop_solver *s, int32_t n, int32_t d, int32_t t, const void *w, int64_t l),    \
              (s, n, d, t, w, l))                                                                                   \
    CODE_CALL(X, load_ordering_rankings,                                                                            \
              (hpclop_solver *s, int32_t n, int32_t d, int32_t m, const int64_t *b, const int32_t *i,               \
               const int32_t *r, const int64_t *v, int32_t u),                                                      \
              (s, n, d, m, b, i, r, v, u))                                                                          \
    CODE_CALL(X, load_ordering_arcs,                                                                                \
              (hpclop_solver *s, int32_t n, int32_t d, const int32_t *r, const int32_t *c, int32_t t,               \
               const void *w, int64_t l),                                                                           \
              (s, n, d, r, c, t, w, l))                                                                             \
    CODE_CALL(X, load_qubo_model,                                                                                   \
              (hpclop_solver *s, int32_t n, int32_t d, const int32_t *r, const int32_t *c, int32_t t,               \
               const void *w, int64_t l, double k, int32_t i),                                                      \
              (s, n, d, r, c, t, w, l, k, i))                                                                       \
    CODE_CALL(X, load_ordering_file, (hpclop_solver *s, const char *p, int32_t d, const char *const *r),            \
              (s, p, d, r))                                                                                         \
    CODE_CALL(X, load_qubo_file, (hpclop_solver *s, const char *p, int32_t d, const char *const *r), (s, p, d, r))  \
    CODE_CALL(X, set_fixed, (hpclop_solver *s, const int32_t *i, const int32_t *x, int32_t l), (s, i, x, l))        \
    CODE_CALL(X, get_count, (hpclop_solver *s, int32_t w, int64_t *c), (s, w, c))                                   \
    CODE_CALL(X, get_label, (hpclop_solver *s, int32_t i, const char **t), (s, i, t))                               \
    CODE_CALL(X, get_reading, (hpclop_solver *s, const char **t), (s, t))                                           \
    CODE_CALL(X, get_alternative, (hpclop_solver *s, int32_t i, const char **v, int32_t *x, int32_t c),             \
              (s, i, v, x, c))                                                                                      \
    CODE_CALL(X, get_sample, (hpclop_solver *s, int32_t i, const char **v, int32_t *x, int32_t c),                  \
              (s, i, v, x, c))                                                                                      \
    CODE_CALL(X, borrow_qubo,                                                                                       \
              (hpclop_solver *s, int32_t n, int32_t d, int32_t t, const void *q, int64_t l, double k, int32_t i),   \
              (s, n, d, t, q, l, k, i))                                                                             \
    CODE_CALL(X, get_ties, (hpclop_solver *s, hpclop_tie *t, int64_t c), (s, t, c))                                 \
    CODE_CALL(X, get_backward_arcs, (hpclop_solver *s, hpclop_arc *a, int64_t c), (s, a, c))

#define DECLARE(type, name, otherwise, parameters, arguments) type(*name) parameters;
static struct {
    CALLS(DECLARE)
} engine;

static pthread_once_t once = PTHREAD_ONCE_INIT;
static bool is_loaded;
static hpclop_code refusal = HPCLOP_ERROR_ENGINE;
static char folder[PATH_MAX] = ".";
static char failure[2 * PATH_MAX] = "no engine fits: the CPU must have x86-64-v2, and HPCLOP_ENGINE, if set, "
                                    "must be one of x86-64-v2, x86-64-v3 and x86-64-v4 that it has";

/* Runs as the library is loaded, while a relative path to it still holds. */
__attribute__((constructor)) static void find_folder(void)
{
    Dl_info self;
    char path[PATH_MAX];
    if (dladdr(&once, &self) != 0 && realpath(self.dli_fname, path) != NULL) {
        *strrchr(path, '/') = '\0';
        strcpy(folder, path);
    }
}

static bool load(const char *level)
{
    char path[PATH_MAX + 64];
    snprintf(path, sizeof path, "%s/libhpclop-%s.so", folder, level);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    bool is_whole = library != NULL;
#define BIND(type, name, otherwise, parameters, arguments) \
    is_whole = is_whole && (*(void **)&engine.name = dlsym(library, "hpclop_engine_" #name)) != NULL;
    CALLS(BIND)
    if (!is_whole) {
        snprintf(failure, sizeof failure, "the engine must lie beside libhpclop.so: %s", dlerror());
    }
    return is_whole;
}

/* A child inherits the engine's locks but none of its threads, so a call could wait for ever. */
static void refuse_in_child(void)
{
    is_loaded = false;
    refusal = HPCLOP_ERROR_STATE;
    strcpy(failure, "hpclop was used before this process was made by fork(), and cannot run in it; "
                    "exec first or, with Python's multiprocessing, use the start method 'spawn'");
}

static void load_best(void)
{
    const bool v2 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt");
    const bool v3 = v2 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
    const bool v4 = v3 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                    __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512dq") &&
                    __builtin_cpu_supports("avx512vl");
    const struct {
        const char *name;
        bool can_run;
    } levels[] = {{"x86-64-v4", v4}, {"x86-64-v3", v3}, {"x86-64-v2", v2}};
    const char *forced = getenv("HPCLOP_ENGINE");
    for (size_t i = 0; i < sizeof levels / sizeof *levels && !is_loaded; i++) {
        const bool is_wanted = forced == NULL || *forced == '\0' || strcmp(forced, levels[i].name) == 0;
        is_loaded = levels[i].can_run && is_wanted && load(levels[i].name);
    }
    if (is_loaded) {
        pthread_atfork(NULL, NULL, refuse_in_child);
    }
}

#define FORWARD(type, name, otherwise, parameters, arguments) \
    type hpclop_##name parameters                             \
    {                                                         \
        pthread_once(&once, load_best);                       \
        return is_loaded ? engine.name arguments : otherwise; \
    }
CALLS(FORWARD)

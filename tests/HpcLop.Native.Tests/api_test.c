/* The C library as a C program sees it. Usage: api_test CASE. A failed check prints its line and exits with 1. */
#define _GNU_SOURCE
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "hpclop.h"

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s (%s)\n", __LINE__, #condition, hpclop_last_error()), exit(1)))
#define OK(call) CHECK((call) == HPCLOP_OK)
#define FAILS(call, code, words) CHECK((call) == HPCLOP_ERROR_##code && strstr(hpclop_last_error(), words) != NULL)

enum { N = 60 };
static int64_t weights[N * N];

static hpclop_solver *create_ordering(void)
{
    hpclop_solver *solver;
    OK(hpclop_create(&solver));
    OK(hpclop_load_ordering(solver, N, weights, N * N));
    OK(hpclop_set_int(solver, "threads", 1));
    return solver;
}

static hpclop_result checked_result(hpclop_solver *solver)
{
    hpclop_result result;
    int32_t order[N];
    OK(hpclop_get_result(solver, &result));
    OK(hpclop_get_solution(solver, order, N));
    int64_t value = 0;
    for (int i = 0; i < N; i++) {
        for (int j = i + 1; j < N; j++) {
            CHECK(order[i] != order[j]);
            value += weights[order[i] * N + order[j]];
        }
    }
    CHECK(result.length == N && result.value == value && atoll(result.value_text) == value && result.bound >= value);
    return result;
}

static void bad_calls(void)
{
    hpclop_solver *solver;
    hpclop_result result;
    int32_t order[N] = {0};
    const int32_t outside = 7;
    const double one = 1, not_finite[] = {0, NAN, INFINITY, 0};
    const int64_t huge[] = {0, INT64_MAX, INT64_MIN, 0};
    CHECK(strcmp(hpclop_last_error(), "") == 0);
    FAILS(hpclop_create(NULL), ARGUMENT, "null");
    FAILS(hpclop_solve(NULL), ARGUMENT, "null");
    FAILS(hpclop_cancel(NULL), ARGUMENT, "null");
    OK(hpclop_destroy(NULL));

    OK(hpclop_create(&solver));
    FAILS(hpclop_solve(solver), STATE, "no problem");
    FAILS(hpclop_set_start(solver, order, N), STATE, "no problem");
    FAILS(hpclop_get_result(solver, &result), STATE, "no result");
    OK(hpclop_load_ordering(solver, N, weights, N * N));
    FAILS(hpclop_load_ordering(solver, N, NULL, N * N), ARGUMENT, "null");
    FAILS(hpclop_load_ordering(solver, 0, weights, 0), ARGUMENT, "n is 0");
    FAILS(hpclop_load_ordering(solver, -2, weights, 4), ARGUMENT, "n is -2");
    FAILS(hpclop_load_ordering(solver, INT32_MAX, weights, 1), ARGUMENT, "must be from 1");
    FAILS(hpclop_load_ordering(solver, N, weights, N), ARGUMENT, "3600 entries");
    FAILS(hpclop_load_ordering(solver, 2, huge, 4), INPUT, "overflow");
    FAILS(hpclop_load_ordering_double(solver, 2, not_finite, 4), INPUT, "not finite");
    FAILS(hpclop_load_qubo(solver, 2, 5, weights, 4), ARGUMENT, "sense");
    FAILS(hpclop_load_qubo(solver, 1 << 20, HPCLOP_MAXIMIZE, weights, 1LL << 40), ARGUMENT, "length");
    FAILS(hpclop_load_qubo_double(solver, 2, HPCLOP_MAXIMIZE, not_finite, 4), INPUT, "not finite");
    FAILS(hpclop_load_qubo_terms(solver, 2, HPCLOP_MAXIMIZE, order, &outside, &one, 1), INPUT, "variable 7");
    FAILS(hpclop_load_qubo_terms(solver, 2, HPCLOP_MAXIMIZE, order, NULL, &one, 1), ARGUMENT, "columns is null");
    FAILS(hpclop_load_qubo_terms(solver, 2, HPCLOP_MAXIMIZE, order, order, &one, -1), ARGUMENT, "length");
    FAILS(hpclop_set_int(solver, NULL, 1), ARGUMENT, "null");
    FAILS(hpclop_set_int(solver, "colour", 1), INPUT, "no option 'colour'");
    FAILS(hpclop_set_int(solver, "threads", (1LL << 32) + 1), INPUT, "threads");
    FAILS(hpclop_set_double(solver, "time", NAN), INPUT, "finite");
    FAILS(hpclop_set_double(solver, "time", -1), INPUT, "seconds");
    FAILS(hpclop_set_double(solver, "seed", 1.5), INPUT, "whole");
    FAILS(hpclop_set_string(solver, "method", "guess"), INPUT, "xqx");
    CHECK(hpclop_set_start(solver, order, N) == HPCLOP_ERROR_INPUT);
    FAILS(hpclop_set_start(solver, NULL, N), ARGUMENT, "null");

    /* None of that has harmed the problem or the options. */
    OK(hpclop_set_double(solver, "iterations", 1e3));
    OK(hpclop_solve(solver));
    CHECK(checked_result(solver).stop == HPCLOP_STOP_ITERATIONS);
    FAILS(hpclop_get_result(solver, NULL), ARGUMENT, "null");
    FAILS(hpclop_get_solution(solver, NULL, N), ARGUMENT, "null");
    FAILS(hpclop_get_solution(solver, order, N - 1), ARGUMENT, "capacity");
    OK(hpclop_destroy(solver));
    FAILS(hpclop_destroy(solver), ARGUMENT, "destroyed");
    FAILS(hpclop_solve(solver), ARGUMENT, "destroyed");
}

static void options(void)
{
    int32_t order[N];
    hpclop_solver *solver = create_ordering();
    OK(hpclop_set_int(solver, "seed", INT64_MIN));
    OK(hpclop_set_int(solver, "iterations", 5000));
    OK(hpclop_solve(solver));
    const hpclop_result first = checked_result(solver);
    CHECK(first.seed == INT64_MIN && first.threads == 1 && first.status == HPCLOP_STATUS_FEASIBLE);
    CHECK(strcmp(first.isa, hpclop_isa()) == 0 && strchr(hpclop_version(), '.') != NULL);

    OK(hpclop_get_solution(solver, order, N));
    OK(hpclop_set_start(solver, order, N));
    OK(hpclop_set_string(solver, "iterations", NULL));
    OK(hpclop_set_double(solver, "target", first.value));
    OK(hpclop_set_string(solver, "isa", "scalar"));
    OK(hpclop_solve(solver));
    const hpclop_result second = checked_result(solver);
    CHECK(second.stop == HPCLOP_STOP_TARGET && second.iterations == 0 && strcmp(second.isa, "scalar") == 0);

    hpclop_result tenths;
    OK(hpclop_load_ordering_double(solver, 3, (const double[]){0, 0.1, 0.2, 0, 0, 0, 0, 0, 0}, 9));
    FAILS(hpclop_get_result(solver, &tenths), STATE, "no result");
    OK(hpclop_solve(solver));
    OK(hpclop_get_result(solver, &tenths));
    CHECK(strcmp(tenths.value_text, "0.3") == 0 && tenths.value == 0.3);
    CHECK(tenths.status == HPCLOP_STATUS_OPTIMAL && tenths.stop == HPCLOP_STOP_PROVED);
    OK(hpclop_destroy(solver));
}

static int32_t cancel_after_work(const hpclop_progress *progress, void *solver)
{
    FAILS(hpclop_destroy(solver), STATE, "busy");
    return progress->iterations > 0 && progress->value > 0 && progress->seconds > 0;
}

static void cancelling(void)
{
    hpclop_solver *solver = create_ordering();
    OK(hpclop_set_int(solver, "time", 1000));
    OK(hpclop_cancel(solver));
    OK(hpclop_solve(solver));
    CHECK(checked_result(solver).stop == HPCLOP_STOP_INTERRUPTED);

    OK(hpclop_set_progress_callback(solver, cancel_after_work, solver));
    OK(hpclop_solve(solver));
    CHECK(checked_result(solver).stop == HPCLOP_STOP_INTERRUPTED && checked_result(solver).iterations > 0);

    OK(hpclop_set_progress_callback(solver, NULL, NULL));
    OK(hpclop_set_double(solver, "time", 0.01));
    OK(hpclop_solve(solver));
    CHECK(checked_result(solver).stop == HPCLOP_STOP_TIME);
    OK(hpclop_destroy(solver));
}

static int32_t note_work(const hpclop_progress *progress, void *has_worked)
{
    atomic_store((atomic_int *)has_worked, progress->iterations > 0);
    return 0;
}

static void *solve_until_cancelled(void *solver)
{
    OK(hpclop_solve(solver));
    CHECK(checked_result(solver).stop == HPCLOP_STOP_INTERRUPTED);
    CHECK(strcmp(hpclop_last_error(), "") == 0);
    return NULL;
}

/* Neither solve can end before both have been seen at work. */
static void two_at_once(void)
{
    hpclop_solver *solvers[2];
    pthread_t threads[2];
    static atomic_int has_worked[2];
    for (int i = 0; i < 2; i++) {
        solvers[i] = create_ordering();
        OK(hpclop_set_int(solvers[i], "time", 1000));
        OK(hpclop_set_progress_callback(solvers[i], note_work, &has_worked[i]));
        CHECK(pthread_create(&threads[i], NULL, solve_until_cancelled, solvers[i]) == 0);
    }
    while (!has_worked[0] || !has_worked[1]) {
        usleep(1000);
    }
    for (int i = 0; i < 2; i++) {
        FAILS(hpclop_solve(solvers[i]), STATE, "busy");
        OK(hpclop_cancel(solvers[i]));
        CHECK(pthread_join(threads[i], NULL) == 0);
        OK(hpclop_destroy(solvers[i]));
    }
}

static void count_warning(const char *message, void *count)
{
    *(int *)count += strstr(message, "could not be written") != NULL;
}

static int32_t remove_folder(const hpclop_progress *progress, void *user_data)
{
    (void)progress, (void)user_data;
    unlink("gone/run.ckpt");
    rmdir("gone");
    return 1;
}

/* The caller makes the folder "gone". */
static void warnings(void)
{
    int count = 0;
    hpclop_solver *solver = create_ordering();
    OK(hpclop_set_int(solver, "time", 1000));
    OK(hpclop_set_string(solver, "checkpoint", "gone/run.ckpt"));
    OK(hpclop_set_progress_callback(solver, remove_folder, NULL));
    OK(hpclop_set_warning_callback(solver, count_warning, &count));
    OK(hpclop_solve(solver));
    CHECK(count == 1);
    FAILS(hpclop_solve(solver), INPUT, "folder does not exist");
    OK(hpclop_destroy(solver));
}

static long resident_kilobytes(void)
{
    long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file != NULL && fscanf(file, "%*d %ld", &pages) == 1);
    fclose(file);
    return pages * sysconf(_SC_PAGESIZE) / 1024;
}

/* Compares the peaks of the second and the last fifth of the cycles; the first fifth fills the allocators. */
static void memory(void)
{
    enum { CYCLES = 10000, FIFTH = CYCLES / 5, SIDE = 24, ALLOWED_KILOBYTES = 2048 };
    long peaks[5] = {0};
    for (int cycle = 0; cycle < CYCLES; cycle++) {
        hpclop_solver *solver;
        OK(hpclop_create(&solver));
        OK(cycle % 3 == 0 ? hpclop_load_qubo(solver, SIDE, HPCLOP_MINIMIZE, weights, SIDE * SIDE)
                          : hpclop_load_ordering(solver, SIDE, weights, SIDE * SIDE));
        OK(hpclop_set_string(solver, "method", cycle % 3 == 1 ? "xqx" : "auto"));
        OK(hpclop_set_int(solver, "threads", 1));
        OK(hpclop_set_int(solver, "iterations", 50));
        OK(hpclop_solve(solver));
        OK(hpclop_destroy(solver));
        const long now = resident_kilobytes();
        peaks[cycle / FIFTH] = now > peaks[cycle / FIFTH] ? now : peaks[cycle / FIFTH];
    }
    printf("peak kB in each fifth: %ld %ld %ld %ld %ld\n", peaks[0], peaks[1], peaks[2], peaks[3], peaks[4]);
    CHECK(peaks[4] - peaks[1] < ALLOWED_KILOBYTES);
}

static void models(void)
{
    hpclop_solver *solver;
    int64_t count;
    int32_t x[3];
    const char *text;
    hpclop_arc arc;
    const int32_t rows[] = {0, 1, 2}, columns[] = {1, 2, 0}, one = 1, outside[] = {3};
    const int8_t small[] = {3, 2, 1};
    OK(hpclop_create(&solver));
    FAILS(hpclop_load_ordering_arcs(solver, 3, HPCLOP_MAXIMIZE, rows, columns, 99, small, 3), ARGUMENT, "type");
    FAILS(hpclop_borrow_ordering(solver, 3, HPCLOP_MAXIMIZE, HPCLOP_INT64, weights, 2), ARGUMENT, "stride");
    FAILS(hpclop_load_qubo_file(solver, "absent.qubo", HPCLOP_SENSE_OF_FILE, NULL), INPUT, "absent.qubo");
    const int64_t starts[] = {0, 3}, falling[] = {0, -1};
    FAILS(hpclop_load_ordering_rankings(solver, 3, HPCLOP_MAXIMIZE, 1, falling, columns, NULL, NULL, 0), ARGUMENT, "starts");
    FAILS(hpclop_load_ordering_rankings(solver, 2, HPCLOP_MAXIMIZE, 1, starts, columns, NULL, NULL, 0), INPUT, "item 2");
    OK(hpclop_load_ordering_rankings(solver, 3, HPCLOP_MAXIMIZE, 1, starts, columns, NULL, NULL, 0));
    OK(hpclop_solve(solver));
    OK(hpclop_get_solution(solver, x, 3));
    CHECK(x[0] == 1 && x[1] == 2 && x[2] == 0);
    OK(hpclop_load_ordering_arcs(solver, 3, HPCLOP_MAXIMIZE, rows, columns, HPCLOP_INT8, small, 3));
    FAILS(hpclop_set_fixed(solver, rows, &one, 1), STATE, "QUBO");
    OK(hpclop_solve(solver));
    FAILS(hpclop_get_backward_arcs(solver, &arc, 0), ARGUMENT, "capacity");
    OK(hpclop_get_backward_arcs(solver, &arc, 1));
    CHECK(arc.source == 2 && arc.target == 0 && arc.weight == 1);

    OK(hpclop_load_qubo_model(solver, 3, HPCLOP_MINIMIZE, rows, columns, HPCLOP_INT8, small, 3, 0.5, 1));
    FAILS(hpclop_set_fixed(solver, outside, &one, 1), INPUT, "no variable 3");
    OK(hpclop_set_fixed(solver, rows, &one, 1));
    OK(hpclop_set_int(solver, "top", 9));
    OK(hpclop_solve(solver));
    OK(hpclop_get_count(solver, HPCLOP_COUNT_ALTERNATIVES, &count));
    OK(hpclop_get_alternative(solver, 0, &text, x, 3));
    CHECK(count == 4 && strcmp(text, "-3.5") == 0 && x[0] == 1 && x[1] == 0 && x[2] == 1);
    FAILS(hpclop_get_alternative(solver, 4, &text, x, 3), ARGUMENT, "index");
    OK(hpclop_destroy(solver));
}

/* Its rows lie more than 2^31 cells apart in all, and only the pages that they touch exist. */
static void wide_matrix(void)
{
    const int64_t stride = 1LL << 26;
    int64_t *cells = mmap(NULL, N * stride * 8, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    CHECK(cells != MAP_FAILED);
    for (int row = 0; row < N; row++) {
        memcpy(cells + row * stride, weights + row * N, N * sizeof *weights);
    }
    hpclop_solver *solver = create_ordering();
    OK(hpclop_borrow_ordering(solver, N, HPCLOP_MAXIMIZE, HPCLOP_INT64, cells, stride));
    OK(hpclop_set_int(solver, "iterations", 1000));
    OK(hpclop_solve(solver));
    checked_result(solver);
    OK(hpclop_destroy(solver));
}

int main(int count, char **arguments)
{
    const struct {
        const char *name;
        void (*run)(void);
    } cases[] = {{"bad_calls", bad_calls},     {"options", options},   {"cancelling", cancelling},
                 {"two_at_once", two_at_once}, {"warnings", warnings}, {"memory", memory},
                 {"models", models},           {"wide_matrix", wide_matrix}};
    uint32_t state = 1;
    for (int i = 0; i < N * N; i++) {
        state = state * 1664525 + 1013904223;
        weights[i] = (int64_t)(state >> 24) - 100;
    }
    for (size_t i = 0; count == 2 && i < sizeof cases / sizeof *cases; i++) {
        if (strcmp(arguments[1], cases[i].name) == 0) {
            cases[i].run();
            return 0;
        }
    }
    fprintf(stderr, "no such case\n");
    return 2;
}

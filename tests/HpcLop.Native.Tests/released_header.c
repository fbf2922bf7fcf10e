/* What hpclop.h declared in 0.1 and 0.2. This compiles only while each declaration, constant and layout still holds. */
#include <stddef.h>

#include "hpclop.h"

#define HAS_TYPE(expression, ...) _Static_assert(_Generic(expression, __VA_ARGS__: 1, default: 0), #expression)
#define FUNCTION(result, name, ...) HAS_TYPE(&name, result (*)(__VA_ARGS__))
#define CONSTANT(name, value) _Static_assert(name == value, #name)
#define FIELD(record, name, offset, pointer) \
    HAS_TYPE(&((record *)0)->name, pointer); \
    _Static_assert(offsetof(record, name) == offset, #name)

HAS_TYPE((hpclop_code)0, int32_t);
HAS_TYPE((hpclop_solver *)0, struct hpclop_solver *);
HAS_TYPE((hpclop_progress_callback)0, int32_t (*)(const struct hpclop_progress *, void *));
HAS_TYPE((hpclop_warning_callback)0, void (*)(const char *, void *));

CONSTANT(HPCLOP_OK, 0);
CONSTANT(HPCLOP_ERROR_ARGUMENT, 1);
CONSTANT(HPCLOP_ERROR_INPUT, 2);
CONSTANT(HPCLOP_ERROR_STATE, 3);
CONSTANT(HPCLOP_ERROR_MEMORY, 4);
CONSTANT(HPCLOP_ERROR_INTERNAL, 5);
CONSTANT(HPCLOP_ERROR_ENGINE, 6);
CONSTANT(HPCLOP_MAXIMIZE, 0);
CONSTANT(HPCLOP_MINIMIZE, 1);
CONSTANT(HPCLOP_STATUS_OPTIMAL, 0);
CONSTANT(HPCLOP_STATUS_FEASIBLE, 1);
CONSTANT(HPCLOP_STOP_PROVED, 0);
CONSTANT(HPCLOP_STOP_CONVERGED, 1);
CONSTANT(HPCLOP_STOP_TIME, 2);
CONSTANT(HPCLOP_STOP_ITERATIONS, 3);
CONSTANT(HPCLOP_STOP_TARGET, 4);
CONSTANT(HPCLOP_STOP_INTERRUPTED, 5);

FIELD(hpclop_progress, seconds, 0, double *);
FIELD(hpclop_progress, value, 8, double *);
FIELD(hpclop_progress, bound, 16, double *);
FIELD(hpclop_progress, iterations, 24, int64_t *);
CONSTANT(sizeof(hpclop_progress), 32);

FIELD(hpclop_result, value, 0, double *);
FIELD(hpclop_result, bound, 8, double *);
FIELD(hpclop_result, seconds, 16, double *);
FIELD(hpclop_result, seconds_to_best, 24, double *);
FIELD(hpclop_result, search_seconds, 32, double *);
FIELD(hpclop_result, iterations, 40, int64_t *);
FIELD(hpclop_result, seed, 48, int64_t *);
FIELD(hpclop_result, status, 56, int32_t *);
FIELD(hpclop_result, stop, 60, int32_t *);
FIELD(hpclop_result, threads, 64, int32_t *);
FIELD(hpclop_result, length, 68, int32_t *);
FIELD(hpclop_result, value_text, 72, char (*)[32]);
FIELD(hpclop_result, isa, 104, char (*)[16]);
FIELD(hpclop_result, method, 120, char (*)[16]);
FIELD(hpclop_result, storage, 136, char (*)[16]);
CONSTANT(sizeof(hpclop_result), 152);

FUNCTION(const char *, hpclop_version, void);
FUNCTION(const char *, hpclop_isa, void);
FUNCTION(const char *, hpclop_last_error, void);
FUNCTION(hpclop_code, hpclop_create, hpclop_solver **);
FUNCTION(hpclop_code, hpclop_destroy, hpclop_solver *);
FUNCTION(hpclop_code, hpclop_load_ordering, hpclop_solver *, int32_t, const int64_t *, int64_t);
FUNCTION(hpclop_code, hpclop_load_ordering_double, hpclop_solver *, int32_t, const double *, int64_t);
FUNCTION(hpclop_code, hpclop_load_qubo, hpclop_solver *, int32_t, int32_t, const int64_t *, int64_t);
FUNCTION(hpclop_code, hpclop_load_qubo_double, hpclop_solver *, int32_t, int32_t, const double *, int64_t);
FUNCTION(hpclop_code, hpclop_load_qubo_terms, hpclop_solver *, int32_t, int32_t, const int32_t *,
         const int32_t *, const double *, int64_t);
FUNCTION(hpclop_code, hpclop_set_int, hpclop_solver *, const char *, int64_t);
FUNCTION(hpclop_code, hpclop_set_double, hpclop_solver *, const char *, double);
FUNCTION(hpclop_code, hpclop_set_string, hpclop_solver *, const char *, const char *);
FUNCTION(hpclop_code, hpclop_set_start, hpclop_solver *, const int32_t *, int32_t);
FUNCTION(hpclop_code, hpclop_set_progress_callback, hpclop_solver *, hpclop_progress_callback, void *);
FUNCTION(hpclop_code, hpclop_set_warning_callback, hpclop_solver *, hpclop_warning_callback, void *);
FUNCTION(hpclop_code, hpclop_solve, hpclop_solver *);
FUNCTION(hpclop_code, hpclop_cancel, hpclop_solver *);
FUNCTION(hpclop_code, hpclop_get_result, hpclop_solver *, hpclop_result *);
FUNCTION(hpclop_code, hpclop_get_solution, hpclop_solver *, int32_t *, int32_t);

/* Since 0.2. */
CONSTANT(HPCLOP_SENSE_OF_FILE, 2);
CONSTANT(HPCLOP_INT8, 0);
CONSTANT(HPCLOP_INT16, 1);
CONSTANT(HPCLOP_INT32, 2);
CONSTANT(HPCLOP_INT64, 3);
CONSTANT(HPCLOP_UINT8, 4);
CONSTANT(HPCLOP_UINT16, 5);
CONSTANT(HPCLOP_UINT32, 6);
CONSTANT(HPCLOP_UINT64, 7);
CONSTANT(HPCLOP_FLOAT16, 8);
CONSTANT(HPCLOP_FLOAT32, 9);
CONSTANT(HPCLOP_FLOAT64, 10);
CONSTANT(HPCLOP_COUNT_LENGTH, 0);
CONSTANT(HPCLOP_COUNT_LABELS, 1);
CONSTANT(HPCLOP_COUNT_ALTERNATIVES, 2);
CONSTANT(HPCLOP_COUNT_TIES, 3);
CONSTANT(HPCLOP_COUNT_BACKWARD_ARCS, 4);
CONSTANT(HPCLOP_COUNT_SPINS, 5);

FIELD(hpclop_tie, item, 0, int32_t *);
FIELD(hpclop_tie, place, 4, int32_t *);
FIELD(hpclop_tie, first_place, 8, int32_t *);
FIELD(hpclop_tie, last_place, 12, int32_t *);
CONSTANT(sizeof(hpclop_tie), 16);

FIELD(hpclop_arc, source, 0, int32_t *);
FIELD(hpclop_arc, target, 4, int32_t *);
FIELD(hpclop_arc, weight, 8, double *);
CONSTANT(sizeof(hpclop_arc), 16);

FUNCTION(hpclop_code, hpclop_borrow_ordering, hpclop_solver *, int32_t, int32_t, int32_t, const void *, int64_t);
FUNCTION(hpclop_code, hpclop_load_ordering_arcs, hpclop_solver *, int32_t, int32_t, const int32_t *,
         const int32_t *, int32_t, const void *, int64_t);
FUNCTION(hpclop_code, hpclop_load_ordering_file, hpclop_solver *, const char *, int32_t, const char *const *);
FUNCTION(hpclop_code, hpclop_load_qubo_file, hpclop_solver *, const char *, int32_t, const char *const *);
FUNCTION(hpclop_code, hpclop_load_qubo_model, hpclop_solver *, int32_t, int32_t, const int32_t *, const int32_t *,
         int32_t, const void *, int64_t, double, int32_t);
FUNCTION(hpclop_code, hpclop_set_fixed, hpclop_solver *, const int32_t *, const int32_t *, int32_t);
FUNCTION(hpclop_code, hpclop_get_count, hpclop_solver *, int32_t, int64_t *);
FUNCTION(hpclop_code, hpclop_get_label, hpclop_solver *, int32_t, const char **);
FUNCTION(hpclop_code, hpclop_get_reading, hpclop_solver *, const char **);
FUNCTION(hpclop_code, hpclop_get_alternative, hpclop_solver *, int32_t, const char **, int32_t *, int32_t);
FUNCTION(hpclop_code, hpclop_get_ties, hpclop_solver *, hpclop_tie *, int64_t);
FUNCTION(hpclop_code, hpclop_get_backward_arcs, hpclop_solver *, hpclop_arc *, int64_t);

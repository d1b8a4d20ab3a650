// A quiet Kissat keeps its counters but has no call that returns them.

#include "internal.h"

void puzzlesat_kissat_counts (const kissat *solver, uint64_t counts[3]) {
  counts[0] = solver->statistics.conflicts;
  counts[1] = solver->statistics.decisions;
  counts[2] = solver->statistics.propagations;
}

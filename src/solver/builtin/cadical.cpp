// C linkage for the methods that `cadical.rs` calls. CaDiCaL's own C interface lacks its
// statistics, its parser and its long options, and hides the object that has them.

#include "cadical.hpp"

using CaDiCaL::Solver;

extern "C" {

Solver *puzzlesat_cadical_new () { return new Solver (); }

void puzzlesat_cadical_delete (Solver *solver) { delete solver; }

// The option starts with two dashes.
bool puzzlesat_cadical_set (Solver *solver, const char *option) {
  return solver->configure (option + 2) || solver->set_long_option (option);
}

bool puzzlesat_cadical_open_proof (Solver *solver, const char *path) {
  FILE *file = fopen (path, "wb");
  return file && solver->trace_proof (file, path);
}

void puzzlesat_cadical_close_proof (Solver *solver) { solver->close_proof_trace (); }

const char *puzzlesat_cadical_read (Solver *solver, const char *path, int *variables) {
  return solver->read_dimacs (path, *variables);
}

void puzzlesat_cadical_declare (Solver *solver, int variables) {
  solver->declare_more_variables (variables);
}

void puzzlesat_cadical_add (Solver *solver, int literal) { solver->add (literal); }

void puzzlesat_cadical_assume (Solver *solver, int literal) { solver->assume (literal); }

int puzzlesat_cadical_solve (Solver *solver, int most_conflicts) {
  solver->limit ("conflicts", most_conflicts);
  return solver->solve ();
}

bool puzzlesat_cadical_is_true (Solver *solver, int variable) { return solver->val (variable) > 0; }

bool puzzlesat_cadical_failed (Solver *solver, int literal) { return solver->failed (literal); }

void puzzlesat_cadical_counts (const Solver *solver, uint64_t counts[3]) {
  counts[0] = solver->get_statistic_value ("conflicts");
  counts[1] = solver->get_statistic_value ("decisions");
  counts[2] = solver->get_statistic_value ("propagations");
}
}

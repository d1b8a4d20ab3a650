% The solver library that puzzlesat gives MiniZinc. Each line of three % begins a file of it.
% A predicate without a body reaches the encoder whole.

%%% redefinitions.mzn
include "nosets.mzn";

% The cells of one of the model's variables, which flattening would otherwise rename, merge or drop.
% The number keeps two calls with the same cells apart.
predicate puzzlesat_ints(int: number, array[int] of var int: cells, array[int] of var bool: occurs);
predicate puzzlesat_bools(int: number, array[int] of var bool: cells, array[int] of var bool: occurs);
annotation puzzlesat_shape(string: json);

%%% redefinitions-2.0.mzn
predicate bool_clause_reif(array[int] of var bool: as, array[int] of var bool: bs, var bool: b);
predicate array_int_maximum(var int: m, array[int] of var int: x);
predicate array_int_minimum(var int: m, array[int] of var int: x);

%%% fzn_all_different_int.mzn
predicate fzn_all_different_int(array[int] of var int: x);

%%% fzn_alldifferent_except.mzn
predicate fzn_alldifferent_except(array[int] of var int: vs, set of int: S);

%%% fzn_table_int.mzn
predicate puzzlesat_table_int(array[int] of var int: x, array[int] of int: t);
predicate fzn_table_int(array[int] of var int: x, array[int, int] of int: t) = puzzlesat_table_int(x, array1d(t));

%%% fzn_table_bool.mzn
predicate puzzlesat_table_bool(array[int] of var bool: x, array[int] of bool: t);
predicate fzn_table_bool(array[int] of var bool: x, array[int, int] of bool: t) = puzzlesat_table_bool(x, array1d(t));

%%% fzn_regular.mzn
predicate puzzlesat_regular(array[int] of var int: x, int: Q, int: S, array[int] of int: d, int: q0, set of int: F);
predicate fzn_regular(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F) =
  puzzlesat_regular(x, Q, S, array1d(d), q0, F);

%%% fzn_regular_set.mzn
include "fzn_regular.mzn";
predicate fzn_regular_set(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
  puzzlesat_regular([symbol + 1 - min(S) | symbol in x], Q, card(S), array1d(d), q0, F);
% MiniZinc declares this former name wherever the file is redefined.
predicate fzn_regular(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
  fzn_regular_set(x, Q, S, d, q0, F);

%%% fzn_circuit.mzn
predicate puzzlesat_circuit(array[int] of var int: x, int: first);
predicate fzn_circuit(array[int] of var int: x) =
  if length(x) = 0 then true else puzzlesat_circuit(x, min(index_set(x))) endif;

%%% fzn_subcircuit.mzn
predicate puzzlesat_subcircuit(array[int] of var int: x, int: first);
predicate fzn_subcircuit(array[int] of var int: x) =
  if length(x) = 0 then true else puzzlesat_subcircuit(x, min(index_set(x))) endif;

%%% fzn_connected.mzn
% Its nodes count from 1.
predicate puzzlesat_connected(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es);
predicate fzn_connected(array[int] of $$N: from, array[int] of $$N: to, array[$$N] of var bool: ns, array[int] of var bool: es) =
  let { int: shift = 1 - min(index_set(ns)); } in
  puzzlesat_connected([n + shift | n in from], [n + shift | n in to], ns, es);

%%% fzn_inverse.mzn
% An equivalence for each pair, in place of the standard library's elements.
predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  forall(i in index_set(f))(f[i] in index_set(invf)) /\
  forall(j in index_set(invf))(invf[j] in index_set(f)) /\
  forall(i in index_set(f), j in index_set(invf))(f[i] = j <-> invf[j] = i);

%%% fzn_cumulative.mzn
% The load is limited at each time, or only where a task starts if there are many more times than tasks.
predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d, array[int] of var int: r, var int: b) = let {
  set of int: Task = {i | i in index_set(s) where ub(r[i]) > 0 /\ ub(d[i]) > 0};
} in (length(s) = 0 \/ b >= 0) /\
  if card(Task) = 0 then true
  elseif if forall(i in Task)(has_bounds(s[i]) /\ has_bounds(d[i]))
         then max(i in Task)(ub(s[i])) - min(i in Task)(lb(s[i])) <= 8 * card(Task) else false endif then
    forall(t in min(i in Task)(lb(s[i]))..max(i in Task)(ub(s[i])))(
      sum(i in Task where lb(s[i]) <= t /\ t < ub(s[i]) + ub(d[i]))(r[i] * (s[i] <= t /\ s[i] + d[i] > t)) <= b)
  else
    forall(j in Task)(sum(i in Task)(r[i] * (s[i] <= s[j] /\ s[i] + d[i] > s[j])) <= b) /\
    forall(i, j in Task where i < j /\ lb(d[i]) > 0 /\ lb(d[j]) > 0 /\ lb(r[i]) + lb(r[j]) > ub(b))(
      s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i])
  endif;

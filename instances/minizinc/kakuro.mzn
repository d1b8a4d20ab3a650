% A Kakuro: fill the white cells with digits from 1 to 9, so that each run has different digits with the given sum.

include "all_different.mzn";

% Each run is its first row and column, its last row and column, and its sum.
array[int, 1..5] of int: runs = [|
  1,2,1,3,3 | 2,1,2,4,17 | 3,1,3,2,7 | 3,4,3,5,15 | 4,2,4,5,28 | 5,3,5,4,3 |
  2,1,3,1,4 | 1,2,4,2,16 | 1,3,2,3,6 | 4,3,5,3,11 | 2,4,5,4,24 | 3,5,4,5,12 |];

set of int: Run = index_set_1of2(runs);
int: side = max([runs[run, end] | run in Run, end in 3..4]);
array[1..side, 1..side] of var 0..9: digit;

function array[int] of var int: digits(int: run) = [digit[r, c] | r in runs[run, 1]..runs[run, 3], c in runs[run, 2]..runs[run, 4]];
test is_white(int: r, int: c) = exists(run in Run)(r in runs[run, 1]..runs[run, 3] /\ c in runs[run, 2]..runs[run, 4]);

constraint :: "white" forall(r, c in 1..side)(digit[r, c] > 0 <-> is_white(r, c));
constraint :: "different" forall(run in Run)(all_different(digits(run)));
constraint :: "sums" forall(run in Run)(sum(digits(run)) = runs[run, 5]);
solve satisfy;

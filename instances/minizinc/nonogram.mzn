% A nonogram: shade cells so that each row and each column has runs of the given lengths.

include "regular.mzn";

% A line's runs are padded with zeros.
array[int, int] of int: across;
array[int, int] of int: down;
array[index_set_1of2(across), index_set_1of2(down)] of var bool: shaded;

% The shortest line with these runs is a word of 1s (blank) and 2s (shaded), with a blank at each end.
% A state is a place in that word, and only its blanks may repeat.
predicate has_runs(array[int] of var bool: line, array[int] of int: runs) = let {
  array[int] of int: word = [1] ++ [if i <= run then 2 else 1 endif | run in runs, i in 1..run + 1 where run > 0];
  int: last = length(word);
  array[1..last, 1..2] of int: next = array2d(1..last, 1..2, [
    if at < last /\ word[min(at + 1, last)] = symbol then at + 1
    elseif symbol = 1 /\ word[at] = 1 then at
    else 0 endif | at in 1..last, symbol in 1..2]);
} in regular([cell + 1 | cell in line], last, 2, next, 1, max(1, last - 1)..last);

constraint :: "rows" forall(r in index_set_1of2(across))(has_runs(shaded[r, ..], across[r, ..]));
constraint :: "columns" forall(c in index_set_1of2(down))(has_runs(shaded[.., c], down[c, ..]));
solve satisfy;

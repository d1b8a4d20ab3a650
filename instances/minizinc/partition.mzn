% Number partitioning: split n random weights into two sets whose totals differ by at most 1.
% The weights have about as many binary digits as there are weights, where either answer is likely.

int: n;
int: seed;

% The minimal standard generator of Park and Miller.
function int: random(int: i) = if i = 0 then seed + 1 else random(i - 1) * 48271 mod 2147483647 endif;
array[1..n] of int: weight = [random(i) mod pow(2, min(max(n - 2, 1), 31)) + 1 | i in 1..n];
array[1..n] of var bool: taken;

constraint :: "half" sum(i in 1..n)(weight[i] * taken[i]) = sum(weight) div 2;
solve satisfy;

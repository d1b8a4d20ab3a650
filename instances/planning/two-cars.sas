begin_version
3
end_version
begin_metric
1
end_metric
4
begin_variable
var0
-1
2
Atom moored(calais)
Atom moored(dover)
end_variable
begin_variable
var1
-1
2
Atom empty()
NegatedAtom empty()
end_variable
begin_variable
var2
-1
3
Atom aboard(blue)
Atom at(blue, calais)
Atom at(blue, dover)
end_variable
begin_variable
var3
-1
3
Atom aboard(red)
Atom at(red, calais)
Atom at(red, dover)
end_variable
1
begin_mutex_group
3
2 0
3 0
1 0
end_mutex_group
begin_state
1
0
2
2
end_state
begin_goal
2
2 1
3 1
end_goal
10
begin_operator
board blue calais
1
0 0
2
0 2 1 0
0 1 0 1
1
end_operator
begin_operator
board blue dover
1
0 1
2
0 2 2 0
0 1 0 1
1
end_operator
begin_operator
board red calais
1
0 0
2
0 3 1 0
0 1 0 1
1
end_operator
begin_operator
board red dover
1
0 1
2
0 3 2 0
0 1 0 1
1
end_operator
begin_operator
land blue calais
1
0 0
2
0 2 0 1
0 1 -1 0
1
end_operator
begin_operator
land blue dover
1
0 1
2
0 2 0 2
0 1 -1 0
1
end_operator
begin_operator
land red calais
1
0 0
2
0 3 0 1
0 1 -1 0
1
end_operator
begin_operator
land red dover
1
0 1
2
0 3 0 2
0 1 -1 0
1
end_operator
begin_operator
sail calais dover
0
1
0 0 0 1
3
end_operator
begin_operator
sail dover calais
0
1
0 0 1 0
3
end_operator
0

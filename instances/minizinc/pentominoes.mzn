% Pentominoes: tile a rectangle of 60 cells with the twelve shapes of five cells, which may be turned and flipped.

int: height;
int: width = 60 div height;

enum Piece = {F, I, L, N, P, T, U, V, W, X, Y, Z};
% Each cell is its row times ten, plus its column.
array[Piece, 1..5] of int: shape = [|
  1,2,10,11,21 | 0,1,2,3,4 | 0,1,2,3,10 | 0,1,11,12,13 | 0,1,10,11,20 | 0,1,2,11,21 |
  0,2,10,11,12 | 0,10,20,21,22 | 0,10,11,21,22 | 1,10,11,12,21 | 0,1,2,3,11 | 0,1,11,21,22 |];

% The cells of a piece in one of its eight poses, moved into the top left corner.
function set of int: posed(Piece: p, int: pose) = let {
  array[1..5] of int: r = [(if pose < 4 then it div 10 else it mod 10 endif) * (1 - 2 * (pose mod 2)) | it in shape[p, ..]];
  array[1..5] of int: c = [(if pose < 4 then it mod 10 else it div 10 endif) * (1 - 2 * (pose div 2 mod 2)) | it in shape[p, ..]];
} in {100 * (r[i] - min(r)) + c[i] - min(c) | i in 1..5};

set of int: Board = {100 * r + c | r in 1..height, c in 1..width};
array[Piece, 0..7] of set of int: poses = array2d(Piece, 0..7, [posed(p, pose) | p in Piece, pose in 0..7]);
test fits(Piece: p, int: pose, int: at) =
  forall(earlier in 0..pose - 1)(poses[p, earlier] != poses[p, pose]) /\ forall(it in poses[p, pose])(at + it in Board);

array[Piece, 0..7, 1..height, 1..width] of var bool: placed;
array[1..height, 1..width] of var Piece: board :: add_to_output;

constraint :: "inside" forall(p in Piece, pose in 0..7, r in 1..height, c in 1..width where not fits(p, pose, 100 * r + c))(
  not placed[p, pose, r, c]);
constraint :: "each-once" forall(p in Piece)(sum(placed[p, .., .., ..]) = 1);
constraint :: "covered" forall(r in 1..height, c in 1..width)(
  let { array[int] of int: pieces = [p | p in Piece, pose in 0..7, it in poses[p, pose] where 100 * r + c - it in Board];
        array[int] of var bool: covers = [placed[p, pose, r - it div 100, c - it mod 100] | p in Piece, pose in 0..7, it in poses[p, pose] where 100 * r + c - it in Board];
  } in sum(covers) = 1 /\ forall(i in index_set(covers))(covers[i] -> board[r, c] = pieces[i]));
solve satisfy;

name: Other goals, turns, metrics and rules
about: The questions for which a table-driven solver would need new tables.
timeout: 40s

instances:
  - {family: cross, puzzle: cube, generate: {seed: 1, count: 10}, options: {goal: cross}}
  - {family: eo, puzzle: cube, generate: {seed: 1, count: 10}, options: {goal: eo}}
  - {family: domino, puzzle: cube, generate: {seed: 1, count: 4}, options: {goal: domino}}
  - {family: two-faces, puzzle: cube, generate: {seed: 1, count: 6, turns: R U}}
  - {family: slice-and-face, puzzle: cube, generate: {seed: 1, count: 6, turns: M U, metric: stm}}
  - {family: slice-turns, puzzle: cube, generate: {seed: 1, count: 4, moves: 8, metric: stm}}
  - {family: fewest-moves, puzzle: sokoban, generate: {seed: 1, count: 6}, options: {metric: moves}}
  - {family: killer, puzzle: sudoku, generate: {seed: 1, count: 4, variant: killer}}
  - {family: jigsaw-x, puzzle: sudoku, generate: {seed: 1, count: 4, variant: "jigsaw,diagonal"}}

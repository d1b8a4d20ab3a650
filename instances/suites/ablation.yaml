name: What each rule is worth
about: Run it with --ablate.
timeout: 10s
instances:
  - {family: 15-puzzle, puzzle: sliding, generate: {seed: 1, count: 6, moves: 46}}
  - {family: 3x3x3, puzzle: cube, generate: {seed: 1, count: 4, moves: 8}}
  - {family: 2x2x2, puzzle: cube, generate: {seed: 1, count: 6, size: 2}}
  - {family: slices, puzzle: cube, generate: {seed: 1, count: 3, moves: 6}, options: {metric: stm}}
  - {family: pushes, puzzle: sokoban, generate: {seed: 1, count: 6, size: 9x9, boxes: 5}}
  - {family: moves, puzzle: sokoban, generate: {seed: 1, count: 4}, options: {metric: moves}}
  - {puzzle: colouring, generate: {seed: 1, count: 5, family: random-55-50}}
  - {puzzle: queens, text: "60\n80\n100\n120"}
  - {puzzle: graeco-latin, text: "6"}

name: What each rule is worth
about: Run it with --ablate.
timeout: 3s
instances:
  - {family: 15-puzzle, puzzle: sliding, generate: {seed: 1, count: 5, moves: 44}}
  - {family: 3x3x3, puzzle: cube, generate: {seed: 1, count: 4, moves: 7}}
  - {family: 2x2x2, puzzle: cube, generate: {seed: 1, count: 5, size: 2}}
  - {family: pushes, puzzle: sokoban, generate: {seed: 1, count: 5, size: 9x9, boxes: 4}}
  - {family: moves, puzzle: sokoban, generate: {seed: 1, count: 4}, options: {metric: moves}}
  - {puzzle: colouring, generate: {seed: 1, count: 5, family: random-50-50}}
  - {puzzle: queens, text: "40\n50\n60\n70"}

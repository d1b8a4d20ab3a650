name: The figures of the manual
about: What `make bench` runs. Entries with one core compare encodings; those with two show the defaults.
timeout: 60s

instances:
  - family: 8-puzzle
    puzzle: sliding
    generate: {seed: 1, count: 100, size: 3}
    engines: [sat, idastar]
  - family: 15-puzzle-scrambled
    puzzle: sliding
    generate: {seed: 1, count: 2, size: 4, moves: 36}
    encodings: [default, bright, edixhoven --no-undo]
  - family: 15-puzzle
    puzzle: sliding
    generate: {seed: 1, count: 6, size: 4}
    engines: [sat, idastar]
    cores: 2

  - family: 2x2x2
    puzzle: cube
    generate: {seed: 1, count: 30, size: 2}
  - family: 3x3x3-8-turns
    puzzle: cube
    generate: {seed: 1, count: 3, moves: 8}
    encodings: [default, chen]
  - family: 3x3x3-11-turns
    puzzle: cube
    generate: {seed: 1, count: 2, moves: 11}
    timeout: 5m

  - puzzle: sokoban
    generate: {seed: 1, count: 6}
    encodings: [default, tamura]

  - puzzle: clique
    generate: {seed: 1, count: 3, family: random-200-50}
    encodings: [default, bright]
    engines: [sat, branch-and-bound]
  - {puzzle: colouring, generate: {seed: 1, family: queen-9}}
  - {puzzle: sudoku, generate: {seed: 1, count: 20, minimal: true}}
  - {puzzle: queens, text: 200}
  - {puzzle: graeco-latin, text: "6\n8\n9\n10\n11\n12\n13\n14"}

name: Smoke test
about: A few easy instances, to see that encodings, solvers and engines agree. It takes seconds.
timeout: 20s
solvers: [builtin-kissat, builtin-cadical]

instances:
  - family: 8-puzzle
    puzzle: sliding
    generate: {seed: 1, count: 4, size: 3x3, moves: 12}
    encodings: [default, bright]
    engines: [sat, astar, idastar --heuristic manhattan]

  - family: pocket-cube
    puzzle: cube
    generate: {seed: 1, count: 3, size: 2, moves: 6}

  - puzzle: clique
    generate: {seed: 1, count: 3, family: random-40-50}
    engines: [sat, branch-and-bound]

  - puzzle: sudoku
    file: ../sudoku/minimal.txt
    select: 1-3
    encodings: [default, bright]

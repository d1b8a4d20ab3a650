name: Sliding Puzzles, Cubes and Cliques at the Edge of Solvability
about: >
  Planning puzzles and cliques give formulas that are small, structured and hard. Most come as twins: one
  is satisfiable at the optimal cost, and the other is unsatisfiable at the next better one.
# Put your own names here.
authors: []
shuffle: 1
timeout: 30s

instances:
  - family: sliding-4x4
    puzzle: sliding
    generate: {seed: 1, count: 5, size: 4x4}
    bounds: [twins]
    solved-by: idastar

  - family: sliding-4x4-papers
    puzzle: sliding
    generate: {seed: 2, count: 1, size: 4x4, moves: 50}
    bounds: [twins]
    solved-by: idastar
    encodings: [bright, edixhoven --no-undo]

  - family: clique
    puzzle: clique
    generate: {seed: 1, count: 2, family: random-220-60}
    bounds: [twins]
    solved-by: branch-and-bound

  - family: cube
    puzzle: cube
    text: R U2 F' L D2 B R' F2 D' L2 U
    known: {solution: U' L2 D F2 R B' D2 L' F U2 R'}
    bounds: [11]
    encodings: [default, chen]

  - puzzle: colouring
    generate: {seed: 0, family: mycielski-6}
    known: {optimum: 7, source: "each step of Mycielski's construction adds one colour"}
    bounds: [6]
    encodings: [default, bright]

name: Attacking the n-puzzle using SAT solvers
about: >
  Chapter 7 of Edixhoven's thesis, on other random boards: A*, Dijkstra's algorithm and his encoding,
  with and without the proof of optimality, beside the default encoding. It needs MiniSat and Plingeling.
timeout: 5m

instances:
  - family: 8-puzzle
    puzzle: sliding
    generate: {seed: 1, count: 100, size: 3x3}
    engines: [astar --heuristic x-y, dijkstra, sat, sat --any]
    encodings: [edixhoven --no-undo, default]
    solvers: [minisat, plingeling]
    cores: 2

  # His boards take 47 and 50 moves, and his encoding hours.
  - family: 15-puzzle
    puzzle: sliding
    generate: {seed: 1, count: 4, size: 4x4, moves: 100}
    engines: [astar --heuristic x-y, sat]
    encodings: [edixhoven --no-undo, default]
    timeout: 6h

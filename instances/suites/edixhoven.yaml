name: Attacking the n-puzzle using SAT solvers
about: >
  Table 7.1 of Edixhoven's thesis, on 10 other random boards: A*, Dijkstra's algorithm and his encoding, with and
  without the proof of optimality, beside his proposed Manhattan bound and the default encoding.
  It needs MiniSat and Plingeling.
timeout: 1m

instances:
  - family: 8-puzzle
    puzzle: sliding
    generate: &boards {seed: 1, count: 10, size: 3x3}
    engines: [astar --heuristic x-y, dijkstra, sat, sat --any]
    encodings: [edixhoven --no-undo, default]
    solvers: [minisat, plingeling]

  - family: 8-puzzle
    puzzle: sliding
    generate: *boards
    encodings: [edixhoven --no-undo --manhattan]
    solvers: [minisat]

  - family: 8-puzzle-two-threads
    puzzle: sliding
    generate: *boards
    engines: [sat, sat --any]
    encodings: [edixhoven --no-undo, default]
    solvers: [plingeling]
    cores: 2

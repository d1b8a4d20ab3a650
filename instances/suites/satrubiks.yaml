name: Solving a Rubik's Cube via formal methods
about: >
  The SAT experiments of Scheirer, Wallin and Sivets, on other random cubes: any solution of the 2x2x2
  and of the 3x3x3, by MiniSat and by CaDiCaL. It needs both.
timeout: 10m
solvers: [minisat, cadical]

instances:
  - family: 2x2x2
    puzzle: cube
    generate: {seed: 1, count: 10, size: 2}
    engines: [sat --any, sat]

  - family: 2x2x2-sabr
    puzzle: sabr
    file: ../sabr/cube-2x2x2.tb
    engines: [sat --any, sat]

  - family: 3x3x3
    puzzle: cube
    generate: {seed: 1, count: 3}
    engines: [sat --any]

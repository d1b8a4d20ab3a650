name: Solving Rubik's Cube using SAT solvers
about: >
  Chen's experiments, mostly on other cubes. First his table 2: at most 20 turns for a random cube, with the two lengths of
  phase one that he solved soonest. Then optimal solutions, with and without his splitting on the first turns.
timeout: 2m

instances:
  - family: random
    puzzle: cube
    generate: {seed: 1, count: 2}
    bounds: [20]
    encodings: [chen --two-phase 9, chen --two-phase 10, default]

  # The cube of his figure 1, which took him 200 s with ten turns in each phase.
  - family: figure-1
    puzzle: cube
    text: "(F2 R D F' R' D2 U L' D F L2 U R2 D2 L2 U' L2 B2 F2 R2)'"
    bounds: [20]
    encodings: [chen --two-phase 10, default]
    timeout: 4m

  - family: 9-turns
    puzzle: cube
    generate: {seed: 1, count: 3, moves: 9}
    engines: [sat, sat --split 1]
    encodings: [chen, default]

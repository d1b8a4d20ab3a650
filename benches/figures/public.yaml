name: Public instances
about: The paths are within the folder that PUBLIC names. An entry whose file is not there is left out.
timeout: 60s

instances:
  - {family: korf, puzzle: sliding, file: korf100.txt, options: {goal: blank-first}, engines: [sat, idastar], cores: 2}
  - {family: 13-turns, puzzle: cube, file: 13-turns.txt, cores: 2, timeout: 30m}
  - {family: microban-pushes, puzzle: sokoban, file: microban.xsb, cores: 2}
  - {family: microban-moves, puzzle: sokoban, file: microban.xsb, options: {metric: moves}, timeout: 20s}
  - {family: dimacs, puzzle: clique, file: dimacs, timeout: 20s}
  - {family: dimacs-colouring, puzzle: colouring, file: colouring, timeout: 20s}

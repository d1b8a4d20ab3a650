name: Effective problem solving using SAT solvers
about: >
  The experiments of Bright, Gerhard, Kotsireas and Ganesh, with their encodings beside the default ones.
  Of the graphs in their table 2 it has those that can be generated; add an entry for a folder of the others.
timeout: 1m

instances:
  - puzzle: queens
    text: "4\n8\n12\n16\n20\n24\n28\n32"
    encodings: &both [bright, default]

  - puzzle: logic
    file: ../logic/einstein.txt

  - puzzle: sudoku
    file: ../sudoku/bright-figure-2.txt
    encodings: *both

  - puzzle: graeco-latin
    text: "3\n4\n5\n6\n7\n8"
    encodings: *both

  - {puzzle: clique, generate: {seed: 0, family: hamming-6-2}, encodings: *both, engines: &engines [sat, branch-and-bound, race]}
  - {puzzle: clique, generate: {seed: 0, family: hamming-6-4}, encodings: *both, engines: *engines}
  - {puzzle: clique, generate: {seed: 0, family: hamming-8-2}, encodings: *both, engines: *engines}
  - {puzzle: clique, generate: {seed: 0, family: hamming-8-4}, encodings: *both, engines: *engines}
  - {puzzle: clique, generate: {seed: 0, family: johnson-8-2-4}, encodings: *both, engines: *engines}
  - {puzzle: clique, generate: {seed: 0, family: johnson-8-4-4}, encodings: *both, engines: *engines}
  - {puzzle: clique, generate: {seed: 0, family: johnson-16-2-4}, encodings: *both, engines: *engines}

  - puzzle: colouring
    generate: {seed: 0, family: queen-8}
    encodings: *both

  - puzzle: sliding
    file: ../sliding/bright-figure-5.txt
    encodings: *both

  # They report 20 minutes for a board of 40 moves. This walk of 44 has a shortest solution of 40.
  - family: sliding-40-moves
    puzzle: sliding
    generate: {seed: 1, size: 4x4, moves: 44}
    encodings: *both
    timeout: 10m
